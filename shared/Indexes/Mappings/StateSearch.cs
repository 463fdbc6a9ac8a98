using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The state search method (Closure-Tree, §4.1): branch and bound for the mapping of greatest similarity between two small
/// closures. A state is dropped when Eq. 7 shows that its free vertices and edges cannot beat the best so far.
/// </summary>
internal sealed class StateSearch
{
    private readonly GraphClosure from, to;
    private readonly Deadline deadline;
    private readonly HopcroftKarp matching = new();
    private readonly List<uint> ownSets = [], otherSets = [];
    private readonly int[] images;
    private readonly bool[] taken;
    private int[] best;
    private int bestSimilarity, work;

    private StateSearch(GraphClosure from, GraphClosure to, int[] known, Deadline deadline)
    {
        (this.from, this.to, this.deadline) = (from, to, deadline);
        (images, taken) = (new int[from.VertexCount], new bool[to.VertexCount]);
        (best, bestSimilarity) = (known, ClosureScore.Of(from, to, known).GreatestSimilarity);
    }

    /// <param name="known">Any mapping. The better it is, the less is searched.</param>
    public static int[] Map(GraphClosure from, GraphClosure to, ReadOnlySpan<int> known, Deadline deadline)
    {
        var search = new StateSearch(from, to, known.ToArray(), deadline);
        search.Extend(0, 0, Math.Max(0, from.VertexCount - to.VertexCount));
        return search.best;
    }

    /// <param name="dummies">How many more vertices stay unmapped. Leaving out any more could not raise the similarity.</param>
    private void Extend(int vertex, int similarity, int dummies)
    {
        deadline.Tick(ref work, 64);
        if (similarity + UpperBound(vertex) <= bestSimilarity)
            return;
        if (vertex == images.Length)
        {
            (best, bestSimilarity) = ([.. images], similarity);
            return;
        }

        for (int image = 0; image < taken.Length; image++)
        {
            if (taken[image])
                continue;
            (images[vertex], taken[image]) = (image, true);
            Extend(vertex + 1, similarity + Gain(vertex, image), dummies);
            taken[image] = false;
        }

        images[vertex] = -1;
        if (dummies > 0)
            Extend(vertex + 1, similarity, dummies - 1);
    }

    private int Gain(int vertex, int image)
    {
        int gain = LabelBits.Share(from.Labels[vertex], to.Labels[image]) ? 1 : 0;
        foreach (var arc in from.Arcs(vertex))
        {
            if (arc.To < vertex && images[arc.To] >= 0 && LabelBits.Share(arc.Labels, to.EdgeLabels(image, images[arc.To])))
                gain++;
        }

        return gain;
    }

    /// <summary>
    /// Eq. 7 over the vertices from <paramref name="first"/> on, the images not taken, and the edges that touch them.
    /// </summary>
    private int UpperBound(int first)
    {
        otherSets.Clear();
        for (int image = 0; image < taken.Length; image++)
        {
            if (!taken[image])
                otherSets.Add(to.Labels[image]);
        }

        int vertices = matching.Match(from.Labels[first..], CollectionsMarshal.AsSpan(otherSets));
        ListEdges(from, vertex => vertex >= first, ownSets);
        ListEdges(to, image => !taken[image], otherSets);
        return vertices + matching.Match(CollectionsMarshal.AsSpan(ownSets), CollectionsMarshal.AsSpan(otherSets));
    }

    private static void ListEdges(GraphClosure closure, Predicate<int> isFree, List<uint> sets)
    {
        sets.Clear();
        for (int vertex = 0; vertex < closure.VertexCount; vertex++)
        {
            foreach (var arc in closure.Arcs(vertex))
            {
                if (arc.To < vertex && (isFree(vertex) || isFree(arc.To)))
                    sets.Add(arc.Labels);
            }
        }
    }
}
