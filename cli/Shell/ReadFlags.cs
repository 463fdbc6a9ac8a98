using System.CommandLine;
using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary>The flags that say how to read a file in this process.</summary>
/// <param name="scope">Starts the help of a flag that describes only one of the command's files.</param>
internal sealed class ReadFlags(string scope)
{
    private readonly Option<string> format = Usage.Text("--format", "FORMAT", $"{scope}the file's format");
    private readonly Option<string> structureColumn =
        Usage.Text("--structure-column", "NAME", $"{scope}a table's SMILES or SMARTS column");
    private readonly Option<string> idColumn =
        Usage.Text("--id-column", "NAME", $"{scope}the column or SD field of ids, or none");
    private readonly Option<string> encoding = Usage.Text("--encoding", "NAME", "The encoding of the files");
    private readonly LabelFlags labels = new();

    /// <summary>The flags that describe the file of records.</summary>
    public Option[] Layout => [format, structureColumn, idColumn];

    /// <summary>The flags that hold for the files of queries too.</summary>
    public Option[] Shared => [labels.Vertex, labels.Edge, encoding];

    /// <summary>How to read any of the command's files. No row is lost to a repeated id.</summary>
    public ReadOptions OfAny(ParseResult parse) =>
        labels.AddTo(new ReadOptions { Encoding = parse.GetValue(encoding) ?? "", RepeatedIds = V1.RepeatedIds.Keep }, parse);

    /// <summary>How to read the file of records.</summary>
    public ReadOptions OfFile(ParseResult parse) => OfAny(parse) with
    {
        Format = FormatNames.Parse(parse.GetValue(format)),
        StructureColumn = parse.GetValue(structureColumn) ?? "",
        IdColumn = parse.GetValue(idColumn) ?? "",
    };
}
