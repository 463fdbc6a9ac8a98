using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>A query under the name that the output gives it: its message, or why it could not be read.</summary>
internal sealed record NamedQuery(string Name, V1.Query? Message, V1.Problem? Error = null);

/// <summary>The queries of one search command.</summary>
internal static class QuerySource
{
    private const int BatchBytes = 2 << 20;

    /// <summary>The queries in runs that each fit a request. A file is read as the runs are asked for.</summary>
    public static IEnumerable<List<NamedQuery>> Batches(SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        List<NamedQuery> batch = [];
        int bytes = 0;
        foreach (var query in Read(flags, parse, terminal))
        {
            if (bytes > BatchBytes || batch.Count == Limits.BatchQueries)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }

            batch.Add(query);
            bytes += query.Message?.CalculateSize() ?? 0;
        }

        yield return batch.Count > 0
            ? batch
            : throw new GraphSieveException(Fault.MalformedInput, $"{NamedFiles.NameOf(PathOf(flags, parse))} holds no query");
    }

    private static string PathOf(SearchFlags flags, ParseResult parse) =>
        parse.GetValue(flags.Query) ?? parse.GetRequiredValue(flags.Queries);

    private static IEnumerable<NamedQuery> Read(SearchFlags flags, ParseResult parse, Terminal terminal)
    {
        if (parse.GetValue(flags.Record) is { } id)
            return [new NamedQuery(id, new V1.Query { RecordId = id })];
        var options = flags.ToReadOptions(parse) with { AsQueries = true, Format = flags.QueryFormat(parse) };
        if (parse.GetValue(flags.Query) is { } text && !QueryArgument.IsFile(text))
            return [new NamedQuery("1", QueryArgument.OfText(text, options, terminal))];

        // SMARTS in a table is still a table.
        if (options.Format == V1.Format.Smarts)
            options = options with { Format = V1.Format.Unspecified, Kind = RecordKind.Pattern };
        return ReadFile(PathOf(flags, parse), options, terminal);
    }

    private static IEnumerable<NamedQuery> ReadFile(string path, ReadOptions options, Terminal terminal)
    {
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
