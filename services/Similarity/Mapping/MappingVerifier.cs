using GraphSieve.Graphs;
using GraphSieve.Indexes;

namespace GraphSieve.Similarity;

/// <summary>
/// The exact verifier for edit distance, overlap and mismatch score. It is never worse to relabel a vertex than to delete
/// one and insert another, so each is the least loss of mapping the smaller graph into the larger, plus a constant.
/// The branch bound's search has very cheap steps and settles most pairs in a few. Sparse pairs that outlast it go to the
/// Lagrangian search, whose steps cost more and whose bound is nearly exact.
/// </summary>
internal sealed class MappingVerifier(GraphView query, MappingMeasure measure, Deadline deadline)
    : PairVerifier(query.VertexCount)
{
    /// <summary>The greatest product of two graphs' vertex counts. A search takes up to about 35 bytes for each.</summary>
    public const int MostVertexPairs = 1 << 23;

    /// <summary>If the branch bound is further than this below the limit, a short search seldom settles the pair.</summary>
    private const int MaxSlack = 2;

    /// <summary>A shorter guess at a sparse pair is better spent on the Lagrangian search alone.</summary>
    private const int MinStepsToAnneal = 4096;

    /// <summary>The steps of the Lagrangian search's first turn. Few pairs need a second.</summary>
    private const long FirstTurn = 16_384;

    private readonly MappingCosts costs = new(measure.CountsInsertions, measure.MapsEveryVertex);
    private readonly int queryDegree = GreatestDegree(query);
    private IMappingSearch? upTo32, upTo64, upTo254, anySize;
    private LagrangianSearch? lagrangian;
    private (NeighborBiasedMapping Start, MappingAnnealer Annealer, int[] Images)? guessing;

    private bool IsSwapped => Record.VertexCount < query.VertexCount;

    private bool HasNoMapping => IsSwapped && measure.MapsEveryVertex;

    /// <summary>
    /// Gains cannot express the mismatch score, in which two vertices lose by an edge that only the record has.
    /// </summary>
    private bool SuitsLagrangian => !measure.MapsEveryVertex && LagrangianSearch.Suits(query, Record);

    /// <summary>Rounds the Lagrangian relaxation, or takes the result of Neighbor Biased Mapping and anneals it.</summary>
    public override void Guess(int limit, long steps)
    {
        if (SuitsLagrangian && IsOpen(limit))
        {
            SearchByLagrangian(limit, steps < MinStepsToAnneal ? steps : steps /= 2);
            if (steps < MinStepsToAnneal / 2)
                return;
        }

        var (smaller, larger, constant) = Orient();
        if (!IsOpen(limit) || HasNoMapping || larger.VertexCount > MappingAnnealer.MostVertices)
        {
            base.Guess(limit, steps);
            return;
        }

        var (start, annealer, buffer) =
            guessing ??= (new() { Deadline = deadline }, new(costs, deadline), new int[query.VertexCount]);
        var images = buffer.AsSpan(0, smaller.VertexCount);
        start.Map(smaller, larger).CopyTo(images);
        Steps += steps;
        int distance = constant + annealer.Improve(smaller, larger, images, steps * MappingAnnealer.MovesPerStep);
        if (distance < Upper)
            Take(images, distance);
    }

    protected override bool Search(int limit, long steps)
    {
        var (smaller, larger, constant) = Orient();
        int bySize = constant + (costs.MissingEdge * Math.Max(smaller.EdgeCount - larger.EdgeCount, 0));
        Lower = HasNoMapping ? Infinite : Math.Max(Lower, bySize);
        if (Lower > limit)
            return true;

        if (steps == 0 || !SuitsLagrangian)
            return SearchByBranchBound(limit, steps);
        long start = Steps, grace = QuickSteps - Steps;

        // A query that needs few steps in all never pays for compiling and setting up the Lagrangian search.
        if (SearchByBranchBound(limit, Math.Min(steps, Math.Max(grace, smaller.VertexCount)), grace > 0 ? NoLimit : MaxSlack))
            return true;

        // The two take turns, so a pair on which the Lagrangian bound is no better costs a few times the branch bound's steps.
        for (long turn = FirstTurn; IsOpen(limit); turn *= 4)
        {
            if (Steps - start >= steps)
                return false;
            if (SearchByLagrangian(limit, Math.Min(turn, steps - (Steps - start)))
                || (Steps - start < steps && SearchByBranchBound(limit, Math.Min(turn / 4, steps - (Steps - start)))))
            {
                break;
            }
        }

        return true;
    }

    private static int GreatestDegree(in GraphView graph)
    {
        var starts = graph.ArcStarts;
        int greatest = 0;
        for (int vertex = 1; vertex < starts.Length; vertex++)
            greatest = Math.Max(greatest, starts[vertex] - starts[vertex - 1]);
        return greatest;
    }

    /// <param name="maxSlack">It takes no step if its first bound is further below the limit.</param>
    /// <returns>False if the steps ran out.</returns>
    private bool SearchByBranchBound(int limit, long steps, int maxSlack = NoLimit)
    {
        var (smaller, larger, constant) = Orient();
        int loss = Math.Min(Math.Min(limit, Upper - 1) - constant, GreatestLoss(smaller, larger));
        var search = SearchFor(smaller, larger, loss);
        int bound = search.Start(smaller, larger, loss);
        Lower = Math.Max(Lower, constant + bound);
        search.StepsLeft = steps = loss - bound > maxSlack ? 0 : steps;
        while (steps > 0 && IsOpen(limit) && search.Next(loss) is >= 0 and int found)
        {
            Take(search.Images, constant + found);
            loss = found - 1;
        }

        Steps += 1 + (steps - search.StepsLeft);
        return steps > 0 && search.StepsLeft >= 0;
    }

    /// <returns>False if the steps ran out.</returns>
    private bool SearchByLagrangian(int limit, long steps)
    {
        var search = lagrangian ??= new LagrangianBranching<short>(query, new UnitGains(measure.CountsInsertions), deadline);
        long before = search.Sweeps;
        try
        {
            return search.Run(Record, Lower, Math.Min(limit, Upper - 1), steps / LagrangianSearch.StepsPerSweep);
        }
        finally
        {
            Steps += LagrangianSearch.StepsPerSweep * (search.Sweeps - before);
            Lower = (int)search.Lower;
            if (search.Upper < Upper)
            {
                search.Images.CopyTo(Images);
                Improve((int)search.Upper);
            }
        }
    }

    /// <summary>The pair by size, and what turns a loss into a distance.</summary>
    private (GraphView Smaller, GraphView Larger, int Constant) Orient()
    {
        var (smaller, larger) = IsSwapped ? (Record, query) : (query, Record);
        int excess = larger.VertexCount + larger.EdgeCount - smaller.VertexCount - smaller.EdgeCount;
        return (smaller, larger, IsSwapped || measure.CountsInsertions ? excess : 0);
    }

    private int GreatestLoss(in GraphView smaller, in GraphView larger) =>
        smaller.VertexCount + (costs.MissingEdge * smaller.EdgeCount) + (costs.ExtraEdgeCosts ? larger.EdgeCount : 0);

    /// <summary>The narrowest lanes in which no path length overflows.</summary>
    private IMappingSearch SearchFor(in GraphView smaller, in GraphView larger, int loss)
    {
        // A solved assignment has reduced costs of at most two entries. Anchoring adds a third, and the repair its rise.
        int degree = Math.Max(queryDegree, GreatestDegree(Record)), greatestEntry = 2 + (4 * degree);
        if (larger.VertexCount < byte.MaxValue && (3 * greatestEntry) + (2 * loss) + (2 * degree) < byte.MaxValue)
        {
            return larger.VertexCount <= 32 ? upTo32 ??= new MappingSearch<byte, Width32>(costs, deadline)
                : larger.VertexCount <= 64 ? upTo64 ??= new MappingSearch<byte, Width64>(costs, deadline)
                : upTo254 ??= new MappingSearch<byte, AnyWidth>(costs, deadline);
        }

        Limits.Check(
            (long)smaller.VertexCount * larger.VertexCount, MostVertexPairs, "pairs of vertices in two graphs to compare");
        return anySize ??= new MappingSearch<uint, AnyWidth>(costs, deadline);
    }

    /// <param name="images">Those of the smaller graph's vertices.</param>
    private void Take(ReadOnlySpan<int> images, int distance)
    {
        Array.Fill(Images, -1);
        for (int vertex = 0; vertex < images.Length; vertex++)
        {
            var (own, other) = IsSwapped ? (images[vertex], vertex) : (vertex, images[vertex]);
            Images[own] = other;
        }

        Improve(distance);
    }
}
