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

    private readonly SearchInput input;
    private readonly SegmentScope scope;
    private readonly SubsetScreen screen;
    private readonly Relaxations relaxations;

    // The records that the screen covers and that have not matched. Threads clear bits in it.
    private readonly Bitmap open;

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
        if (!relaxations.TryAdvance(most: 2 * open.Count(), input.Deadline))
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

    /// <summary>Adds the records that are still open.</summary>
    public void AddOpen(List<Candidate> candidates)
    {
        foreach (int ordinal in open)
            candidates.Add(new Candidate(scope, ordinal, Lower));
    }

    private void Sift(ulong subset, List<int> candidates, List<int> hits, Ranking ranking)
    {
        candidates.Clear();
        hits.Clear();
        screen.Narrow(relaxations.AllEdges & ~subset, open, candidates);
        int distance = relaxations.Missing;
        if (ranking.Capacity is not null)
            candidates.RemoveAll(ordinal => !ranking.Wants(scope.Segment, ordinal, distance));
        if (candidates.Count == 0)
            return;
        input.Counters.AddCandidates(candidates.Count);
        new Matcher(MatchPlan.Compile(relaxations.ToQuery(subset), scope.Graphs), input.Deadline)
            .AddMatches(CollectionsMarshal.AsSpan(candidates), hits);
        foreach (int ordinal in hits)
        {
            Interlocked.And(ref open.Words[ordinal >> 6], ~(1UL << ordinal));
            ranking.Add(scope.Segment, ordinal, distance);
        }
    }
}
