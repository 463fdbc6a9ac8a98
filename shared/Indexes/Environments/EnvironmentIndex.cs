using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Indexes;

/// <summary>A bond as one of its atoms sees it.</summary>
/// <param name="Neighbour">The atom type at its other end.</param>
/// <param name="Kind">Its <see cref="Arc.Kind"/>.</param>
/// <param name="Cycles">Its <see cref="CycleLengths"/>.</param>
internal readonly record struct BondType(ushort Neighbour, byte Kind, byte Cycles);

/// <summary>
/// The screen for patterns. It lists the distinct environments of a segment's atoms, and the records that have each. An
/// environment is an atom's type with its bonds: each bond's order, the sizes of the rings through it, and the type of the atom
/// at its other end. A pattern's tests are evaluated on these few thousand environments and not on millions of atoms.
/// </summary>
public sealed class EnvironmentIndex
{
    /// <summary>The bonds that an environment can list.</summary>
    internal const int MaxBonds = 4;

    /// <summary>
    /// Stands for the atoms of a type that have more bonds, or whose environment found no room. It is the last of its type.
    /// </summary>
    internal const ulong Unlisted = ulong.MaxValue;

    internal EnvironmentIndex(GraphStore graphs) => Graphs = graphs;

    public static IndexKind<EnvironmentIndex> Kind { get; } = new EnvironmentKind();

    /// <summary>What a family lists among its indexes. A collection gets the index when it is searched for a pattern.</summary>
    public static EngineIndex OnFirstUse { get; } = new(EngineIndex.Auto, Kind) { IsBuiltUnasked = false };

    internal GraphStore Graphs { get; }

    /// <summary>For each atom type, where its <see cref="BondTypes"/> start, and then their number.</summary>
    internal int[] BondTypeStarts { get; init; } = [];

    internal ReadOnlyArray<BondType> BondTypes { get; init; }

    /// <summary>For each atom type, where its <see cref="Environments"/> start, and then their number.</summary>
    internal int[] EnvironmentStarts { get; init; } = [];

    /// <summary>
    /// Each has 16 bits for each bond: 0 for none, or else its number, from 1, among its atom type's bond types.
    /// </summary>
    internal ReadOnlyArray<ulong> Environments { get; init; }

    /// <summary>The records that have each environment.</summary>
    internal PostingLists Records { get; init; } = PostingLists.None;

    /// <summary>The environment of each vertex of the store, as <see cref="VertexDomains.Classes"/>.</summary>
    internal ReadOnlyArray<ushort> OfVertex { get; init; }

    /// <summary>Clears from <paramref name="records"/> those that cannot contain the pattern. No hit is ever cleared.</summary>
    /// <returns>
    /// Records that are known to contain it by plain matching, and help for matching the others. Each may be null.
    /// </returns>
    public (Bitmap? Proven, VertexDomains? Domains) Narrow(QueryGraph pattern, Bitmap records, Deadline deadline) =>
        new EnvironmentScreen(this, pattern, deadline).Narrow(records);

    internal Range EnvironmentsOf(int atomType) => EnvironmentStarts[atomType]..EnvironmentStarts[atomType + 1];

    internal int EnvironmentCount(int atomType) => EnvironmentStarts[atomType + 1] - EnvironmentStarts[atomType];

    private sealed class EnvironmentKind : IndexKind<EnvironmentIndex>
    {
        public override string Name => "environments";

        public override int Version => 1;

        public override bool Suits(RecordKind kind) => kind == RecordKind.Molecule;

        public override EnvironmentIndex Build(IndexInput input) =>
            new EnvironmentIndexBuilder(input.Graphs).Build(input.Deadline);

        public override void Write(EnvironmentIndex index, SectionWriter writer)
        {
            writer.WriteArray(index.BondTypeStarts);
            writer.WriteArray(index.BondTypes);
            writer.WriteArray(index.EnvironmentStarts);
            writer.WriteArray(index.Environments);
            index.Records.Write(writer);
            writer.WriteArray(index.OfVertex);
        }

        public override EnvironmentIndex Read(SectionReader reader, IndexInput input) => new(input.Graphs)
        {
            BondTypeStarts = reader.ReadArray<int>(),
            BondTypes = reader.ReadInPlace<BondType>(),
            EnvironmentStarts = reader.ReadArray<int>(),
            Environments = reader.ReadInPlace<ulong>(),
            Records = PostingLists.Read(reader),
            OfVertex = reader.ReadInPlace<ushort>(),
        };

        public override long Bytes(EnvironmentIndex index) =>
            index.BondTypes.Bytes + index.Environments.Bytes + index.Records.Bytes + index.OfVertex.Bytes;
    }
}
