using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>An argument that is a query's text, or the path of a file with queries.</summary>
internal static class QueryArgument
{
    public static bool IsFile(string argument) => Path.HasExtension(argument) && File.Exists(argument);

    /// <summary>The query in the text, or in the file, which must hold just one. The file's warnings are told.</summary>
    public static V1.Query ReadOne(string argument, ReadOptions options, Terminal terminal)
    {
        if (!IsFile(argument))
            return OfText(argument, options, terminal);
        var notices = new FileNotices(argument, terminal);
        switch (NamedFiles.Read(argument, options with { AsQueries = true }, terminal).Take(2).ToList())
        {
            case [{ Entry: { } entry } item]:
                notices.Warn(item, entry.WarningsBeyondMessage);
                notices.SayTotals();
                return entry.ToQueryMessage();
            case [{ Error: { } error } item, ..]:
                throw new GraphSieveException(error.Fault, $"{notices.PlaceOf(item)}: {error.Message}");
            default:
                throw new GraphSieveException(
                    Fault.InvalidArgument,
                    $"{argument} must hold exactly one graph: `graphsieve search similar --in` compares with many");
        }
    }

    /// <summary>Text is sent as it is, unless label attributes are named: a query's message has no place for them.</summary>
    public static V1.Query OfText(string text, ReadOptions options, Terminal terminal)
    {
        if (options is { VertexLabel: "", EdgeLabel: "" })
            return new V1.Query { Text = text, Format = options.Format };
        var entry = RecordReader.ReadOne(text, options with { AsQueries = true });
        foreach (string warning in entry.WarningsBeyondMessage)
            terminal.Say($"warning: {warning}");
        return entry.ToQueryMessage();
    }
}
