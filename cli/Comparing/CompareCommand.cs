using System.CommandLine;
using System.Diagnostics;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Similarity;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve compare A B</c>: in this process, unless <c>--server</c> names one to ask.</summary>
internal sealed class CompareCommand
{
    private readonly Argument<string> first = new("A") { Description = "SMILES, a graph as text, or a file that holds one" };
    private readonly Argument<string> second = new("B") { Description = "The graph to measure to, in the same forms" };
    private readonly MeasureOption measure = new();
    private readonly TverskyOption tversky = new();
    private readonly CostsOption costs = new();
    private readonly Option<int?> radius = new("--fingerprint-radius")
    {
        Description = "For tanimoto, which it implies: the fingerprints' radius [default: 2]",
        HelpName = "R",
    };

    private readonly Option<int?> bits = new("--fingerprint-bits")
    {
        Description = "For tanimoto, which it implies: the fingerprints' length [default: 2048]",
        HelpName = "N",
    };

    private readonly LabelFlags labels = new();
    private readonly Option<string> format = new("--format")
    {
        Description = "The graphs' format, if it is not to be recognised",
        HelpName = "FORMAT",
    };

    private readonly Option<double> timeout = new("--timeout")
    {
        Description = "The time that it may take",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => SimilarKind.DefaultSeconds,
    };

    private readonly Option<bool> allowPartial = new("--allow-partial")
    {
        Description = "When time runs out, give bounds and the best mapping so far",
        DefaultValueFactory = _ => true,
    };

    private readonly OutputOption output = new("The form of the result");

    public static Command Create(Terminal terminal)
    {
        var flags = new CompareCommand();
        const string Description = "Measure the distance between two graphs, and show their mapping. It needs no server.";
        var command = new Command("compare", Description)
        {
            flags.first, flags.second, flags.measure, flags.costs, flags.tversky, flags.radius, flags.bits, flags.timeout,
            flags.allowPartial, flags.output, flags.format, flags.labels.Vertex, flags.labels.Edge,
        };
        Connection.AddOptions(command);
        command.SetAction((parse, token) => flags.RunAsync(parse, terminal, token));
        return command;
    }

    private static async Task<V1.CompareGraphsResponse> AskAsync(
        V1.CompareGraphsRequest request, ParseResult parse, CancellationToken token)
    {
        if (parse.GetResult("--server") is null)
            return Comparison.Run(request, new Deadline(Comparison.Timeout(request, TimeSpan.Zero), token));
        using var connection = Connection.Open(parse);
        var client = new V1.SimilarityService.SimilarityServiceClient(connection.Invoker);
        return await client.CompareGraphsAsync(request, cancellationToken: token);
    }

    /// <summary>The reply as a search for A that found B, so that programs read both commands alike.</summary>
    private static PrintedAnswer AsAnswer(V1.CompareGraphsResponse response, TimeSpan elapsed)
    {
        var hit = new V1.Hit
        {
            Id = "B",
            Distance = response.Distance,
            Mapping = { response.Mapping },
            Differences = { response.Differences },
            Coverage = response.Coverage,
        };
        if (response.HasLowerBound)
            hit.LowerBound = response.LowerBound;
        if (response.HasSimilarity)
            hit.Similarity = response.Similarity;
        var late = new GraphSieveException(Fault.DeadlineExceeded, "the least distance was not settled in time");
        var summary = new V1.Summary
        {
            Count = response.HasDistance ? 1 : 0,
            Complete = response.Complete,
            IncompleteReason = response.Complete ? null : late.ToProblem(),
            Notes = { response.Notes },
            Counters = new V1.Counters { Candidates = 1, Microseconds = elapsed.TotalMicroseconds },
        };
        return new PrintedAnswer("A", response.HasDistance ? [new SourcedHit(hit, "")] : [], summary, IsOnlyQuery: true);
    }

    private async Task<int> RunAsync(ParseResult parse, Terminal terminal, CancellationToken token)
    {
        if (!(parse.GetValue(timeout) > 0))
            throw new GraphSieveException(Fault.InvalidArgument, "--timeout must be more than 0 seconds");
        var form = output.Of(parse);
        var options = labels.AddTo(new ReadOptions { Format = FormatNames.Parse(parse.GetValue(format)) }, parse);
        var request = new V1.CompareGraphsRequest
        {
            Query = QueryArgument.ReadOne(parse.GetRequiredValue(first), options, terminal),
            Target = QueryArgument.ReadOne(parse.GetRequiredValue(second), options, terminal),
            Costs = costs.Of(parse),
            Tversky = tversky.Of(parse),
            TimeoutSeconds = parse.GetValue(timeout),
            AllowPartial = parse.GetValue(allowPartial),
        };
        if (parse.GetValue(radius) is { } reach)
            request.FingerprintRadius = reach;
        if (parse.GetValue(bits) is { } length)
            request.FingerprintBits = length;
        request.Measure = measure.Of(parse, impliesTanimoto: Comparison.TanimotoField(request) is not null);
        long start = Stopwatch.GetTimestamp();
        var answer = AsAnswer(await AskAsync(request, parse, token), Stopwatch.GetElapsedTime(start));
        var scores = request.Measure == V1.SimilarityMeasure.Tanimoto ? Scores.Similarity : Scores.Distance;
        var layout = new Layout(scores, CountsOnly: false, Mappings: true, AllProperties: false);
        using ResultPrinter printer = form switch
        {
            OutputForm.Jsonl => new JsonLinesPrinter(terminal, layout),
            OutputForm.Csv => new CsvPrinter(terminal, layout),
            _ => new ComparisonPrinter(terminal),
        };
        printer.Print(answer);
        printer.Finish();
        foreach (string note in answer.Summary.Notes)
            terminal.Say($"note: {note}");
        if (answer.Summary.IncompleteReason is { } reason)
            terminal.Say($"incomplete: {reason.Message}; --timeout gives it more time");
        return answer.Summary.Complete ? ExitCodes.Done : ExitCodes.DoneInPart;
    }
}
