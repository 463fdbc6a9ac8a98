using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes a SMILES or SMARTS list in which some properties follow each id, after tabs.</summary>
internal sealed class FieldListWriter : RecordWriter
{
    private readonly StringWriter line = new();
    private readonly SmilesLinesWriter lines;
    private readonly IReadOnlyList<string> fields;

    public FieldListWriter(V1.Format format, TextWriter output, IReadOnlyList<string> fields)
        : base(format, output) => (lines, this.fields) = (new SmilesLinesWriter(format, line), fields);

    public override IReadOnlyList<string> Warnings => lines.Warnings;

    /// <summary>The text with spaces for what would end a field or a line.</summary>
    public static string AsField(string text) => text.ReplaceLineEndings(" ").Replace('\t', ' ');

    public override void Write(GraphRecord record)
    {
        var text = line.GetStringBuilder().Clear();
        lines.Write(record with { Properties = [.. record.Properties.Where(property => !fields.Contains(property.Key))] });
        text.Length--;
        foreach (string name in fields)
        {
            var value = record.Properties.FirstOrDefault(property => property.Key == name).Value;
            text.Append('\t').Append(AsField(CellValues.Write(value)));
        }

        Output.Write(text.Append('\n'));
    }

    private protected override void Finish()
    {
        lines.Dispose();
        line.Dispose();
    }
}
