using System.Numerics;
using System.Runtime.InteropServices;

namespace GraphSieve.Mining;

/// <summary>
/// Finds a graph's least DFS code: edge by edge, it keeps every placing of the least prefix and takes their least extension.
/// Twins (vertices that a swap leaves the graph unchanged by) are placed in one order only, which tames stars and cliques.
/// One thread owns it.
/// </summary>
internal sealed class LeastCode
{
    private const int Side = DfsCode.MostEdges + 1, MostPlacings = 20_000;

    private readonly int[] edgeLabels = new int[Side * Side];
    private readonly ulong[] neighbours = new ulong[Side], earlierTwins = new ulong[Side];
    private List<Placing> placings = [], extended = [];
    private int[] labels = [];

    /// <summary>Placings examined so far, for the caller's budget.</summary>
    public long Work { get; private set; }

    /// <summary>Whether no other code of the same graph is less. False also if it is too symmetric to tell.</summary>
    public bool IsLeast(DfsCode code) => Of(code.VertexLabels(), code.Edges, stopIfOther: true)?.Equals(code) == true;

    /// <summary>The least code, or null if the graph is disconnected or too symmetric to settle quickly.</summary>
    /// <param name="edges">
    /// Edges in any order. <see cref="DfsEdge.ToLabel"/> is read only for <paramref name="stopIfOther"/>.
    /// </param>
    /// <param name="stopIfOther">Return null as soon as the code departs from <paramref name="edges"/>.</param>
    public DfsCode? Of(int[] vertexLabels, ReadOnlySpan<DfsEdge> edges, bool stopIfOther = false)
    {
        Load(vertexLabels, edges);
        int firstLabel = labels.Max();
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            if (labels[vertex] == firstLabel && earlierTwins[vertex] == 0)
                placings.Add(default(Placing).With(0, vertex));
        }

        var code = new DfsEdge[edges.Length];
        for (int length = 0; length < code.Length; length++)
        {
            if (Extend(new RightmostPath(code.AsSpan(0, length))) is not { } edge || (stopIfOther && edge != edges[length]))
                return null;
            code[length] = edge;
        }

        return BitOperations.PopCount(placings[0].Used) == labels.Length ? new DfsCode(firstLabel, code) : null;
    }

    private void Load(int[] vertexLabels, ReadOnlySpan<DfsEdge> edges)
    {
        labels = vertexLabels;
        placings.Clear();
        Array.Clear(neighbours);
        Array.Clear(earlierTwins);
        foreach (var (from, to, label, _) in edges)
        {
            edgeLabels[(from * Side) + to] = edgeLabels[(to * Side) + from] = label;
            neighbours[from] |= 1UL << to;
            neighbours[to] |= 1UL << from;
        }

        for (int vertex = 1; vertex < labels.Length; vertex++)
        {
            for (int earlier = 0; earlier < vertex; earlier++)
                earlierTwins[vertex] |= AreTwins(earlier, vertex) ? 1UL << earlier : 0;
        }
    }

    private bool AreTwins(int first, int second)
    {
        ulong shared = neighbours[first] & ~(1UL << second);
        if (labels[first] != labels[second] || shared != (neighbours[second] & ~(1UL << first)))
            return false;
        for (; shared != 0; shared &= shared - 1)
        {
            int other = BitOperations.TrailingZeroCount(shared);
            if (edgeLabels[(first * Side) + other] != edgeLabels[(second * Side) + other])
                return false;
        }

        return true;
    }

    /// <summary>Returns the least extension of any placing, and keeps the placings that have it.</summary>
    private DfsEdge? Extend(RightmostPath path)
    {
        DfsEdge? least = null;
        extended.Clear();
        foreach (ref var placing in CollectionsMarshal.AsSpan(placings))
        {
            int last = placing.Images[path.Last];
            for (ulong targets = path.RingTargets; targets != 0; targets &= targets - 1)
            {
                int target = BitOperations.TrailingZeroCount(targets), image = placing.Images[target];
                if (((neighbours[last] >> image) & 1) != 0)
                    Offer(ref least, new DfsEdge(path.Last, target, edgeLabels[(last * Side) + image], labels[image]), placing);
            }

            if (least is not { IsForward: false })
                OfferBranches(ref least, path, placing);
        }

        Work += placings.Count + extended.Count;
        (placings, extended) = (extended, placings);
        return placings.Count > MostPlacings ? null : least;
    }

    private void OfferBranches(ref DfsEdge? least, RightmostPath path, in Placing placing)
    {
        ulong rest = path.Vertices;
        while (rest != 0 && (neighbours[placing.Images[BitOperations.Log2(rest)]] & ~placing.Used) == 0)
            rest ^= 1UL << BitOperations.Log2(rest);
        if (rest == 0)
            return;
        int from = BitOperations.Log2(rest), image = placing.Images[from], to = path.Last + 1;
        for (ulong free = neighbours[image] & ~placing.Used; free != 0; free &= free - 1)
        {
            int next = BitOperations.TrailingZeroCount(free);
            if ((earlierTwins[next] & ~placing.Used) == 0)
                Offer(ref least, new DfsEdge(from, to, edgeLabels[(image * Side) + next], labels[next]), placing.With(to, next));
        }
    }

    private void Offer(ref DfsEdge? least, DfsEdge edge, in Placing placing)
    {
        if (least is not { } known || edge.Rank < known.Rank)
        {
            least = edge;
            extended.Clear();
        }

        if (edge == least)
            extended.Add(placing);
    }

    /// <summary>The graph's vertex for each vertex of the code so far.</summary>
    private struct Placing
    {
        public ulong Used;
        public Images Images;

        public readonly Placing With(int position, int vertex)
        {
            var longer = this;
            longer.Used |= 1UL << vertex;
            longer.Images[position] = (byte)vertex;
            return longer;
        }
    }

    [System.Runtime.CompilerServices.InlineArray(Side)]
    private struct Images
    {
        private byte image;
    }
}
