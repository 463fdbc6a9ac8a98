using System.Collections.Concurrent;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The GrafD-index (Shang and Kitsuregawa, "A Study on Graph Similarity Search"): for each feature f and each distance j up to
/// a threshold, the graphs g with dist(f, g) ≤ j.
/// </summary>
/// <remarks>
/// No pair is searched for its distance. A graph is within j of a feature exactly if it is within j − 1 of one with an edge
/// fewer, so all sets follow by unions from those of the graphs that hold each feature.
/// </remarks>
/// <param name="Levels">The sets for each j from 0. They mean nothing for a feature of j edges or fewer.</param>
/// <param name="Unlisted">The graphs with too many embeddings to list. They may be nearer to a feature than its sets say.</param>
/// <param name="Dominators">For each graph, <see cref="DominatorsPerGraph"/> places for features that dominate it.</param>
internal sealed record GrafDIndex(FeatureLattice Features, GraphSets[] Levels, Bitmap Unlisted, ReadOnlyArray<ushort> Dominators)
{
    /// <summary>Rule 1 gains at most a feature's size, so each graph keeps only the largest features that dominate it.</summary>
    private const int DominatorsPerGraph = 32;

    private const ushort NoFeature = ushort.MaxValue;

    // Making a finder takes longer than a query's walk, so queries reuse them.
    private readonly ConcurrentQueue<FeatureFinder> spareFinders = new();

    public long Bytes => Features.Bytes + Levels.Sum(level => level.Bytes) + (8L * Unlisted.Words.Length) + Dominators.Bytes;

    public static GrafDIndex Build(GraphStore graphs, FeatureLattice features, int threshold, Deadline deadline)
    {
        var (finder, unlisted) = (new FeatureFinder(features), new Bitmap(graphs.Count));
        List<int>[] holders = [.. Enumerable.Range(0, features.Count).Select(_ => new List<int>())];
        var dominators = new ushort[graphs.Count * DominatorsPerGraph];
        Array.Fill(dominators, NoFeature);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            if (!finder.Find(graphs[ordinal], deadline))
                unlisted.Set(ordinal);
            foreach (int feature in finder.Held)
                holders[feature].Add(ordinal);

            // Features come by rising size, so the largest are the last to be written.
            int count = 0;
            foreach (int feature in finder.Dominating)
                dominators[(ordinal * DominatorsPerGraph) + (count++ % DominatorsPerGraph)] = (ushort)feature;
        }

        List<GraphSets> levels =
            [GraphSets.Of(features.Count, graphs.Count, (feature, set) => holders[feature].ForEach(set.Set))];
        while (levels.Count <= Math.Min(threshold, features.MaxEdges - 1))
            levels.Add(GraphSets.Of(features.Count, graphs.Count, AddNextLevel));
        return new GrafDIndex(features, [.. levels], unlisted, dominators);

        void AddNextLevel(int feature, Bitmap set)
        {
            deadline.Check();
            foreach (int part in features.Smaller(feature))
                levels[^1].AddTo(set, part);
        }
    }

    public static GrafDIndex Read(SectionReader reader, int graphs) => new(
        FeatureLattice.Read(reader),
        [.. Enumerable.Range(0, reader.Read<int>()).Select(_ => GraphSets.Read(reader))],
        new Bitmap(graphs, reader.ReadArray<ulong>()),
        reader.ReadInPlace<ushort>());

    public void Write(SectionWriter writer)
    {
        Features.Write(writer);
        writer.Write(Levels.Length);
        foreach (var level in Levels)
            level.Write(writer);
        writer.WriteArray(Unlisted.Words);
        writer.WriteArray(Dominators);
    }

    /// <summary>What a <see cref="FeatureFinder"/> finds in a query. Any thread may ask.</summary>
    public (Bitmap Held, Bitmap Dominating, bool IsComplete) FeaturesIn(in GraphView query, Deadline deadline)
    {
        var finder = spareFinders.TryDequeue(out var spare) ? spare : new FeatureFinder(Features);
        bool isComplete = finder.Find(query, deadline);
        var found = (finder.Held.Clone(), finder.Dominating.Clone(), isComplete);
        spareFinders.Enqueue(finder);
        return found;
    }

    /// <summary>The largest features that lie in the graph and dominate its connectivity.</summary>
    public ReadOnlySpan<ushort> DominatorsOf(int ordinal) =>
        Dominators.AsSpan(ordinal * DominatorsPerGraph, DominatorsPerGraph).TrimEnd(NoFeature);
}
