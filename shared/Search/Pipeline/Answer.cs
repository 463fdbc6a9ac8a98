using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Search;

/// <summary>What one query's search came to, and the messages that carry it.</summary>
/// <param name="returnedBefore">The hits of earlier pages.</param>
internal sealed class Answer(CallOptions options, SearchInput input, long revision, PageTokens? tokens, long returnedBefore)
{
    /// <summary>The first message of a long answer is short, so that its reader can work while the rest is made.</summary>
    private const int FirstMessageBytes = 16 << 10, StreamedMessageBytes = 64 << 10;

    private readonly HitWriter writer = new(options.Message);

    /// <summary>Null if time ran out while planning.</summary>
    public QuerySearch? Search { get; set; }

    /// <summary>Null if time ran out before the search began.</summary>
    public HitList? Hits { get; set; }

    /// <summary>Why the answer is partial.</summary>
    public GraphSieveException? Shortfall { get; set; }

    /// <summary>Why the snapshot lacks records. That makes the answer incomplete, but leaves no gap between its pages.</summary>
    public GraphSieveException? Damage { get; init; }

    public TimeSpan Elapsed { get; set; }

    public WorkCounters Counters => input.Counters;

    /// <summary>The hits up to the limit, or as many as fit one message, with the summary.</summary>
    public V1.SearchResult Page(CancellationToken token) => Messages(paged: true, token).First();

    /// <summary>The hits up to the limit, in runs. The last has the summary.</summary>
    public IEnumerable<V1.SearchResult> Runs(CancellationToken token) => Messages(paged: false, token);

    private IEnumerable<V1.SearchResult> Messages(bool paged, CancellationToken token)
    {
        var result = new V1.SearchResult();
        V1.Hit? last = null;
        long returned = 0;
        int bytes = 0, room = paged ? Limits.ReplyBytes : FirstMessageBytes;
        var deadline = new Deadline(options.Timeout, token);
        foreach (var found in options.Message.CountOnly ? [] : Hits?.InOrder() ?? [])
        {
            if (returned == options.Limit)
                break;
            var hit = ToMessage(found, deadline);
            bool isBare = hit is { Record: null, SortValue: null } && !input.WantsMappings;
            int size = isBare ? hit.Id.Length + 16 : hit.CalculateSize();
            if (bytes > 0 && bytes + size > room)
            {
                if (paged)
                    break;
                yield return result;
                (result, bytes, room, deadline) =
                    (new V1.SearchResult(), 0, StreamedMessageBytes, new Deadline(options.Timeout, token));
            }

            result.Hits.Add(last = hit);
            (returned, bytes) = (returned + 1, bytes + size);
        }

        result.Summary = Summarise(returned, last);

        // The hits hold the snapshot, which keeps the files that were read mapped.
        GC.KeepAlive(Hits);
        yield return result;
    }

    private V1.Hit ToMessage(Found found, Deadline deadline)
    {
        var hit = writer.ToMessage(found);
        if (Search is DistanceSearch search && search.Similarity(found.Distance) is { } similarity)
            hit.Similarity = similarity;
        try
        {
            if (input.WantsMappings)
                hit.Explain(Search!.Explain(found, deadline), input.Query.Graph.Numbers, found.Segment.Numbers(found.Ordinal));
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            Shortfall = new GraphSieveException(
                Fault.DeadlineExceeded, "the hits' mappings were not all found in time", "options.timeout_seconds");
            if (!input.AllowsPartial)
                throw Shortfall;
        }

        return hit;
    }

    private V1.Summary Summarise(long returned, V1.Hit? last)
    {
        long found = Hits?.Count ?? 0;
        double total = Math.Max(Elapsed.TotalMicroseconds, 0), verifying = Math.Min(input.Crew.Elapsed.TotalMicroseconds, total);
        var summary = new V1.Summary
        {
            Count = options.Message.CountOnly ? found : returned,
            Complete = (Shortfall ?? Damage) is null,
            IncompleteReason = (Shortfall ?? Damage)?.ToProblem(),
            Approximate = Search?.IsApproximate ?? false,
            Revision = revision,
            Engine = options.Engine,
            Notes = { input.Notes },
            QueryGraph = options.Message.IncludeGraphs && options.HasQueries ? input.Query.ToMessage() : null,
            Counters = new V1.Counters
            {
                Candidates = Counters.Candidates,
                NodesVisited = Counters.NodesVisited,
                FilterMicroseconds = total - verifying,
                VerifyMicroseconds = verifying,
                Microseconds = total,
            },
        };
        foreach (var (name, count) in Counters.Details)
            summary.Counters.Details[name] = count;

        // A partial answer may have gaps, which a next page would pass over for good.
        if (last is not null && returned < found && Shortfall is null && tokens is not null)
            summary.NextPageToken = tokens.After(last, returnedBefore + returned);
        return summary;
    }
}
