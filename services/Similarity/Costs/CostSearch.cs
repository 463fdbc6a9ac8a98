using System.Runtime.InteropServices;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>
/// The <c>auto</c> and <c>scan</c> engines under a request's costs. Distances have no step by which a radius could grow, so
/// the candidates are taken in passes, lowest bound first, each with more sweeps for a pair than the last. The first pass
/// finds good mappings, which bring the threshold down before any pair is searched at length.
/// </summary>
internal sealed class CostSearch(SimilarityQuery query, EditCosts costs, bool usesIndex) : DistanceSearch(query.Bounds)
{
    private const int FirstSweeps = 4, Growth = 16, ManyCandidates = 100_000;

    public override IReadOnlyList<IndexKind> Indexes => usesIndex ? [CountIndexKind.Instance] : [];

    public override void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking)
    {
        List<Pair> pairs = [];
        List<Candidate> candidates = [];
        foreach (var scope in scopes)
        {
            long limit = costs.Scale.UnitsWithin(ranking.Threshold), floor = ranking.NeedsDistances ? 0 : limit;
            candidates.Clear();
            Filter(scope, limit, candidates);
            foreach (var (_, ordinal, edits) in candidates)
                pairs.Add(new Pair { Scope = scope, Ordinal = ordinal, Lower = Math.Max((long)edits * costs.Cheapest, floor) });
            if (pairs.Count >= ManyCandidates)
                Settle(pairs, ranking);
        }

        Settle(pairs, ranking);
    }

    public override double? Similarity(double distance) => costs.Similarity(query.Graph, distance);

    public override Explanation Explain(Found hit, Deadline deadline) =>
        new(hit.Mapping!, costs.Differences(query.PackedFor(hit.Segment.Graphs), hit.Graph, hit.Mapping!));

    /// <summary>Lists the records with a bound on the number of their edits, unless that many cost more than the limit.</summary>
    private void Filter(SegmentScope scope, long limit, List<Candidate> candidates)
    {
        if (!usesIndex || costs.Cheapest == 0)
        {
            foreach (int ordinal in scope.Records)
                candidates.Add(new Candidate(scope, ordinal));
            return;
        }

        int edits = PairVerifier.LimitOf(limit / costs.Cheapest);
        CountFilter.AddCandidates(query, scope, edits, candidates);
        new PartitionFilter(query.Graph, edits).Narrow(scope, candidates, first: 0);
    }

    /// <summary>Empties the list.</summary>
    private void Settle(List<Pair> pairs, Ranking ranking)
    {
        for (long sweeps = FirstSweeps; pairs.Count > 0; sweeps *= Growth)
        {
            CollectionsMarshal.AsSpan(pairs).Sort(static (left, right) => left.Rank.CompareTo(right.Rank));
            Pass(pairs, ranking, sweeps);
            pairs.RemoveAll(pair => pair.IsClosed);
        }
    }

    private void Pass(List<Pair> pairs, Ranking ranking, long sweeps)
    {
        int run = Math.Clamp(pairs.Count / 256, 1, 32);
        query.Input.Crew.Run((pairs.Count + run - 1) / run, () =>
        {
            var worker = new Worker(query, costs, ranking);
            return chunk =>
            {
                var rest = CollectionsMarshal.AsSpan(pairs)[(chunk * run)..];
                worker.Narrow(rest[..Math.Min(run, rest.Length)], sweeps);
                return true;
            };
        });
    }

    /// <summary>A candidate with the bounds on its distance so far, in units.</summary>
    private struct Pair()
    {
        public required SegmentScope Scope;
        public required int Ordinal;
        public long Lower, Upper = LagrangianSearch.Infinite;
        public bool IsClosed;

        public readonly (long, int, int) Rank => (Lower, Scope.Place, Ordinal);
    }

    /// <summary>One thread's part of a pass.</summary>
    private sealed class Worker(SimilarityQuery query, EditCosts costs, Ranking ranking)
    {
        private readonly Dictionary<int, CostVerifier> verifiers = [];

        // The most units of a record that wins a tie at the threshold, and of one that loses it.
        private (double Threshold, long Within, long Below) limits = (double.NaN, 0, 0);

        public void Narrow(Span<Pair> pairs, long sweeps)
        {
            query.Input.Deadline.Check();
            (int verified, long swept) = (0, 0);
            foreach (ref var pair in pairs)
            {
                long limit = LimitFor(pair);
                if (pair.Lower <= limit && Narrow(ref pair, limit, sweeps) is > 0 and long taken)
                    (verified, swept) = (verified + (sweeps == FirstSweeps ? 1 : 0), swept + taken);
                pair.IsClosed = pair.Lower > limit || pair.Lower >= pair.Upper;
            }

            query.Input.Counters.AddCandidates(verified);
            query.Input.Counters.Add("sweeps", swept);
        }

        /// <returns>The sweeps that it took.</returns>
        private long Narrow(ref Pair pair, long limit, long sweeps)
        {
            var (scope, scale) = (pair.Scope, costs.Scale);
            var verifier = CollectionsMarshal.GetValueRefOrAddDefault(verifiers, scope.Place, out _) ??=
                new CostVerifier(costs, query.PackedFor(scope.Graphs), scope.Graphs, query.Input.Deadline);
            long before = verifier.Sweeps;
            verifier.Begin(scope.Graphs[pair.Ordinal], pair.Lower, pair.Upper);
            try
            {
                verifier.Narrow(limit, sweeps);
            }
            finally
            {
                (pair.Lower, pair.Upper) = (verifier.Lower, verifier.Upper);
                if (pair.Upper <= limit)
                {
                    ranking.AddBounds(
                        scope.Segment, pair.Ordinal, scale.ToDistance(pair.Lower), scale.ToDistance(pair.Upper),
                        query.Input.WantsMappings ? verifier.Mapping() : null);
                }
            }

            return verifier.Sweeps - before;
        }

        private long LimitFor(in Pair pair)
        {
            double threshold = ranking.Threshold;
            if (threshold != limits.Threshold)
                limits = (threshold, costs.Scale.UnitsWithin(threshold), costs.Scale.UnitsWithin(Math.BitDecrement(threshold)));
            return ranking.Wants(pair.Scope.Segment, pair.Ordinal, threshold) ? limits.Within : limits.Below;
        }
    }
}
