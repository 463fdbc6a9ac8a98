using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// CRGraph: an edge leads from a feature to each one whose support set lies strictly and directly within its own. Once a
/// feature has failed, those below it can rule out nothing more. Features are numbered by falling support when it is built,
/// so edges always lead to higher numbers.
/// </summary>
internal sealed class CrGraph(int[][] children)
{
    public int[][] Children => children;

    /// <param name="supports">By falling size.</param>
    public static CrGraph Build(IReadOnlyList<int[]> supports, int graphs, Deadline deadline)
    {
        var covering = Covering(supports, graphs, deadline);
        var children = new int[supports.Count][];
        var below = new Bitmap[supports.Count];
        for (int feature = supports.Count - 1; feature >= 0; feature--)
        {
            deadline.Check();
            below[feature] = new Bitmap(supports.Count);
            List<int> direct = [];
            for (int other = feature + 1; other < supports.Count; other++)
            {
                if (below[feature][other] || !covering[other][feature] || supports[other].Length == supports[feature].Length)
                    continue;
                direct.Add(other);
                below[feature].Set(other);
                below[feature].Or(below[other]);
            }

            children[feature] = [.. direct];
        }

        return new CrGraph(children);
    }

    public static CrGraph Read(SectionReader reader) =>
        new([.. Enumerable.Range(0, reader.Read<int>()).Select(_ => reader.ReadArray<int>())]);

    public void Write(SectionWriter writer)
    {
        writer.Write(children.Length);
        Array.ForEach(children, writer.WriteArray);
    }

    /// <summary>The features that no edge leads to, then those that only these lead to, and so on.</summary>
    public List<Bitmap> Layers()
    {
        List<Bitmap> layers = [];
        var depths = new int[children.Length];
        foreach (var (feature, own) in children.Index())
        {
            if (depths[feature] == layers.Count)
                layers.Add(new Bitmap(children.Length));
            layers[depths[feature]].Set(feature);
            foreach (int child in own)
                depths[child] = Math.Max(depths[child], depths[feature] + 1);
        }

        return layers;
    }

    /// <summary>The graph after an insertion, which breaks each edge from a feature that it lacks to one that it holds.</summary>
    public CrGraph After(Bitmap held)
    {
        return new CrGraph([.. children.Select(Kept)]);

        int[] Kept(int[] own, int feature) =>
            held[feature] || !Array.Exists(own, child => held[child]) ? own : Array.FindAll(own, child => !held[child]);
    }

    /// <summary>For each feature, those that are in every graph that it is in.</summary>
    private static Bitmap[] Covering(IReadOnlyList<int[]> supports, int graphs, Deadline deadline)
    {
        var featuresByGraph = new Bitmap?[graphs];
        foreach (var (feature, support) in supports.Index())
        {
            foreach (int ordinal in support)
                (featuresByGraph[ordinal] ??= new Bitmap(supports.Count)).Set(feature);
        }

        var covering = new Bitmap[supports.Count];
        foreach (var (feature, support) in supports.Index())
        {
            deadline.Check();
            covering[feature] = Bitmap.Full(supports.Count);
            foreach (int ordinal in support)
                covering[feature].And(featuresByGraph[ordinal]!);
        }

        return covering;
    }
}
