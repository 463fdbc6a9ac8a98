using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes one SMILES or SMARTS a line, and then a tab and the id.</summary>
internal sealed class SmilesLinesWriter(V1.Format format, TextWriter output) : RecordWriter(format, output)
{
    private readonly RecordKind kind = format == V1.Format.Smarts ? RecordKind.Pattern : RecordKind.Molecule;

    private Respelling Respelling => field ??= new Respelling(Drops);

    public override void Write(GraphRecord record)
    {
        if (record.Kind != kind)
            throw CannotHold(record, $"it is a {record.Kind.ToString().ToLowerInvariant()}");
        RequireOneLineId(record);
        if (record.Id.Contains('\t') || record.Id.StartsWith('|'))
            throw CannotHold(record, "its id has a tab, or starts with '|'");
        string text = record is { Kind: RecordKind.Molecule, Notation: Notation.Molfile }
            ? Spell(record, _ => Respelling.ToSmiles(record))
            : LineNotation(record);
        Output.Write(record.Id.Length == 0 ? $"{text}\n" : $"{text}\t{record.Id}\n");
        if (record.Properties.Count > 0)
            Drops("properties");
    }
}
