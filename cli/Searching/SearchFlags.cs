using System.CommandLine;
using GraphSieve.Formats;
using static GraphSieve.Cli.Usage;

namespace GraphSieve.Cli;

/// <summary>The flags that every kind of search takes.</summary>
internal sealed class SearchFlags(SearchKind kind)
{
    /// <summary>
    /// The hits that a table shows without a flag. The other forms are for programs, and are never cut unasked.
    /// </summary>
    private const int TableRows = 20;

    private readonly Option<string> engine =
        Text("--engine", string.Join('|', kind.Family.Engines), "The engine [default: auto]");
    private readonly Option<int?> limit =
        new("--limit") { Description = $"The most hits of a query [default: {TableRows} in a table, else all]", HelpName = "N" };
    private readonly Option<bool> all = new("--all") { Description = "Return all hits" };
    private readonly Option<bool> count = new("--count") { Description = "Only count the hits" };
    private readonly Option<string> pageToken = Text("--page-token", "TOKEN", "Go on after the last hit of an earlier page");
    private readonly Option<string> where = Text(
        "--where", "EXPR", "Keep to records whose properties pass, as in \"mol.weight < 500 and class in ('opioid', 'NSAID')\"");
    private readonly Option<bool> smarts = new("--smarts") { Description = "Read the queries as SMARTS" };
    private readonly Option<string> queryFormat =
        Text("--query-format", "FORMAT", "The queries' format, if it is not to be recognised");
    private readonly Option<double?> timeout =
        new("--timeout") { Description = "The time that each query may take", HelpName = "SECONDS" };
    private readonly Option<int?> threads =
        new("--threads") { Description = "The most threads to search with [default: all cores]", HelpName = "N" };
    private readonly Option<long> minRevision =
        new("--min-revision") { Description = "Wait until the collection has this revision", HelpName = "N" };
    private readonly Option<bool> allowPartial = new("--allow-partial")
    {
        Description = "When time runs out, give the hits so far, marked incomplete",
        DefaultValueFactory = _ => kind.AllowsPartial,
    };

    public SearchKind Kind => kind;

    public Argument<string?> Query { get; } = new("query")
    {
        Description = "SMILES, SMARTS or a graph as text, or the path of a file of queries, such as a drawn molfile",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public Option<string> Queries { get; } =
        Text("--queries", "FILE", "Take the queries from a file or folder, or - for standard input");

    public Option<string> Record { get; } = Text("--record", "ID", "Take a record of the collection as the query");

    public Option<string[]> Without { get; } = new("--without")
    {
        Description = "Drop the records that contain this structure, or any of those in this file. It can be repeated",
        HelpName = "QUERY",
    };

    public SourceFlags Sources { get; } = new();

    public OutputFlags Output { get; } = new();

    public void AddTo(Command command)
    {
        if (kind.HasQuery)
            command.Add(Query);
        Option[] ofQueries = [Queries, Record, engine, Output.Mappings, queryFormat];
        Option[] options =
        [
            Queries, Record, .. Sources.Names, .. kind.Options, where, Without, limit, all, count, .. Output.Options,
            Output.Mappings, pageToken, smarts, queryFormat, engine, timeout, allowPartial, threads, minRevision,
            .. Sources.Details,
        ];
        foreach (var option in options)
        {
            if (kind.HasQuery || Array.IndexOf(ofQueries, option) < 0)
                command.Add(option);
        }

        Connection.AddOptions(command);
    }

    public bool WantsSmarts(ParseResult parse) => parse.GetValue(smarts);

    public V1.Format QueryFormat(ParseResult parse) =>
        WantsSmarts(parse) ? V1.Format.Smarts : FormatNames.Parse(parse.GetValue(queryFormat));

    /// <summary>Every path that the command may read.</summary>
    public IEnumerable<string?> Inputs(ParseResult parse) =>
    [
        .. Sources.Files(parse), parse.GetValue(Queries), parse.GetValue(Query), .. parse.GetValue(Without) ?? [],
        .. kind.Inputs(parse),
    ];

    /// <summary>Checks that the flags go together, and makes the request's options from them.</summary>
    public V1.SearchOptions ToOptions(ParseResult parse)
    {
        Check(parse);
        bool hasTop = kind.Options.Any(option => option.Name == "--top" && parse.Has(option));
        bool isCut = Output.Form(parse) == OutputForm.Table && Output.File(parse) is null && !hasTop && !parse.GetValue(all);
        var options = new V1.SearchOptions
        {
            Engine = parse.GetValue(engine) ?? "",
            Filter = parse.GetValue(where) is { } expression ? new V1.Filter { Expression = expression } : null,
            Limit = parse.GetValue(limit) ?? (isCut ? TableRows : 0),
            PageToken = parse.GetValue(pageToken) ?? "",
            CountOnly = parse.GetValue(count),
            TimeoutSeconds = parse.GetValue(timeout) ?? kind.TimeoutSeconds,
            MinRevision = parse.GetValue(minRevision),
            AllowPartial = parse.GetValue(allowPartial),
            Threads = parse.GetValue(threads) ?? 0,
        };
        Output.AddTo(options, parse);
        return options;
    }

    private void Check(ParseResult parse)
    {
        string? query = parse.GetValue(Query);
        Require(
            query?.StartsWith("--", StringComparison.Ordinal) != true,
            $"there is no flag {query}: see `graphsieve search {kind.Family.Methods.Family} --help`");
        Require(
            !kind.HasQuery || Given(query is not null, parse.Has(Queries), parse.Has(Record)) == 1,
            "give one of a query, --queries FILE and --record ID");
        Sources.Check(parse);
        Require(
            Given(parse.Has(limit), parse.GetValue(all), parse.GetValue(count)) <= 1,
            "give only one of --limit, --all and --count");
        Require(!parse.GetValue(count) || Output.File(parse) is null, "give only one of --count and --out");
        Require(
            parse.GetValue(Queries) != NamedFiles.StandardInput || !Sources.Files(parse).Contains(NamedFiles.StandardInput),
            "only one of --in and --queries can be read from standard input");
        Require(parse.GetValue(limit) is null or > 0, "--limit must be at least 1");
        Require(parse.GetValue(threads) is null or > 0, "--threads must be at least 1");
        Require(parse.GetValue(timeout) is null or > 0, "--timeout must be more than 0 seconds");

        static int Given(params ReadOnlySpan<bool> flags) => flags.Count(true);
    }
}
