using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Lays records out as a table: the id, the SMILES or SMARTS, and then one column a property.</summary>
internal abstract class TableWriter : RecordWriter
{
    private readonly OrderedDictionary<string, int> columns = [];
    private readonly bool hasStructures;
    private RecordKind? kind;

    private protected TableWriter(V1.Format format, TextWriter output, TableShape shape)
        : base(format, output)
    {
        hasStructures = shape.HasStructures;
        foreach (string name in shape.PropertyNames)
            columns.TryAdd(name, FixedColumns + columns.Count);
    }

    /// <summary>How many of the first cells of a row are the id and the structure, which are always text.</summary>
    private protected int FixedColumns => hasStructures ? 2 : 1;

    public sealed override void Write(GraphRecord record)
    {
        string structure = hasStructures ? LineNotation(record) : "";
        if (record.Kind != WriteHeaderOnce(record.Kind) && hasStructures)
            throw CannotHold(record, "a table holds molecules or patterns, not both");
        var row = new PropertyValue?[FixedColumns + columns.Count];
        row[FixedColumns - 1] = PropertyValue.Of(structure);
        row[0] = PropertyValue.Of(record.Id);
        foreach (var (name, value) in record.Properties)
        {
            if (columns.TryGetValue(name, out int column))
                row[column] = value;
            else
                Drops("properties that its header lacks");
        }

        WriteRow(record, row);
    }

    private protected abstract void WriteHeader(string[] headings);

    /// <param name="row">Null where the record lacks the property.</param>
    private protected abstract void WriteRow(GraphRecord record, PropertyValue?[] row);

    private protected override void Finish() => WriteHeaderOnce(RecordKind.Molecule);

    /// <summary>Gives a property that is called like an earlier column a suffix, as in <c>smiles_2</c>.</summary>
    private protected static string[] Distinct(string[] headings)
    {
        HashSet<string> all = [.. headings], seen = [];
        return Array.ConvertAll(headings, heading => seen.Add(heading)
            ? heading
            : Enumerable.Range(2, headings.Length).Select(number => $"{heading}_{number}").First(all.Add));
    }

    private RecordKind WriteHeaderOnce(RecordKind first)
    {
        if (kind is { } settled)
            return settled;
        kind = first;
        string[] structure = !hasStructures ? [] : first == RecordKind.Pattern ? ["smarts"] : ["smiles"];
        WriteHeader(["id", .. structure, .. columns.Keys]);
        return first;
    }
}

/// <summary>The columns of a table.</summary>
internal sealed record TableShape(IReadOnlyList<string> PropertyNames)
{
    /// <summary>False for plain graphs, of which a table can hold only the ids and the properties.</summary>
    public bool HasStructures { get; init; } = true;

    /// <summary>Whether CSV and TSV give every column a name of its own, as the other tables always do.</summary>
    public bool HasDistinctHeadings { get; init; }
}
