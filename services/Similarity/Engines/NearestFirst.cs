using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>
/// Settles the candidates of an exact search. The cost of a pair multiplies with each unit of its limit, so the nearest
/// few are found in rounds of a growing radius, and no pair is searched much past the distance of the last hit. If a
/// partial answer is allowed, the rounds take turns with <see cref="Guesses"/>, so the ranking is of use whenever time ends.
/// </summary>
internal sealed class NearestFirst(SimilarityQuery query, Ranking ranking)
{
    /// <summary>How far past the radius a pair's first bound is worked out, so that later rounds can skip the pair.</summary>
    private const int LookAhead = 6;

    /// <summary>The steps of the first turn: some tens of milliseconds, within which most searches end.</summary>
    private const long FirstTurn = 50_000;

    /// <summary>Guesses get this many times fewer steps than the rounds, since a search that ends has no use for them.</summary>
    private const int GuessesDivisor = 4;

    /// <summary>Each round should cost this many times the last, so that all before the final one add a third to it.</summary>
    private const double RoundGrowth = 4;

    /// <summary>
    /// Where work grows slowly: the steps for each pair that go to rounds, and those of the first pass after them.
    /// </summary>
    private const long RoundSteps = 4, PassSteps = 1024;

    private int radius = -1, stride = 1;
    private long lastCost, cost;

    public void Run(List<Candidate> candidates)
    {
        var pairs = new OpenPairs(query, ranking, candidates);
        try
        {
            if (!(ranking.Capacity < pairs.Count))
                pairs.Pass(pairs.Within(pairs.Limit), TryQuickly);
            if (query.Measure.WorkGrowsSlowly && !RunRounds(pairs, FirstTurn + (RoundSteps * pairs.Count)))
                RunPasses(pairs);
            for (long turn = query.Input.AllowsPartial ? FirstTurn : long.MaxValue; !RunRounds(pairs, turn); turn *= 2)
                Guesses.Make(pairs, ranking.Capacity ?? 0, turn / GuessesDivisor);
        }
        finally
        {
            query.Input.Counters.Add("steps", pairs.Steps);
        }
    }

    private static void TryQuickly(PairVerifier verifier, ref OpenPair pair, int limit) =>
        verifier.Narrow(limit, PairVerifier.QuickSteps);

    /// <summary>Searches every pair up to the threshold, which falls as hits come in. Hard pairs wait for a later pass.</summary>
    private static void RunPasses(OpenPairs pairs)
    {
        for (long steps = PassSteps; pairs.Sweep() < PairVerifier.Infinite; steps *= 8)
            pairs.Pass(pairs.Within(pairs.Limit), (verifier, ref pair, limit) => verifier.Narrow(limit, steps));
    }

    /// <returns>False if the steps ran out before every pair was settled.</returns>
    private bool RunRounds(OpenPairs pairs, long steps)
    {
        long start = pairs.Steps;
        for (int least; (least = pairs.Sweep()) < PairVerifier.Infinite;)
        {
            long before = pairs.Steps, left = steps - (before - start);
            if (left <= 0)
                return false;
            if (least > radius)
                Widen(least);
            Round(pairs, left);
            cost += pairs.Steps - before;
        }

        return true;
    }

    /// <summary>Where the cost grows slowly, a radius too far costs less than the rounds on the way there.</summary>
    private void Widen(int least)
    {
        double growth = Math.Log(Math.Max((double)cost / Math.Max(lastCost, 1), 1.01)) / stride;
        stride = cost > PairVerifier.QuickSteps ? (int)Math.Clamp(Math.Log(RoundGrowth) / growth, 1, (2 * stride) + 1) : 1;
        (radius, lastCost, cost) = (Math.Max(radius + stride, least), cost, 0);
    }

    private void Round(OpenPairs pairs, long steps)
    {
        var chosen = pairs.Within(radius);

        // In the last round, each tie that is found rules out all greater ids. Cheap rounds do not repay the sorting.
        if (lastCost > Math.Max(PairVerifier.QuickSteps, 8L * chosen.Count))
            pairs.SortById(chosen);
        long left = steps;
        pairs.Pass(chosen, (verifier, ref pair, limit) =>
        {
            long before = verifier.Steps;
            if (Volatile.Read(ref left) <= 0)
                return;
            if (!pair.IsVisited && radius < limit)
                verifier.Narrow(Math.Min(limit, radius + LookAhead), steps: 0);
            verifier.Narrow(Math.Min(limit, radius), steps);
            Interlocked.Add(ref left, before - verifier.Steps);
        });
    }
}
