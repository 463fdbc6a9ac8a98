using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// The 32-bit codes from which a Morgan fingerprint starts, for the graphs of one store. A molecule's codes are RDKit's. In a
/// plain graph, a vertex's code is a hash of its label and degree, and an edge's code is a hash of its label.
/// </summary>
internal sealed class MorganCodes(GraphStore store)
{
    /// <summary>RDKit's number for an aromatic bond. Other bonds go by their order.</summary>
    private const uint AromaticBond = 12;

    private readonly bool hasAtoms = store.HasAtoms;

    // By atom type or label id. Each code is worked out on first use, and is 0 until then.
    private readonly uint[] vertexCodes = new uint[store.HasAtoms ? store.AtomTypes.Length : store.VertexLabels.Count];
    private readonly uint[] edgeCodes = new uint[store.EdgeLabels.Count];

    /// <summary>Boost's classic <c>hash_combine</c> on 32 bits, which RDKit uses on every platform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Combine(uint seed, uint value) => seed ^ (value + 0x9E37_79B9 + (seed << 6) + (seed >> 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint OfVertex(in GraphView graph, int vertex)
    {
        ref uint code = ref vertexCodes[hasAtoms ? graph.AtomType(vertex) : graph.Label(vertex)];
        if (code == 0)
            code = OfVertexType(graph, vertex);
        return hasAtoms ? code : Combine(code, (uint)graph.Degree(vertex));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint OfEdge(int label)
    {
        ref uint code = ref edgeCodes[label];
        return code != 0 ? code : code = OfEdgeLabel(store.EdgeLabels[label]);
    }

    private static uint OfAtom(int element, Atom atom)
    {
        ReadOnlySpan<int> invariants =
            [element, atom.Degree + atom.Hydrogens, atom.TotalHydrogens, atom.Charge, IsotopeShift.Of(element, atom.Isotope)];
        uint code = 0;
        foreach (int invariant in invariants)
            code = Combine(code, (uint)invariant);
        return atom.RingBonds > 0 ? Combine(code, 1) : code;
    }

    private static uint OfLabel(string label)
    {
        ulong hash = 1;
        foreach (char character in label)
            hash = Hashing.Mix(hash + character);
        return (uint)hash;
    }

    private uint OfVertexType(in GraphView graph, int vertex)
    {
        string label = store.VertexLabels[graph.Label(vertex)];
        return hasAtoms ? OfAtom(Math.Max(Elements.Find(label), Elements.Unknown), graph.Atom(vertex)) : OfLabel(label);
    }

    private uint OfEdgeLabel(string label) =>
        !hasAtoms ? OfLabel(label) : label == BondLabels.Aromatic ? AromaticBond : (uint)BondLabels.OrderOf(label);
}
