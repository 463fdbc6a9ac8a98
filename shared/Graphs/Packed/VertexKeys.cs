using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Sums up a vertex in 32 bits, so that one masked comparison rules out most wrong images of a query vertex. Seven
/// bits hold the label. Each other bit states something that stays true in any larger graph: a least degree, lying
/// in the 2-core, or having at least one, two or three neighbours of some label across edges of some label.
/// </summary>
/// <remarks>The commonest such neighbourhoods of a store get a bit each, and the others share the few bits left.</remarks>
internal sealed class VertexKeys
{
    public const uint LabelMask = 0x7F;
    public const uint InCore = 1u << 10;

    private const int FirstDegreeBit = 7, FirstOwnBit = 11, OwnBits = 16, FirstSharedBit = 27, SharedBits = 5;

    // Labels from 15 up are one class. A slot is (edge label, neighbour label, how many such came before).
    private const int Classes = 16, Repeats = 3;
    private const int SampledVertices = 20_000;

    private readonly uint[] bitBySlot;

    private VertexKeys(uint[] bitBySlot) => this.bitBySlot = bitBySlot;

    public static VertexKeys Untuned { get; } = new(SharedBitsOnly());

    /// <summary>Labels from <see cref="LabelMask"/> up share one value, and must be compared in full.</summary>
    public static uint OfLabel(int label) => Math.Min((uint)label, LabelMask);

    public static uint OfDegree(int degree) => ((1u << Math.Clamp(degree - 1, 0, 3)) - 1) << FirstDegreeBit;

    public static VertexKeys TunedFor(GraphStore store)
    {
        var uses = new int[Classes * Classes * Repeats];
        var seen = new Neighbourhood();
        int stride = 1 + (store.VertexCount / SampledVertices);
        for (int ordinal = 0; ordinal < store.Count; ordinal += stride)
        {
            var graph = store[ordinal];
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                seen.NextVertex();
                foreach (var arc in graph.Arcs(vertex))
                    uses[seen.Add(arc.Label, graph.Label(arc.To))]++;
            }
        }

        var bits = SharedBitsOnly();
        int next = FirstOwnBit;
        foreach (int slot in Enumerable.Range(0, uses.Length).OrderByDescending(slot => uses[slot]).Take(OwnBits))
            bits[slot] = 1u << next++;
        return new VertexKeys(bits);
    }

    /// <summary>The bits for one more neighbour of a vertex whose earlier neighbours are in <paramref name="seen"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint OfNeighbour(Neighbourhood seen, int edgeLabel, int label) => bitBySlot[seen.Add(edgeLabel, label)];

    public void Write(SectionWriter writer) => writer.WriteArray(bitBySlot);

    public static VertexKeys Read(SectionReader reader) => new(reader.ReadArray<uint>());

    private static uint[] SharedBitsOnly()
    {
        var bits = new uint[Classes * Classes * Repeats];
        for (int slot = 0; slot < bits.Length; slot++)
            bits[slot] = 1u << (FirstSharedBit + (slot % SharedBits));
        return bits;
    }

    /// <summary>Works out the keys of one graph after another.</summary>
    internal sealed class Maker(VertexKeys code)
    {
        private readonly Neighbourhood seen = new();
        private uint[] keys = [];
        private int[] degrees = [], leaves = [];

        /// <summary>The next call overwrites them.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<uint> KeysOf(in GraphView graph)
        {
            var labels = graph.Labels;
            if (keys.Length <= labels.Length)
                (keys, degrees, leaves) = (new uint[labels.Length + 1], new int[labels.Length + 1], new int[labels.Length + 1]);
            int leafCount = 0;
            for (int vertex = 0; vertex < labels.Length; vertex++)
            {
                var arcs = graph.Arcs(vertex);
                seen.NextVertex();
                uint key = OfLabel(labels[vertex]) | OfDegree(arcs.Length) | InCore;
                foreach (var arc in arcs)
                    key |= code.OfNeighbour(seen, arc.Label, labels[arc.To]);
                (keys[vertex], degrees[vertex], leaves[leafCount]) = (key, arcs.Length, vertex);
                leafCount += arcs.Length < 2 ? 1 : 0;
            }

            // Leaves are peeled off until only the 2-core is left.
            for (int next = 0; next < leafCount; next++)
            {
                keys[leaves[next]] &= ~InCore;
                foreach (var arc in graph.Arcs(leaves[next]))
                {
                    leaves[leafCount] = arc.To;
                    leafCount += --degrees[arc.To] == 1 ? 1 : 0;
                }
            }

            return keys.AsSpan(0, labels.Length);
        }
    }

    /// <summary>Counts one vertex's neighbours by class, up to <see cref="Repeats"/>, and then the next one's.</summary>
    internal sealed class Neighbourhood
    {
        // For each class, `zero` plus its count. Smaller values are left from earlier vertices.
        private readonly int[] seen = new int[Classes * Classes];
        private int zero;

        public void NextVertex() => zero += Repeats;

        /// <summary>Returns the slot of one more neighbour.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Add(int edgeLabel, int label)
        {
            int kind = (Math.Min(edgeLabel, Classes - 1) * Classes) + Math.Min(label, Classes - 1);
            int earlier = seen[kind] - zero;
            earlier &= ~(earlier >> 31);
            seen[kind] = zero + earlier + (earlier < Repeats - 1 ? 1 : 0);
            return (kind * Repeats) + earlier;
        }
    }
}
