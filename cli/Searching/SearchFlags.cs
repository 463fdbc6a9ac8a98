using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

internal enum OutputForm
{
    Table,
    Jsonl,
    Csv,
}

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
    private readonly Option<string> where =
        Text("--where", "EXPR", "Keep to records whose properties pass, as in \"weight < 500 and class = 'opioid'\"");
    private readonly Option<bool> mappings =
        new("--mappings") { Description = "Show which vertices correspond, as query:record" };
    private readonly Option<bool> properties = new("--properties") { Description = "Show all of each hit's properties" };
    private readonly Option<bool> smarts = new("--smarts") { Description = "Read the queries as SMARTS" };
    private readonly Option<string> queryFormat =
        Text("--query-format", "FORMAT", "The queries' format, if it is not to be recognised");
    private readonly Option<string> encoding = Text("--encoding", "NAME", "The encoding of the files");
    private readonly Option<bool> asPatterns =
        new("--as-patterns") { Description = "Read the records of --in as patterns, with R groups and other query features" };
    private readonly LabelFlags labels = new();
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

    public Argument<string?> Query { get; } =
        new("query") { Description = "SMILES, SMARTS, or a graph as text", Arity = ArgumentArity.ZeroOrOne };

    public Option<string> Queries { get; } =
        Text("--queries", "FILE", "Take the queries from a file or folder, or - for standard input");

    public Option<string> Record { get; } = Text("--record", "ID", "Take a record of the collection as the query");

    public Option<string> Collection { get; } = Text("--collection", "NAME", "The server's collection to search");

    public Option<string> In { get; } = Text("--in", "FILE", "Search a file or folder, or - for standard input, with no server");

    public Option<string> Format { get; } = Text("--format", "FORMAT", "With --in: the file's format");

    public Option<string> StructureColumn { get; } =
        Text("--structure-column", "NAME", "With --in: a table's SMILES or SMARTS column");

    public Option<string> IdColumn { get; } = Text("--id-column", "NAME", "With --in: the column or SD field of ids, or none");

    public Option<OutputForm> Output { get; } =
        new("--output") { Description = "The form of the results [default: table]", HelpName = "table|jsonl|csv" };

    public void AddTo(Command command)
    {
        command.Add(Query);
        Option[] options =
        [
            Queries, Record, Collection, In, .. kind.Options, engine, limit, all, count, pageToken, where, mappings, properties,
            smarts, timeout, allowPartial, threads, minRevision, Output, queryFormat,
            Format, StructureColumn, IdColumn, asPatterns, labels.Vertex, labels.Edge, encoding,
        ];
        foreach (var option in options)
            command.Add(option);
        Connection.AddOptions(command);
    }

    public V1.Format QueryFormat(ParseResult parse) =>
        parse.GetValue(smarts) ? V1.Format.Smarts : FormatNames.Parse(parse.GetValue(queryFormat));

    /// <summary>What holds for both the searched file and the file of queries. A search loses no row to a repeated id.</summary>
    public ReadOptions ToReadOptions(ParseResult parse) =>
        labels.AddTo(new ReadOptions { Encoding = parse.GetValue(encoding) ?? "", RepeatedIds = V1.RepeatedIds.Keep }, parse);

    /// <summary>How to read the searched file.</summary>
    public ReadOptions ToInOptions(ParseResult parse) => ToReadOptions(parse) with
    {
        Format = FormatNames.Parse(parse.GetValue(Format)),
        StructureColumn = parse.GetValue(StructureColumn) ?? "",
        IdColumn = parse.GetValue(IdColumn) ?? "",
        Kind = parse.GetValue(asPatterns) ? RecordKind.Pattern : null,
    };

    public bool ShowsAllProperties(ParseResult parse) => parse.GetValue(properties);

    /// <summary>Checks that the flags go together, and makes the request's options from them.</summary>
    public V1.SearchOptions ToOptions(ParseResult parse)
    {
        Check(parse);
        int? most = parse.GetValue(limit);
        bool isTable = parse.GetValue(Output) == OutputForm.Table;
        bool hasTop = kind.Options.Any(option => option.Name == "--top" && parse.GetResult(option) is { Implicit: false });
        return new V1.SearchOptions
        {
            Collection = parse.GetValue(Collection) ?? "",
            Engine = parse.GetValue(engine) ?? "",
            Filter = parse.GetValue(where) is { } expression ? new V1.Filter { Expression = expression } : null,
            Limit = most ?? (isTable && !hasTop && !parse.GetValue(all) ? TableRows : 0),
            PageToken = parse.GetValue(pageToken) ?? "",
            CountOnly = parse.GetValue(count),
            TimeoutSeconds = parse.GetValue(timeout) ?? kind.TimeoutSeconds,
            MinRevision = parse.GetValue(minRevision),
            AllowPartial = parse.GetValue(allowPartial),
            IncludeMappings = parse.GetValue(mappings),
            IncludeGraphs = isTable,
            IncludeProperties = isTable || parse.GetValue(properties),
            Threads = parse.GetValue(threads) ?? 0,
        };
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new GraphSieveException(Fault.InvalidArgument, message);
    }

    private void Check(ParseResult parse)
    {
        string? query = parse.GetValue(Query);
        Require(
            query?.StartsWith("--", StringComparison.Ordinal) != true,
            $"there is no flag {query}: see `graphsieve search {kind.Family.Methods.Family} --help`");
        Require(
            new[] { query, parse.GetValue(Queries), parse.GetValue(Record) }.Count(given => given is not null) == 1,
            "give one of a query, --queries FILE and --record ID");
        Require(parse.GetValue(Collection) is null != parse.GetValue(In) is null, "give one of --collection NAME and --in FILE");
        Require(
            new[] { parse.GetValue(limit) is not null, parse.GetValue(all), parse.GetValue(count) }.Count(given => given) <= 1,
            "give only one of --limit, --all and --count");
        Require(
            parse.GetValue(In) != NamedFiles.StandardInput || parse.GetValue(Queries) != NamedFiles.StandardInput,
            "only one of --in and --queries can be read from standard input");
        Require(parse.GetValue(limit) is null or > 0, "--limit must be at least 1");
        Require(parse.GetValue(threads) is null or > 0, "--threads must be at least 1");
        Require(parse.GetValue(timeout) is null or > 0, "--timeout must be more than 0 seconds");
        foreach (var option in new Option[] { Format, StructureColumn, IdColumn, asPatterns })
            Require(
                parse.GetResult(option) is null or { Implicit: true } || parse.GetValue(In) is not null,
                $"{option.Name} describes the file of --in, and none was given");
    }
}
