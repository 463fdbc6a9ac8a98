using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// The sets of one graph's vertices onto which the components of a query can be mapped, each with one such mapping. It is the
/// input of <see cref="ComponentPacking"/>. A vertex's rank is its place in a depth-first walk, which keeps neighbours close.
/// </summary>
internal sealed class Placements(MatchState state)
{
    /// <summary>A dense graph has too many embeddings to list, and most of them would do.</summary>
    private const int MaxImages = 1 << 20, MaxListingSteps = 1 << 24;

    private readonly List<Placement> placements = [];
    private readonly List<int> images = [];
    private readonly HashSet<UInt128> sets = [];
    private readonly Stack<int> pending = [];
    private int[] ranks = [], coveredFrom = [];
    private int vertexCount;

    public int Count => placements.Count;

    public Placement this[int index] => placements[index];

    public int RankOf(int vertex) => ranks[vertex];

    /// <summary>The number of vertices from a rank on that lie in any placement.</summary>
    public int CoveredFrom(int rank) => coveredFrom[rank];

    public bool IsFirstAtItsVertex(int index) => index == 0 || placements[index - 1].Rank != placements[index].Rank;

    /// <summary>The image of each position of the placement's component.</summary>
    public ReadOnlySpan<int> ImagesOf(int index) =>
        CollectionsMarshal.AsSpan(images).Slice(placements[index].FirstImage, placements[index].Size);

    public void Clear(in GraphView graph)
    {
        placements.Clear();
        images.Clear();
        if (ranks.Length <= (vertexCount = graph.VertexCount))
            (ranks, coveredFrom) = (new int[(2 * vertexCount) + 1], new int[(2 * vertexCount) + 1]);
        ranks.AsSpan(0, vertexCount).Fill(-1);
        for (int root = 0, rank = 0; root < vertexCount; root++)
        {
            for (pending.Push(root); pending.TryPop(out int vertex);)
            {
                if (ranks[vertex] >= 0)
                    continue;
                ranks[vertex] = rank++;
                var arcs = graph.Arcs(vertex);
                for (int arc = arcs.Length - 1; arc >= 0; arc--)
                    pending.Push(arcs[arc].To);
            }
        }
    }

    /// <summary>Adds the placements of the component at some positions of the plan. False if they are too many.</summary>
    /// <param name="search">Goes through the embeddings of the positions in a range.</param>
    public bool List(int part, int first, int end, Action<int, int> search)
    {
        sets.Clear();
        (state.Budget, state.OnEmbedding) = (MaxListingSteps, () => Add(part, state.Images.AsSpan(first..end)));
        try
        {
            search(first, end);
            return !state.IsOverBudget;
        }
        finally
        {
            (state.Budget, state.OnEmbedding) = (MatchState.NoBudget, null);
        }
    }

    /// <summary>Puts the placements in the order of their first vertices.</summary>
    public void Sort()
    {
        placements.Sort(static (left, right) => left.Rank != right.Rank ? left.Rank - right.Rank : right.Size - left.Size);
        coveredFrom.AsSpan(0, vertexCount + 1).Clear();
        foreach (int vertex in images)
            coveredFrom[ranks[vertex]] = 1;
        for (int rank = vertexCount - 1; rank >= 0; rank--)
            coveredFrom[rank] += coveredFrom[rank + 1];
    }

    private void Add(int part, ReadOnlySpan<int> mapping)
    {
        UInt128 hash = 0;
        int rank = int.MaxValue;
        foreach (int vertex in mapping)
            (hash, rank) = (hash + Hashing.Wide((ulong)vertex), Math.Min(rank, ranks[vertex]));
        if (images.Count > MaxImages)
            state.Budget = -1;
        if (state.Spend(mapping.Length) == 0 || !sets.Add(hash))
            return;
        placements.Add(new Placement(part, rank, images.Count, mapping.Length));
        images.AddRange(mapping);
    }

    /// <param name="Part">The number of its component among the query's distinct ones.</param>
    /// <param name="Rank">The lowest rank of its vertices.</param>
    public readonly record struct Placement(int Part, int Rank, int FirstImage, int Size);
}
