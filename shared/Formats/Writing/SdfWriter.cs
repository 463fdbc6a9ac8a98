using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes an SD file: each molfile with the id as its title, and the properties as data fields.</summary>
internal sealed class SdfWriter(TextWriter output) : RecordWriter(V1.Format.Sdf, output)
{
    private readonly StringBuilder text = new();

    private Respelling Respelling => field ??= new Respelling(Drops);

    public override void Write(GraphRecord record)
    {
        RequireOneLineId(record);
        if (IsSyntax(record.Id))
            throw CannotHold(record, "its id reads as a part of the format");

        var molfile = MolfileOf(record).AsSpan();
        Blanks.TakeLine(ref molfile);
        text.Clear().Append(record.Id).Append('\n').Append(molfile.TrimEnd()).Append('\n');
        foreach (var (name, value) in record.Properties)
            AppendField(record, name, value);
        Output.Write(text.Append("$$$$\n"));
    }

    private static bool IsSyntax(string line) =>
        SdfSyntax.IsRecordEnd(line) || SdfSyntax.IsCountsLine(line) || SdfSyntax.IsTableEnd(line);

    private string MolfileOf(GraphRecord record)
    {
        if (record.Notation == Notation.Molfile)
            return record.Source;
        if (record.Kind != RecordKind.Molecule)
            throw CannotHold(record, record.Kind == RecordKind.Graph ? "it is a graph" : "it is SMARTS");
        return Spell(record, _ => Respelling.ToMolfile(record));
    }

    private void AppendField(GraphRecord record, string name, PropertyValue value)
    {
        if (name.Length == 0 || name.AsSpan().ContainsAny('\r', '\n'))
            throw CannotHold(record, "a property's name is empty or has a line break");

        // A blank line would end the field.
        string whole = Blanks.Trim(CellValues.Write(value)).Replace('\r', '\n');
        string[] lines = Array.FindAll(whole.Split('\n'), line => Blanks.Trim(line).Length > 0);
        if (Array.Exists(lines, line => IsSyntax(line) || SdfSyntax.IsStrictFieldHeader(line)))
            throw CannotHold(record, $"a line of its property '{name}' reads as a part of the format");
        string written = string.Join('\n', lines);
        if (written.Length == 0 || CellValues.Read(written) != value)
            Drops("blank lines and outer spaces in a property, nor that a value such as \"12\" is text");
        text.Append("> <").Append(name).Append(">\n").Append(written).Append(written.Length == 0 ? "\n" : "\n\n");
    }
}
