using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Morgan fingerprints (Rogers and Hahn, "Extended-Connectivity Fingerprints") of the graphs of one store, with the bits that
/// RDKit sets. Each round hashes a vertex's code with those of its edges and neighbours, so that the code describes an
/// environment one edge wider. Each code sets a bit, unless another environment has the same edges.
/// </summary>
/// <remarks>One thread owns it. The spans that it returns hold until its next call.</remarks>
public sealed class MorganFingerprinter(GraphStore store, MorganOptions options, Deadline deadline)
{
    private readonly MorganCodes initial = new(store);
    private readonly List<MorganEnvironment> environments = [];
    private readonly bool[] isSet = new bool[options.Length];
    private readonly int mask = BitOperations.IsPow2(options.Length) ? options.Length - 1 : 0;
    private readonly EnvironmentEdges edges = new(deadline);
    private ushort[] bits = [];
    private ulong[] neighbours = [];
    private uint[] codes = [], nextCodes = [];

    // A vertex retires once its environment repeats another. It sets no more bits, and its code is 0 after the next round.
    private bool[] isRetired = [];

    // Open addressing, from the edges of each environment so far to the vertex and round that have them.
    private Claim[] claims = [];

    /// <summary>The bits that are set, each once and in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ushort> Bits(in GraphView graph)
    {
        var found = Environments(graph);
        if (bits.Length < found.Length)
            bits = new ushort[2 * found.Length];
        int count = 0;
        foreach (var environment in found)
        {
            bits[count] = (ushort)environment.Bit;
            count += isSet[environment.Bit] ? 0 : 1;
            isSet[environment.Bit] = true;
        }

        foreach (ushort bit in bits.AsSpan(0, count))
            isSet[bit] = false;
        return bits.AsSpan(0, count);
    }

    /// <summary>Every environment that sets a bit. Several may set the same one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<MorganEnvironment> Environments(in GraphView graph)
    {
        int count = graph.VertexCount, slots = (int)BitOperations.RoundUpToPowerOf2((uint)(3 * count * options.Radius));
        Reserve(count, slots);
        claims.AsSpan(0, slots).Clear();
        environments.Clear();
        edges.Load(graph, initial);
        for (int vertex = 0; vertex < count; vertex++)
        {
            (codes[vertex], isRetired[vertex]) = (initial.OfVertex(graph, vertex), graph.Degree(vertex) == 0);
            environments.Add(new(vertex, 0, BitOf(codes[vertex])));
        }

        for (int radius = 1; radius <= options.Radius; radius++)
        {
            for (int vertex = 0; vertex < count; vertex++)
            {
                nextCodes[vertex] = isRetired[vertex] ? 0 : Widen(vertex, radius);
                if (!isRetired[vertex])
                    RetireRepeat(new Claim(edges.HashOf(vertex, radius), vertex, radius), claims.AsSpan(0, slots));
            }

            (codes, nextCodes) = (nextCodes, codes);
            for (int vertex = 0; vertex < count; vertex++)
            {
                if (!isRetired[vertex])
                    environments.Add(new(vertex, radius, BitOf(codes[vertex])));
            }
        }

        return CollectionsMarshal.AsSpan(environments);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<ulong> values)
    {
        if (values.Length > 4)
        {
            values.Sort();
            return;
        }

        // Atoms have few neighbours, and a sort that does not branch on their codes is the faster for them.
        for (int end = 1; end < values.Length; end++)
        {
            for (int at = end; at > 0; at--)
            {
                ulong low = values[at - 1], high = values[at], swap = (low ^ high) & (0 - (low > high ? 1UL : 0));
                (values[at - 1], values[at]) = (low ^ swap, high ^ swap);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BitOf(uint code) => mask != 0 ? (int)code & mask : (int)(code % (uint)options.Length);

    private void Reserve(int vertices, int slots)
    {
        if (claims.Length < slots)
            claims = new Claim[slots];
        if (codes.Length >= vertices)
            return;
        (codes, nextCodes, isRetired) = (new uint[2 * vertices], new uint[2 * vertices], new bool[2 * vertices]);
    }

    /// <summary>The vertex's code at this radius, from the codes of the round before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Widen(int vertex, int radius)
    {
        var links = edges.Of(vertex);
        if (neighbours.Length < links.Length)
            neighbours = new ulong[2 * links.Length];
        var pairs = neighbours.AsSpan(0, links.Length);
        for (int at = 0; at < links.Length; at++)
            pairs[at] = ((ulong)links[at].Code << 32) | codes[links[at].To];
        Sort(pairs);
        uint code = MorganCodes.Combine((uint)radius - 1, codes[vertex]);
        foreach (ulong pair in pairs)
            code = MorganCodes.Combine(code, MorganCodes.Combine(MorganCodes.Combine(0, (uint)(pair >> 32)), (uint)pair));
        return code;
    }

    /// <summary>Of two environments with the same edges, keeps the lower radius, then code, then vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RetireRepeat(Claim claim, Span<Claim> table)
    {
        int slot = (int)(claim.Edges >> 32) & (table.Length - 1);
        while (table[slot].Radius != 0 && table[slot].Edges != claim.Edges)
            slot = (slot + 1) & (table.Length - 1);
        var rival = table[slot];
        if (rival.Radius == 0)
            table[slot] = claim;
        else if (rival.Radius == claim.Radius && nextCodes[claim.Vertex] < nextCodes[rival.Vertex])
            (table[slot], isRetired[rival.Vertex]) = (claim, true);
        else
            isRetired[claim.Vertex] = true;
    }

    /// <param name="Radius">0 in an empty slot.</param>
    private readonly record struct Claim(ulong Edges, int Vertex, int Radius);
}
