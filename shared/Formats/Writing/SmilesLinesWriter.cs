using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes one SMILES or SMARTS a line, and then a tab and the id.</summary>
internal sealed class SmilesLinesWriter(V1.Format format, TextWriter output) : RecordWriter(format, output)
{
    private readonly RecordKind kind = format == V1.Format.Smarts ? RecordKind.Pattern : RecordKind.Molecule;

    public override void Write(GraphRecord record)
    {
        if (record.Kind != kind)
            throw CannotHold(record, $"it is a {record.Kind.ToString().ToLowerInvariant()}");
        RequireOneLineId(record);
        if (record.Id.Contains('\t') || record.Id.StartsWith('|'))
            throw CannotHold(record, "its id has a tab, or starts with '|'");
        Output.Write(record.Id.Length == 0 ? $"{LineNotation(record)}\n" : $"{LineNotation(record)}\t{record.Id}\n");
        if (record.Properties.Count > 0)
            Drops("properties");
    }
}
