using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed;

/// <summary>
/// The index of <c>auto</c>: a segment's graphs rewritten for byte shuffles, two bytes to an arc. Each graph takes whole rows of
/// sixteen slots. A vertex's arcs are neighbours in one row, and an arc's reverse is at most <see cref="WidestBand"/> rows away.
/// A graph that cannot be laid out so, being dense, sprawling or very large, has no rows.
/// </summary>
internal sealed record ArcTape
{
    public const int Row = 16, MostSlots = 1024, WidestBand = 3, MostDegree = 15;

    /// <summary>Bytes past the last row, so that a short graph is copied without a loop.</summary>
    public const int Padding = 96;

    /// <summary>
    /// The bit of a link that marks a vertex's first slot. An unused slot is a vertex of its own that leads nowhere.
    /// </summary>
    public const byte FirstOfVertex = 0x80, UnusedSlot = 0xFF;

    /// <summary>Each graph's first row, then the number of rows.</summary>
    public required ReadOnlyArray<int> RowStarts { get; init; }

    /// <summary>
    /// For each slot, the place of the reverse arc, counted from <see cref="WidestBand"/> rows before its own row.
    /// </summary>
    public required ReadOnlyArray<byte> Links { get; init; }

    /// <summary>
    /// For each slot, the edge's shade in the low four bits, and that of the vertex it leads to in the high four.
    /// </summary>
    public required ReadOnlyArray<byte> LabelShades { get; init; }

    public required LabelPalette Labels { get; init; }

    /// <summary>Like <see cref="LabelShades"/>. Empty if the segment has no weights.</summary>
    public required ReadOnlyArray<byte> WeightShades { get; init; }

    public required WeightPalette? Weights { get; init; }

    public required GraphCounts Counts { get; init; }
}

/// <summary>Builds and caches an <see cref="ArcTape"/>.</summary>
internal sealed class ArcTapeKind : IndexKind<ArcTape>
{
    private ArcTapeKind()
    {
    }

    public static ArcTapeKind Instance { get; } = new();

    public override string Name => "tape";

    public override int Version => 3;

    public override ArcTape Build(IndexInput input) => new TapeWriter(input.Graphs).Write(input.Deadline);

    public override void Write(ArcTape index, SectionWriter writer)
    {
        writer.WriteArray(index.RowStarts);
        writer.WriteArray(index.Links);
        writer.WriteArray(index.LabelShades);
        index.Labels.Write(writer);
        writer.WriteArray(index.WeightShades);
        writer.Write(index.Weights is not null);
        index.Weights?.Write(writer);
        writer.WriteArray(index.Counts.Bytes);
    }

    public override ArcTape Read(SectionReader reader, IndexInput input) => new()
    {
        RowStarts = reader.ReadInPlace<int>(),
        Links = reader.ReadInPlace<byte>(),
        LabelShades = reader.ReadInPlace<byte>(),
        Labels = LabelPalette.Read(reader, input.Graphs),
        WeightShades = reader.ReadInPlace<byte>(),
        Weights = reader.Read<bool>() ? WeightPalette.Read(reader) : null,
        Counts = new GraphCounts(reader.ReadInPlace<byte>()),
    };

    public override long Bytes(ArcTape index) =>
        index.RowStarts.Bytes + index.Links.Bytes + index.LabelShades.Bytes + index.WeightShades.Bytes
            + index.Counts.Bytes.Length;
}
