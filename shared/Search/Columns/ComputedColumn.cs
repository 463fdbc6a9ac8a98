using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// A computed property as derived data of a segment. A collection gets the column once a search filters or sorts by the
/// property. Until it is built, each search works out the values that it needs.
/// </summary>
internal sealed class ComputedColumn(ComputedProperty property) : IndexKind<PropertyColumn>
{
    private static readonly Dictionary<string, ComputedColumn> ByName =
        ComputedProperty.All.ToDictionary(property => property.Name, property => new ComputedColumn(property));

    public static IEnumerable<ComputedColumn> All => ByName.Values;

    public override string Name => property.Name;

    public override int Version => ComputedProperty.Version;

    /// <summary>The column of that name, if records of the kind have one.</summary>
    public static ComputedColumn? Find(string name, RecordKind? kind) =>
        ByName.TryGetValue(name, out var column) && kind is { } known && column.Suits(known) ? column : null;

    public override bool Suits(RecordKind kind) => property.Suits(kind);

    /// <summary>What works out the value of one record of the segment.</summary>
    public Func<int, PropertyValue?> ValuesIn(Segment segment)
    {
        Func<int, GraphRecord> unpack = segment.Record;
        return ordinal => property.ValueOf(segment.Graphs, ordinal, unpack);
    }

    public override PropertyColumn Build(IndexInput input) =>
        PropertyColumn.Of(Bitmap.Full(input.Segment.Count), ValuesIn(input.Segment), input.Deadline);

    public override PropertyColumn Update(PropertyColumn earlier, int[] newOrdinals, IndexInput input)
    {
        var (oldOrdinals, compute) = (input.OldOrdinals(newOrdinals), ValuesIn(input.Segment));
        return PropertyColumn.Of(
            Bitmap.Full(input.Segment.Count),
            ordinal => oldOrdinals[ordinal] is >= 0 and int old ? earlier.ValueOf(old) : compute(ordinal),
            input.Deadline);
    }

    public override void Write(PropertyColumn index, SectionWriter writer) => index.Write(writer);

    public override PropertyColumn Read(SectionReader reader, IndexInput input) => PropertyColumn.Read(reader);

    public override long Bytes(PropertyColumn index) => index.Bytes;
}
