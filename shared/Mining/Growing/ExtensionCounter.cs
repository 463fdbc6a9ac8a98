using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>A stem with one more edge, and how many graphs were seen to hold it.</summary>
internal record struct Extension(int Stem, DfsEdge Edge, int Graphs, int LastGraph);

/// <summary>
/// Counts the rightmost extensions of a frontier, one graph after another. Once its table is full it admits no new
/// extension, so each one that it holds has been counted since its first occurrence.
/// </summary>
internal sealed class ExtensionCounter(Frontier frontier, int mostExtensions)
{
    private readonly Dictionary<ulong, int> ids = [];
    private readonly List<int> occurrences = [];
    private readonly List<(int Ordinal, int End)> graphs = [];
    private GraphView graph;
    private int ordinal;

    public List<Extension> Extensions { get; } = [];

    public int Occurrences => occurrences.Count;

    /// <summary>
    /// Counts one graph. False if it takes more than <paramref name="mostWork"/>: only some of its extensions are counted then.
    /// </summary>
    public bool Count(GraphStore store, int graphOrdinal, EmbeddingWalker walker, long mostWork)
    {
        (graph, ordinal) = (store[graphOrdinal], graphOrdinal);
        walker.ClearSelection();
        foreach (int node in frontier.NodesIn(ordinal))
            walker.Select(node);
        var visitor = new Visitor(this);
        bool finished = walker.Walk(graph, ref visitor, mostWork);
        graphs.Add((ordinal, occurrences.Count));
        return finished;
    }

    /// <summary>The graphs that were seen to hold each of the given extensions.</summary>
    public int[][] SupportsOf(List<int> wanted)
    {
        var supports = new int[]?[Extensions.Count];
        var filled = new int[Extensions.Count];
        foreach (int id in wanted)
            supports[id] = new int[Extensions[id].Graphs];
        int at = 0;
        foreach (var (graphOrdinal, end) in graphs)
        {
            for (; at < end; at++)
                supports[occurrences[at]]?[filled[occurrences[at]]++] = graphOrdinal;
        }

        return [.. wanted.Select(id => supports[id]!)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountExtensions(int node, EmbeddingWalker walker)
    {
        int index = node - frontier.FirstNode;
        var stem = frontier.Stems[index];
        var path = stem.Path;
        var labels = graph.Labels;
        var positions = walker.Positions;
        for (ulong rest = path.Vertices; rest != 0; rest &= rest - 1)
        {
            int from = BitOperations.TrailingZeroCount(rest);
            var arcs = graph.Arcs(walker.Images[from]);
            walker.Spend(arcs.Length);
            foreach (var arc in arcs)
            {
                int to = positions[arc.To], label = arc.Label & walker.EdgeMask, toLabel = labels[arc.To] & walker.VertexMask;
                bool mayBeLeast = to < 0
                    ? toLabel <= stem.Code.FirstLabel && DfsEdge.LabelPair(label, toLabel) <= path.MostPairs[from]
                    : from == path.Last && ((path.RingTargets >> to) & 1) != 0
                        && DfsEdge.LabelPair(label, stem.Labels[from]) <= path.MostPairs[to];
                if (mayBeLeast)
                    Note(index, new DfsEdge(from, to < 0 ? path.Last + 1 : to, label, toLabel));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Note(int stem, DfsEdge edge)
    {
        // Spreading loses nothing, and keeps fields from cancelling when a dictionary folds the two halves into its hash.
        ulong place = ((ulong)(uint)stem << 7) | (uint)(edge.IsForward ? edge.From : 64 + edge.To);
        ulong key = Hashing.Spread((place << 31) | DfsEdge.LabelPair(edge.Label, edge.ToLabel));
        if (!ids.TryGetValue(key, out int id))
        {
            if (Extensions.Count >= mostExtensions)
                return;
            ids.Add(key, id = Extensions.Count);
            Extensions.Add(new Extension(stem, edge, 0, -1));
        }

        ref var extension = ref CollectionsMarshal.AsSpan(Extensions)[id];
        if (extension.LastGraph == ordinal)
            return;
        extension.LastGraph = ordinal;
        extension.Graphs++;
        occurrences.Add(id);
    }

    private readonly struct Visitor(ExtensionCounter counter) : IEmbeddingVisitor
    {
        public bool Visit(int node, EmbeddingWalker walker)
        {
            counter.CountExtensions(node, walker);
            return true;
        }
    }
}
