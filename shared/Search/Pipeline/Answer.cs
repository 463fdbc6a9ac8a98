using System.Diagnostics;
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

    /// <summary>What a hit with nothing but an id and numbers is taken to need beside its id.</summary>
    private const int BareHitBytes = 16;

    private readonly HitWriter writer = new(options.Message);
    private long returned;
    private Found last;

    // The message of a hit that did not fit, and so starts the next run.
    private V1.Hit? held;

    // The time spent on making messages, without the waits for their reader.
    private TimeSpan writing;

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

    private bool IsBare => writer.IsBare && !input.WantsMappings;

    /// <summary>The hits up to the limit, or as many as fit one message, with the summary.</summary>
    /// <param name="encoded">If it is given, it takes the hits that are only ids and numbers.</param>
    public V1.SearchResult Page(EncodedHits? encoded, CancellationToken token) => Messages(paged: true, encoded, token).First();

    /// <summary>The hits up to the limit, in runs. The last has the summary.</summary>
    public IEnumerable<V1.SearchResult> Runs(EncodedHits? encoded, CancellationToken token) =>
        Messages(paged: false, encoded, token);

    private IEnumerable<V1.SearchResult> Messages(bool paged, EncodedHits? encoded, CancellationToken token)
    {
        using var hits = (options.Message.CountOnly ? [] : Hits?.InOrder() ?? []).GetEnumerator();
        bool hasMore = hits.MoveNext();
        for (int room = paged ? Limits.ReplyBytes : FirstMessageBytes; ; room = StreamedMessageBytes)
        {
            long start = Stopwatch.GetTimestamp();
            var result = new V1.SearchResult();
            encoded?.Clear();
            hasMore = hasMore && (encoded is not null && IsBare ? Fill(encoded, hits, room) : Fill(result, hits, room, token));
            writing += Stopwatch.GetElapsedTime(start);
            if (paged || !hasMore)
                result.Summary = Summarise();

            // The hits hold the snapshot, which keeps the files that were read mapped.
            GC.KeepAlive(Hits);
            yield return result;
            if (paged || !hasMore)
                yield break;
        }
    }

    /// <summary>Adds the current hit and those after it, as far as there is room. Returns whether any are left.</summary>
    private bool Fill(V1.SearchResult result, IEnumerator<Found> hits, int room, CancellationToken token)
    {
        var deadline = new Deadline(options.Timeout, token);
        do
        {
            var hit = held ?? ToMessage(hits.Current, deadline);
            room -= IsBare ? hit.Id.Length + BareHitBytes : hit.CalculateSize();
            held = room < 0 && result.Hits.Count > 0 ? hit : null;
            if (held is not null)
                return true;
            result.Hits.Add(hit);
            last = hits.Current;
        }
        while (++returned != options.Limit && hits.MoveNext());
        return false;
    }

    private bool Fill(EncodedHits encoded, IEnumerator<Found> hits, int room)
    {
        var distance = Search as DistanceSearch;
        do
        {
            if (room < 0)
                return true;
            last = hits.Current;
            room -= encoded.Add(last, distance?.Similarity(last.Distance)) + BareHitBytes;
        }
        while (++returned != options.Limit && hits.MoveNext());
        return false;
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

    private V1.Summary Summarise()
    {
        long found = Hits?.Count ?? 0;
        double total = Math.Max(Elapsed.TotalMicroseconds, 0), verifying = Math.Min(input.Crew.Elapsed.TotalMicroseconds, total);
        var summary = new V1.Summary
        {
            Count = options.Message.CountOnly ? found : returned,
            Complete = (Shortfall ?? Damage ?? input.Omission) is null,
            IncompleteReason = (Shortfall ?? Damage ?? input.Omission)?.ToProblem(),
            Approximate = Search?.IsApproximate ?? false,
            Revision = revision,
            Engine = options.Engine,
            Notes = { input.Notes },
            AbsenceNotes = { input.Absences },
            QueryGraph = options.Message.IncludeGraphs && options.HasQueries ? input.Query.ToMessage() : null,
            Counters = new V1.Counters
            {
                Candidates = Counters.Candidates,
                NodesVisited = Counters.NodesVisited,
                FilterMicroseconds = total - verifying,
                VerifyMicroseconds = verifying,
                Microseconds = total + writing.TotalMicroseconds,
            },
        };
        foreach (var (name, count) in Counters.Details)
            summary.Counters.Details[name] = count;

        // A partial answer may have gaps, which a next page would pass over for good.
        if (returned > 0 && returned < found && Shortfall is null && tokens is not null)
            summary.NextPageToken = tokens.After(writer.ToMessage(last), returnedBefore + returned);
        return summary;
    }
}
