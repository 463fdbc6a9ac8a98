using System.CommandLine;
using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search KIND</c></summary>
internal static class SearchCommand
{
    public static Command Create(Terminal terminal)
    {
        SearchKind[] kinds =
        [
            new SubgraphKind(),
            new SimilarKind(),
            new SuperimposedKind(),
            new SupergraphKind(),
        ];
        var search = new Command("search", "Search a collection or a file.");
        foreach (var kind in kinds)
        {
            var command = new Command(kind.Family.Methods.Family, kind.Description);
            var flags = new SearchFlags(kind);
            flags.AddTo(command);
            command.SetAction((parse, token) => RunAsync(kind, flags, parse, terminal, token));
            search.Add(command);
        }

        return search;
    }

    private static async Task<int> RunAsync(
        SearchKind kind, SearchFlags flags, ParseResult parse, Terminal terminal, CancellationToken token)
    {
        var options = flags.ToOptions(parse);
        var parameters = kind.Parameters(parse);
        using var searcher = OpenSearcher(kind, flags, parse, terminal);
        var layout =
            new Layout(kind.ShowsDistance(parse), options.CountOnly, options.IncludeMappings, flags.ShowsAllProperties(parse));
        ResultPrinter printer = parse.GetValue(flags.Output) switch
        {
            OutputForm.Jsonl => new JsonLinesPrinter(terminal, layout),
            OutputForm.Csv => new CsvPrinter(terminal, layout),
            _ => new TablePrinter(terminal, layout),
        };
        var tally = new SearchTally(terminal, printer);
        foreach (var batch in QuerySource.Batches(flags, parse, terminal))
        {
            List<V1.Query> readable = [.. batch.Select(query => query.Message).OfType<V1.Query>()];
            await tally.TakeAsync(
                batch,
                readable.Count == 0
                    ? AsyncEnumerable.Empty<Cluster.V1.AnySearchResponse>()
                    : searcher.BatchAsync(readable, options, parameters, token));
        }

        return tally.Finish() is var code && code == ExitCodes.Done && searcher.LacksRecords ? ExitCodes.DoneInPart : code;
    }

    private static ISearcher OpenSearcher(SearchKind kind, SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        if (parse.GetValue(flags.In) is not { } path)
            return new ServerSearcher(Connection.Open(parse), kind.Family.Methods);
        return new FileSearcher(kind.Family, path, flags.ToInOptions(parse), terminal);
    }
}
