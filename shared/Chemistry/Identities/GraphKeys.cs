using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Hashes by colour refinement, which are equal for isomorphic graphs and the same in every process.</summary>
internal static class GraphKeys
{
    /// <summary>A key sees this many edges around each vertex. Few different molecules agree that far.</summary>
    private const int Radius = 6;

    /// <summary>The key of what an exact search compares: labels, and a molecule's charges and isotopes.</summary>
    public static ulong Of(LabelledGraph graph) => Refine(graph, InitialColours(graph), readsEdgeLabels: true);

    public static ulong[] InitialColours(LabelledGraph graph)
    {
        var colours = new ulong[graph.VertexCount];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            var atom = graph.Atoms?[vertex] ?? default;
            colours[vertex] = Colours.Combine(HashOf(graph.Labels[vertex]), ((ulong)atom.Isotope << 8) | (byte)atom.Charge);
        }

        return colours;
    }

    /// <param name="colours">One for each vertex. They are overwritten.</param>
    public static ulong Refine(LabelledGraph graph, ulong[] colours, bool readsEdgeLabels)
    {
        ulong[] around = new ulong[colours.Length], labels = new ulong[graph.EdgeCount];
        for (int edge = 0; readsEdgeLabels && edge < labels.Length; edge++)
            labels[edge] = HashOf(graph.Edges[edge].Label);
        for (int round = 0; round < Radius; round++)
        {
            for (int edge = 0; edge < labels.Length; edge++)
            {
                var (a, b, _, _) = graph.Edges[edge];
                around[a] += Hashing.Mix(colours[b] + labels[edge]);
                around[b] += Hashing.Mix(colours[a] + labels[edge]);
            }

            for (int vertex = 0; vertex < colours.Length; vertex++)
                colours[vertex] = Hashing.Mix(Hashing.Mix(colours[vertex] + around[vertex]) + colours[vertex]);
            Array.Clear(around);
        }

        ulong key = 0;
        foreach (ulong colour in colours)
            key += colour;
        return key;
    }

    private static ulong HashOf(string label)
    {
        ulong hash = 1;
        foreach (char character in label)
            hash = Hashing.Mix(hash + character);
        return hash;
    }
}
