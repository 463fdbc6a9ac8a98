using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>One graph's Morgan fingerprint, which can say what it has in common with another. Threads may share it.</summary>
internal sealed class Fingerprint
{
    /// <summary>Packing a graph for a store is quicker than giving it a store of its own, which is tuned for matching.</summary>
    private static readonly GraphStore NoGraphs = GraphStore.Of();

    private readonly GraphView graph;
    private readonly MorganOptions options;
    private readonly MorganEnvironment[] environments;
    private readonly Bitmap isSet;

    public Fingerprint(LabelledGraph graph, MorganOptions options, Deadline deadline)
        : this(NoGraphs.Encode(graph), options, deadline)
    {
    }

    public Fingerprint(GraphView graph, MorganOptions options, Deadline deadline)
    {
        (this.graph, this.options, isSet) = (graph, options, new Bitmap(options.Length));
        environments = [.. new MorganFingerprinter(graph.Store, options, deadline).Environments(graph)];
        foreach (var environment in environments)
            isSet.Set(environment.Bit);
        Bits = Array.ConvertAll(isSet.ToArray(), bit => (ushort)bit);
    }

    public ushort[] Bits { get; }

    /// <summary>A molecule as a plain graph, so that its fingerprint compares with those of plain graphs.</summary>
    public static LabelledGraph WithoutAtoms(LabelledGraph graph) => new(graph.Labels, graph.Edges) { Numbers = graph.Numbers };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountShared(ReadOnlySpan<ushort> bits)
    {
        int shared = 0;
        foreach (ushort bit in bits)
            shared += isSet[bit] ? 1 : 0;
        return shared;
    }

    /// <summary>The vertices that the shared bits cover, with this as the query.</summary>
    public Explanation Explain(Fingerprint record) => new([]) { Coverage = (CoveredBy(record), record.CoveredBy(this)) };

    /// <remarks>
    /// Nearly any two molecules share the bits of their single atoms. So those count only where there is no wider environment.
    /// </remarks>
    private int[] CoveredBy(Fingerprint other)
    {
        // For each vertex, how many more edges a shared environment reaches from it, or -1.
        int[] reach = new int[graph.VertexCount];
        Array.Fill(reach, -1);
        foreach (var (centre, radius, bit) in environments)
        {
            if (other.isSet[bit] && (radius > 0 || options.Radius == 0 || graph.Degree(centre) == 0))
                reach[centre] = Math.Max(reach[centre], radius);
        }

        for (int radius = options.Radius; radius > 0; radius--)
        {
            for (int vertex = 0; vertex < reach.Length; vertex++)
            {
                if (reach[vertex] != radius)
                    continue;
                foreach (var arc in graph.Arcs(vertex))
                    reach[arc.To] = Math.Max(reach[arc.To], radius - 1);
            }
        }

        return [.. Enumerable.Range(0, reach.Length).Where(vertex => reach[vertex] >= 0)];
    }
}
