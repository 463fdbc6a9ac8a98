using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>Gathers what the parts say about one query, into the answer that one collection of all their records gives.</summary>
internal sealed class QueryMerge
{
    private readonly SearchPlan plan;
    private readonly Spool spool;
    private readonly PageTokens? tokens;

    // The hits of earlier pages.
    private readonly long passed;

    // The least distances so far, as many as the search keeps, with the greatest on top.
    private readonly PriorityQueue<double, double> nearest = new();
    private MergedHits hits;
    private V1.Summary? summary;

    /// <param name="tokens">Null if there is only one part, which then does its own paging.</param>
    public QueryMerge(NamedQuery query, SearchPlan plan, Spool spool, PageTokens? tokens)
    {
        (Query, Error, this.plan, this.spool, this.tokens) = (query, query.Error, plan, spool, tokens);
        hits = new MergedHits(spool, plan.Options.Sort);
        try
        {
            passed = tokens?.Start()?.Returned ?? 0;
        }
        catch (GraphSieveException error)
        {
            Error = error.ToProblem();
        }
    }

    public NamedQuery Query { get; }

    public V1.Problem? Error { get; private set; }

    public bool IsIncomplete => summary is { Complete: false };

    /// <summary>A distance that no hit of the answer exceeds.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>The most hits that a part need give: one past the page, to know whether another follows. 0 means all.</summary>
    public int PartLimit => plan.Options.Limit == 0 || plan is { Top: not null, Options.Sort: not null }
        ? 0
        : (int)Math.Min(passed + plan.Options.Limit + 1, int.MaxValue);

    /// <summary>Whether a later part could change the answer.</summary>
    public bool WantsMore => Error is null && !IsSettled
        && (plan.IsRanked || plan.Options.Sort is not null || PartLimit == 0 || hits.Count < PartLimit);

    private bool IsSettled { get; set; }

    /// <summary>Takes one part's replies to this query.</summary>
    public async Task TakeAsync(ISource source, IAsyncEnumerator<AnySearchResponse> replies)
    {
        long start = spool.End, count = 0;
        do
        {
            if (!await replies.MoveNextAsync())
                throw new GraphSieveException(
                    Fault.Unavailable, $"the server ended the call before it answered query {Query.Name}");
            foreach (var hit in replies.Current.Result?.Hits ?? [])
            {
                spool.Add(hit);
                count++;
                NoteDistance(hit);
            }
        }
        while (replies.Current is { Error: null, Result.Summary: null });

        hits.AddRun(source, start, count);
        Error = replies.Current.Error;
        if (replies.Current.Result?.Summary is { } part)
            summary = summary is null ? part : Add(summary, part);
    }

    /// <summary>Ends a quick first pass. An answer that it left incomplete starts again, and keeps only its bound.</summary>
    public void EndFirstPass()
    {
        IsSettled = !IsIncomplete;
        if (IsSettled)
            return;
        nearest.Clear();
        (hits, summary) = (new MergedHits(spool, plan.Options.Sort), null);
    }

    /// <summary>The answer, whose hits can be read any number of times until the spool is cut.</summary>
    public (IEnumerable<SourcedHit> Hits, V1.Summary Summary) Finish()
    {
        var ordered = hits.InOrder(plan.IsRanked, plan.Top);
        if (tokens is null)
            return (ordered, summary!);

        long left = Math.Max(Math.Min(summary!.Count, plan.Top ?? long.MaxValue) - passed, 0);
        int limit = plan.Options.CountOnly ? 0 : plan.Options.Limit;
        var page = ordered.Skip((int)Math.Min(passed, int.MaxValue));
        page = limit > 0 ? page.Take(limit) : page;
        summary.Count = limit > 0 ? Math.Min(left, limit) : left;
        summary.NextPageToken =
            left > summary.Count && summary.Complete ? tokens.After(page.Last().Hit, passed + summary.Count) : "";
        return (page, summary);
    }

    /// <summary>Parts are searched one after another, so their times add up like their counts.</summary>
    private static V1.Summary Add(V1.Summary total, V1.Summary part)
    {
        total.Count += part.Count;
        total.Complete &= part.Complete;
        total.IncompleteReason ??= part.IncompleteReason;
        total.Approximate |= part.Approximate;
        total.Revision = Math.Min(total.Revision, part.Revision);
        total.Lagging |= part.Lagging;

        // A note that some record is absent holds for the whole only if it holds for every part.
        string[] absences = [.. total.AbsenceNotes.Union(part.AbsenceNotes)];
        string[] notes = [.. total.Notes.Union(part.Notes)
            .Where(note => !absences.Contains(note) || (total.Notes.Contains(note) && part.Notes.Contains(note)))];
        total.Notes.Clear();
        total.Notes.Add(notes);
        total.AbsenceNotes.Clear();
        total.AbsenceNotes.Add(notes.Intersect(absences));

        var (sum, counters) = (total.Counters, part.Counters);
        sum.Candidates += counters.Candidates;
        sum.NodesVisited += counters.NodesVisited;
        sum.FilterMicroseconds += counters.FilterMicroseconds;
        sum.VerifyMicroseconds += counters.VerifyMicroseconds;
        sum.Microseconds += counters.Microseconds;
        foreach (var (name, count) in counters.Details)
            sum.Details[name] = sum.Details.GetValueOrDefault(name) + count;
        return total;
    }

    private void NoteDistance(V1.Hit hit)
    {
        if (tokens is null || plan.Top is not { } top)
            return;
        int kept = PartLimit > 0 ? Math.Min(top, PartLimit) : top;
        nearest.Enqueue(hit.Distance, -hit.Distance);
        if (nearest.Count > kept)
            nearest.Dequeue();
        if (nearest.Count == kept)
            Bound = Math.Min(Bound, nearest.Peek());
    }
}
