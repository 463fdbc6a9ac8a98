using System.Text;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>Writes records so that <see cref="RecordReader"/> reads them back. It never closes its output.</summary>
public abstract class RecordWriter : IDisposable
{
    private readonly List<string> warnings = [];
    private readonly Format format;
    private bool finished;

    private protected RecordWriter(Format format, TextWriter output) => (this.format, Output) = (format, output);

    /// <summary>What the format has dropped from the records so far. Each is said once, and the list only grows.</summary>
    public virtual IReadOnlyList<string> Warnings => warnings;

    private protected TextWriter Output { get; }

    private Respelling Respelling => field ??= new Respelling(Drops);

    /// <summary>Whether the format is a table, whose header needs every property's name before the first record.</summary>
    public static bool NeedsPropertyNames(Format format) => format is Format.Csv or Format.Tsv or Format.Excel or Format.Parquet;

    /// <summary>Text is written as UTF-8 with no byte-order mark. The output need not seek.</summary>
    /// <param name="format">Unspecified means JSON lines, which can hold any record.</param>
    /// <param name="propertyNames">A table's columns after the id and the structure. Other formats ignore them.</param>
    public static RecordWriter Create(Format format, Stream output, IReadOnlyList<string>? propertyNames = null) =>
        Create(format, output, new TableShape(propertyNames ?? []));

    /// <summary>Refuses a format that can only be read.</summary>
    public static Format RequireWritable(Format format) =>
        format == Format.Unspecified || FormatNames.Writable.Contains(FormatNames.NameOf(format))
            ? format
            : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"{FormatNames.NameOf(format)} cannot be written; choose one of {string.Join(", ", FormatNames.Writable)}",
                "format");

    internal static RecordWriter Create(Format format, Stream output, TableShape shape) => RequireWritable(format) switch
    {
        Format.Gspan => new GspanWriter(TextOver(output)),
        Format.Smiles or Format.Smarts => new SmilesLinesWriter(format, TextOver(output)),
        Format.Sdf => new SdfWriter(TextOver(output)),
        Format.Csv or Format.Tsv => new CsvWriter(format, TextOver(output), shape),
        Format.Excel => new WorkbookWriter(output, shape),
        Format.Parquet => new ParquetTableWriter(output, shape),
        _ => new JsonLinesWriter(TextOver(output)),
    };

    internal static StreamWriter TextOver(Stream output) => new(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);

    /// <exception cref="GraphSieveException">If the format cannot hold the record, of which nothing is then written.</exception>
    public abstract void Write(GraphRecord record);

    public void Flush() => Output.Flush();

    /// <summary>Ends the file and flushes it.</summary>
    public void Dispose()
    {
        if (finished)
            return;
        finished = true;
        Finish();
        Flush();
        GC.SuppressFinalize(this);
    }

    private protected virtual void Finish()
    {
    }

    private protected void Drops(string what)
    {
        string warning = $"{FormatNames.NameOf(format)} does not keep {what}; jsonl keeps everything";
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }

    private protected GraphSieveException CannotHold(GraphRecord record, string reason) => new(
        Fault.InvalidArgument,
        $"{FormatNames.NameOf(format)} cannot hold record '{record.Id}': {reason}; jsonl holds any record",
        "format");

    /// <summary>Refuses an id that would not come back from the rest of a line.</summary>
    private protected void RequireOneLineId(GraphRecord record)
    {
        if (record.Id.AsSpan().ContainsAny('\r', '\n') || Blanks.Trim(record.Id).Length < record.Id.Length)
            throw CannotHold(record, "its id has a line break, or starts or ends with a space");
    }

    /// <summary>The record as SMILES if it is a molecule, and as SMARTS if it is a pattern.</summary>
    private protected string LineNotation(GraphRecord record)
    {
        if (record.Notation is Notation.Smiles or Notation.Smarts)
            return record.Source;
        if (record.Kind != RecordKind.Molecule)
            throw CannotHold(record, record.Kind == RecordKind.Graph ? "it is a graph" : "it is a pattern from a molfile");
        return Spell(record, _ => Respelling.ToSmiles(record));
    }

    /// <summary>Writes a molecule's graph in another notation, and names the record if that fails.</summary>
    private protected string Spell(GraphRecord record, Func<LabelledGraph, string> write)
    {
        try
        {
            return write(record.Graph);
        }
        catch (GraphSieveException error)
        {
            throw CannotHold(record, error.Message);
        }
    }
}
