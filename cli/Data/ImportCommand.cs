using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.V1;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve import</c></summary>
internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var collection = DataCommands.CollectionArgument();
        var files = new Argument<string[]>("FILE")
        {
            Description = "Files, which may be compressed; archives or folders of files; or - for standard input",
            Arity = ArgumentArity.OneOrMore,
        };
        var strict =
            new Option<bool>("--strict") { Description = "Import every record of every file, or nothing if one is refused" };
        var format = Text("--format", "NAME", $"One of {string.Join(", ", FormatNames.Readable)} [default: recognised]");
        var structure = Text("--structure-column", "COLUMN", "The name or number of a table's SMILES column [default: found]");
        var id = Text(
            "--id-column", "COLUMN", "The name or number of the column, or the SD field, with the ids; or none [default: found]");
        var encoding = Text("--encoding", "NAME", "The text's encoding, such as windows-1251 [default: recognised]");
        var repeated = Text(
            "--repeated-ids", "keep|replace|refuse",
            "What becomes of a record whose id is taken; keep makes ID~2 [default: replace]");
        repeated.AcceptOnlyFromAmong("keep", "replace", "refuse");
        var labels = new LabelFlags();
        var command = new Command(
            "import", "Read files into a collection, which is created if need be. Returns once they are searchable.")
        {
            collection, files, strict, format, structure, id, repeated, labels.Vertex, labels.Edge, encoding,
        };
        Connection.AddOptions(command);
        return DataClient.Runs(command, (parse, client) =>
        {
            var header = new ImportHeader
            {
                Collection = parse.GetRequiredValue(collection),
                Strict = parse.GetValue(strict),
                Format = FormatNames.Parse(parse.GetValue(format)),
                StructureColumn = parse.GetValue(structure) ?? "",
                IdColumn = parse.GetValue(id) ?? "",
                Encoding = parse.GetValue(encoding) ?? "",
                RepeatedIds = Enum.Parse<RepeatedIds>(parse.GetValue(repeated) ?? "replace", ignoreCase: true),
                VertexLabel = parse.GetValue(labels.Vertex) ?? "",
                EdgeLabel = parse.GetValue(labels.Edge) ?? "",
                SummarizeWarnings = true,
            };
            return new ImportRun(header, new FileUpload(parse.GetRequiredValue(files)), client, terminal).RunAsync();
        });
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
