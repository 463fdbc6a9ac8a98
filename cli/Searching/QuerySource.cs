using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>A query under the name that the output gives it: its message, or why it could not be read.</summary>
internal sealed record NamedQuery(string Name, V1.Query? Message, V1.Problem? Error = null);

/// <param name="IsLast">Whether no queries follow.</param>
internal sealed record QueryBatch(List<NamedQuery> Queries, bool IsLast);

/// <summary>The queries of one search command.</summary>
internal static class QuerySource
{
    private const int BatchBytes = 2 << 20;

    /// <summary>The queries in runs that each fit a request. A file is read as the runs are asked for.</summary>
    public static IEnumerable<QueryBatch> Batches(SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        List<NamedQuery> batch = [];
        int bytes = 0;
        foreach (var query in Read(flags, parse, terminal))
        {
            if (bytes > BatchBytes || batch.Count == Limits.BatchQueries)
            {
                yield return new(batch, IsLast: false);
                (batch, bytes) = ([], 0);
            }

            batch.Add(query);
            bytes += query.Message?.CalculateSize() ?? 0;
        }

        yield return batch.Count > 0
            ? new(batch, IsLast: true)
            : throw new GraphSieveException(Fault.MalformedInput, $"{NamedFiles.NameOf(PathOf(flags, parse))} holds no query");
    }

    /// <summary>The structures of <c>--without</c>. All must be readable, or records that have one would pass for hits.</summary>
    public static List<V1.Query> Excluded(SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        List<V1.Query> excluded = [];
        foreach (string argument in parse.GetValue(flags.Without) ?? [])
        {
            int before = excluded.Count;
            var options = OptionsOf(flags, parse) with { Format = flags.WantsSmarts(parse) ? V1.Format.Smarts : default };
            foreach (var query in ReadArgument(argument, options, terminal))
                excluded.Add(query.Message ?? throw query.Error!.ToException());
            Usage.Require(excluded.Count > before, $"--without {argument} holds no structure");
        }

        return excluded;
    }

    private static ReadOptions OptionsOf(SearchFlags flags, ParseResult parse) =>
        flags.Sources.Reading.OfAny(parse) with { AsQueries = true };

    private static string PathOf(SearchFlags flags, ParseResult parse) =>
        parse.GetValue(flags.Query) ?? parse.GetRequiredValue(flags.Queries);

    private static IEnumerable<NamedQuery> Read(SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        if (!flags.Kind.HasQuery)
            return [new NamedQuery("1", new V1.Query())];
        if (parse.GetValue(flags.Record) is { } id)
            return [new NamedQuery(id, new V1.Query { RecordId = id })];
        var options = OptionsOf(flags, parse) with { Format = flags.QueryFormat(parse) };
        return parse.GetValue(flags.Query) is { } argument
            ? ReadArgument(argument, options, terminal)
            : ReadFile(PathOf(flags, parse), options, terminal);
    }

    private static IEnumerable<NamedQuery> ReadArgument(string argument, ReadOptions options, Terminal terminal) =>
        QueryArgument.IsFile(argument)
            ? ReadFile(argument, options, terminal)
            : [new NamedQuery("1", QueryArgument.OfText(argument, options, terminal))];

    private static IEnumerable<NamedQuery> ReadFile(string path, ReadOptions options, Terminal terminal)
    {
        // SMARTS in a table is still a table.
        if (options.Format == V1.Format.Smarts)
            options = options with { Format = V1.Format.Unspecified, Kind = RecordKind.Pattern };
        var notices = new FileNotices(path, terminal);
        var names = new LocalIds();
        foreach (var item in NamedFiles.Read(path, options, terminal))
        {
            // An earlier query may have been answered by now, so it cannot give up its name.
            string name = names.Assign(item, out bool isTaken);
            name = isTaken ? names.TakeSuffixed(name) : name;
            notices.Warn(item, item.Entry?.WarningsBeyondMessage ?? []);
            yield return item.Error is { } error
                ? new(name, null, new GraphSieveException(error.Fault, $"{notices.PlaceOf(item)}: {error.Message}").ToProblem())
                : new(name, item.Entry!.ToQueryMessage());
        }

        notices.SayTotals();
    }
}
