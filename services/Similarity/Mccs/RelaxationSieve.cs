using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>
/// Searches one segment by MCCS through subgraph searches: each connected relaxation of the query is screened and matched,
/// a level at a time. A record's first match gives its distance, so most hits cost one match and most others none. It
/// stops where the relaxations would cost more than verifying the records that are left.
/// </summary>
internal sealed class RelaxationSieve
{
    /// <summary>Fewer records than this are verified sooner than the screen is set up.</summary>
    private const int LeastRecords = 64;

    /// <summary>Fewer candidates than this are verified sooner than a relaxation is compiled.</summary>
    private const int LeastCandidates = 8;

    private const int Run = 256;

    private readonly SearchInput input;
    private readonly SegmentScope scope;
    private readonly SubsetScreen screen;
    private readonly Relaxations relaxations;

    // The records that the screen covers and that have neither matched nor been deferred. Threads clear bits in it.
    private readonly Bitmap open;
    private readonly ConcurrentQueue<Candidate> deferred = new();

    private RelaxationSieve(SimilarityQuery query, SegmentScope scope, Screen index)
    {
        (input, this.scope) = (query.Input, scope);
        screen = new SubsetScreen(index, query.Graph);
        relaxations = new Relaxations(query.Graph, scope.Graphs);
        open = scope.Records.Clone();
        open.AndNot(screen.Unscreened);
        scope.Records.And(screen.Unscreened);
    }

    /// <summary>The least distance of a record that is still open.</summary>
    public int Lower => relaxations.Missing + 1;

    /// <summary>Takes the records that it can screen out of the scope. Null if it would be of no use.</summary>
    public static RelaxationSieve? Open(SimilarityQuery query, SegmentScope scope) =>
        query.Graph.EdgeCount is > 0 and <= SubsetScreen.MostEdges && scope.FindIndex(Screen.Kind) is { } index
            && scope.Records.Count() >= LeastRecords
            ? new RelaxationSieve(query, scope, index)
            : null;

    /// <summary>Ranks the records at the distance <see cref="Lower"/>. False if that is left to the verifier.</summary>
    public bool TrySift(Ranking ranking)
    {
        // A search for the nearest few may have many levels to go, which one pass of the verifier takes together.
        if (!relaxations.TryAdvance(most: ranking.Capacity is null ? 2 * open.Count() : open.Count() / 8, input.Deadline))
            return false;
        var level = relaxations.Level;
        int run = Math.Clamp(level.Count / 16, 1, 64);
        input.Counters.Add("relaxations", level.Count);
        input.Crew.Run((level.Count + run - 1) / run, () =>
        {
            List<int> candidates = [], hits = [];
            return chunk =>
            {
                for (int index = chunk * run; index < Math.Min((chunk + 1) * run, level.Count); index++)
                    Sift(level[index], candidates, hits, ranking);
                return true;
            };
        });
        return true;
    }

    /// <summary>The records that were taken out on the way, and are left to the verifier.</summary>
    public IEnumerable<Candidate> Deferred => deferred;

    /// <summary>Adds the records that are still open.</summary>
    public void AddOpen(List<Candidate> candidates)
    {
        foreach (int ordinal in open)
            candidates.Add(new Candidate(scope, ordinal, Lower));
    }

    private void Sift(ulong subset, List<int> candidates, List<int> hits, Ranking ranking)
    {
        candidates.Clear();
        screen.Narrow(relaxations.AllEdges & ~subset, open, candidates);

        // A search for the nearest few needs its hits at once, since they end it.
        if (candidates.Count < LeastCandidates && ranking.Capacity is null)
        {
            Defer(candidates);
            return;
        }

        Matcher? matcher = null;

        // A run at a time, since the hits of one may rule out most of the next when only the nearest few are wanted.
        for (int first = 0; first < candidates.Count; first += Run)
        {
            var run = CollectionsMarshal.AsSpan(candidates).Slice(first, Math.Min(Run, candidates.Count - first));
            int wanted = 0;
            foreach (int ordinal in run)
            {
                if (ranking.Wants(scope.Segment, ordinal, relaxations.Missing))
                    run[wanted++] = ordinal;
            }

            if (wanted == 0)
                continue;
            input.Counters.AddCandidates(wanted);
            matcher ??= new Matcher(MatchPlan.Compile(relaxations.ToQuery(subset), scope.Graphs), input.Deadline);
            hits.Clear();
            matcher.AddMatches(run[..wanted], hits);
            Rank(hits, ranking);
        }
    }

    private void Defer(List<int> candidates)
    {
        foreach (int ordinal in candidates)
        {
            if (Close(ordinal))
                deferred.Enqueue(new Candidate(scope, ordinal, relaxations.Missing));
        }
    }

    /// <summary>False if another thread was first.</summary>
    private bool Close(int ordinal) => (Interlocked.And(ref open.Words[ordinal >> 6], ~(1UL << ordinal)) & (1UL << ordinal)) != 0;

    private void Rank(List<int> hits, Ranking ranking)
    {
        foreach (int ordinal in hits)
        {
            if (Close(ordinal))
                ranking.Add(scope.Segment, ordinal, relaxations.Missing);
        }
    }
}
