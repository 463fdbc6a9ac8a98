using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>RDKit's SMARTS primitives that count some of an atom's neighbours.</summary>
internal static class NeighbourCounts
{
    /// <summary><c>z</c>: those that are neither carbon nor hydrogen.</summary>
    public static int Heteroatoms(in GraphView graph, int vertex)
    {
        int count = 0;
        foreach (var arc in graph.Arcs(vertex))
            count += graph.Symbol(arc.To) is "C" or "H" ? 0 : 1;
        return count;
    }

    /// <summary><c>Z</c></summary>
    public static int AliphaticHeteroatoms(in GraphView graph, int vertex)
    {
        int count = 0;
        foreach (var arc in graph.Arcs(vertex))
            count += graph.Symbol(arc.To) is "C" or "H" || graph.Atom(arc.To).Aromatic ? 0 : 1;
        return count;
    }

    /// <summary><c>d</c>: all but hydrogens. As in RDKit, deuterium and tritium count.</summary>
    public static int NonHydrogens(in GraphView graph, int vertex)
    {
        int count = 0;
        foreach (var arc in graph.Arcs(vertex))
            count += graph.Symbol(arc.To) == "H" && graph.Atom(arc.To).Isotope <= 1 ? 0 : 1;
        return count;
    }

    public static string Symbol(this in GraphView graph, int vertex) => graph.Store.VertexLabels[graph.Label(vertex)];
}
