using System.CommandLine;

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
            new RecordsKind(),
        ];
        var search = new Command("search", "Search a collection or a file.");
        foreach (var kind in kinds)
        {
            var command = new Command(kind.Family.Methods.Family, kind.Description);
            if (OtherName(command.Name) is { } alias)
                command.Aliases.Add(alias);
            var flags = new SearchFlags(kind);
            flags.AddTo(command);
            command.SetAction((parse, token) => RunAsync(flags, parse, terminal, token));
            search.Add(command);
        }

        return search;
    }

    /// <summary>What chemists call a kind of search.</summary>
    private static string? OtherName(string kind) => kind switch
    {
        "subgraph" => "substructure",
        "supergraph" => "superstructure",
        _ => null,
    };

    private static async Task<int> RunAsync(SearchFlags flags, ParseResult parse, Terminal terminal, CancellationToken token)
    {
        var (kind, options) = (flags.Kind, flags.ToOptions(parse));
        var plan = new SearchPlan(kind, options, kind.Parameters(parse), kind.ShowsDistance(parse));
        var layout = flags.Output.ToLayout(parse, plan.Scores, options.CountOnly) with
        {
            Sources = flags.Sources.Count(parse) > 1,
            SortedBy = options.Sort?.Property,
        };
        options.Without.Add(QuerySource.Excluded(flags, parse, terminal));
        using var file = flags.Output.File(parse) is { } path ? new HitFile(path, flags.Inputs(parse), layout, terminal) : null;
        using var printer = flags.Output.Form(parse) switch
        {
            OutputForm.Jsonl => new JsonLinesPrinter(terminal, layout),
            OutputForm.Csv => new CsvPrinter(terminal, layout),
            OutputForm.Table => new TablePrinter(terminal, layout),
            _ => (ResultPrinter?)null,
        };

        var tally = new SearchTally(terminal, printer, file);
        using var search = new SourceSearch(flags.Sources.Open(kind.Family, parse, terminal), plan, token);
        foreach (var (batch, isLast) in QuerySource.Batches(flags, parse, terminal))
        {
            tally.Expect(batch.Count);
            await search.AnswerAsync(batch, isLast, tally.Take);
        }

        int code = tally.Finish(token);
        return code == ExitCodes.Done && search.LacksRecords ? ExitCodes.DoneInPart : code;
    }
}
