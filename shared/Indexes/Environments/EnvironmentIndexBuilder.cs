using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Builds an <see cref="EnvironmentIndex"/>: it numbers what it meets, and then sorts the numbers by atom type.
/// </summary>
/// <param name="maxCount">
/// The room for environments, and for bond types. They are numbered in 16 bits, whose greatest value is kept for marks.
/// </param>
internal sealed class EnvironmentIndexBuilder(GraphStore graphs, int maxCount = ushort.MaxValue - 1)
{
    // The keys of an atom type's environment with no bonds, and of its unlisted one. The atom type is in the lowest 16 bits.
    private const ulong BareKey = 0xFFFF_0000_0000_0000, UnlistedKey = 0xFFFF_FFFF_0000_0000;

    private readonly FeatureTable bondNumbers = FeatureTable.For(1024), environmentNumbers = FeatureTable.For(1024);
    private readonly List<(int AtomType, BondType Bond)> bonds = [];
    private readonly List<(int AtomType, ulong Key)> environments = [];
    private readonly CycleLengths cycles = new();
    private readonly ushort[] ofVertex = new ushort[graphs.VertexCount + VertexDomains.Padding];

    public EnvironmentIndex Build(Deadline deadline)
    {
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            deadline.Check();
            Add(graphs[ordinal]);
        }

        int[] bondOrder = [.. Enumerable.Range(0, bonds.Count).OrderBy(number => bonds[number].AtomType)];
        int[] bondStarts = Starts(bonds.Select(bond => bond.AtomType)), bondPlaces = Inverse(bondOrder);
        int[] order =
        [
            .. Enumerable.Range(0, environments.Count)
                .OrderBy(number => (2 * environments[number].AtomType) + (environments[number].Key >= UnlistedKey ? 1 : 0)),
        ];
        int[] places = Inverse(order);
        foreach (ref ushort environment in ofVertex.AsSpan(0, graphs.VertexCount))
            environment = (ushort)places[environment];
        return new EnvironmentIndex(graphs)
        {
            BondTypeStarts = bondStarts,
            BondTypes = Array.ConvertAll(bondOrder, number => bonds[number].Bond),
            EnvironmentStarts = Starts(environments.Select(environment => environment.AtomType)),
            Environments = Array.ConvertAll(order, number => Renumbered(environments[number].AtomType, environments[number].Key)),
            Records = PostingLists.Of(graphs, ofVertex, order.Length),
            OfVertex = ofVertex,
        };

        ulong Renumbered(int atomType, ulong key)
        {
            if (key >= BareKey)
                return key >= UnlistedKey ? EnvironmentIndex.Unlisted : 0;
            ulong renumbered = 0;
            for (; key != 0; key >>= 16)
                renumbered = (renumbered << 16) | (uint)(bondPlaces[(ushort)key - 1] - bondStarts[atomType] + 1);
            return renumbered;
        }
    }

    private static int[] Inverse(int[] order)
    {
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;
        return places;
    }

    private int[] Starts(IEnumerable<int> atomTypes)
    {
        var starts = new int[graphs.AtomTypes.Length + 1];
        foreach (int atomType in atomTypes)
            starts[atomType + 1]++;
        for (int atomType = 1; atomType < starts.Length; atomType++)
            starts[atomType] += starts[atomType - 1];
        return starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in GraphView graph)
    {
        cycles.Clear();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (var arc in graph.Arcs(vertex))
            {
                if (arc.InRing)
                    cycles.AddArc(arc.To);
            }

            cycles.EndVertex();
        }

        bool hasAllCycles = cycles.Find();
        Span<int> numbers = stackalloc int[EnvironmentIndex.MaxBonds];
        for (int vertex = 0, ringArc = 0; vertex < graph.VertexCount; vertex++)
        {
            int atomType = graph.AtomType(vertex), count = 0;
            bool isListed = graph.Degree(vertex) <= EnvironmentIndex.MaxBonds
                && (hasAllCycles || graph.Atom(vertex).RingBonds == 0);
            foreach (var arc in graph.Arcs(vertex))
            {
                byte lengths = arc.InRing ? cycles[ringArc++] : default;
                if (isListed)
                    isListed = Insert(numbers, count++, NumberOf(atomType, graph.AtomType(arc.To), arc.Kind, lengths));
            }

            ulong key = count == 0 ? BareKey | (uint)atomType : 0;
            foreach (int number in numbers[..count])
                key = (key << 16) | (uint)number;
            ofVertex[graph.FirstVertex + vertex] = (ushort)NumberOf(atomType, isListed ? key : UnlistedKey | (uint)atomType);
        }

        static bool Insert(Span<int> sorted, int at, int number)
        {
            for (; at > 0 && sorted[at - 1] > number; at--)
                sorted[at] = sorted[at - 1];
            return (sorted[at] = number) > 0;
        }
    }

    /// <summary>The bond type's number from 1, or 0 if there is no room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberOf(int atomType, int neighbour, int kind, byte lengths)
    {
        ulong key = (1UL << 63) | ((ulong)kind << 40) | ((ulong)lengths << 32) | ((ulong)neighbour << 16) | (uint)atomType;
        if (bondNumbers.Find(key) is { Key: not 0 } known)
            return known.Place + 1;
        if (bonds.Count == maxCount || kind >= StarTest.MaxKinds)
            return 0;
        bonds.Add((atomType, new BondType((ushort)neighbour, (byte)kind, lengths)));
        return bondNumbers.FindOrAdd(key).Place + 1;
    }

    /// <summary>The environment's number from 0. Room is always kept for the unlisted one of each atom type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberOf(int atomType, ulong key)
    {
        if (environmentNumbers.Find(key) is { Key: not 0 } known)
            return known.Place;
        if (key < UnlistedKey && environments.Count + graphs.AtomTypes.Length >= maxCount)
            return NumberOf(atomType, UnlistedKey | (uint)atomType);
        environments.Add((atomType, key));
        return environmentNumbers.FindOrAdd(key).Place;
    }
}
