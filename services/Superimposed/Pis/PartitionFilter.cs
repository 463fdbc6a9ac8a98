using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>The search-time parameters of PIS.</summary>
/// <param name="Epsilon">Fragments that are no more selective than this get no range query.</param>
/// <param name="Cutoff">The paper's λ.</param>
/// <param name="SetSize">The k of EnhancedGreedy(k).</param>
internal sealed record PisTuning(double Epsilon, double Cutoff, int SetSize)
{
    public const int LargestSet = 4;
}

/// <summary>
/// PIS's partition-based search (Algorithm 2) in one segment. A graph must be in range of every fragment of the query, and the
/// distances of fragments that do not overlap add up to a lower bound on its own.
/// </summary>
/// <remarks>
/// The paper drops fragments by ε before the range queries that give their selectivities, and does not say how. Here a range
/// query in a sample of the graphs gives an estimate. Fragment distances are rounded down to about a sixtieth of the threshold,
/// which loses nothing of whole costs.
/// </remarks>
internal sealed class PartitionFilter
{
    private const int MostSteps = 62;

    private readonly PricedQuery query;
    private readonly GraphStore store;
    private readonly Deadline deadline;
    private readonly Price[] prices;
    private readonly double reach, span;
    private readonly Scale scale;
    private readonly FragmentDistances distances;
    private FragmentDistances? sampled;

    public PartitionFilter(PricedQuery query, GraphStore store, double threshold, Deadline deadline)
    {
        (this.query, this.store, this.deadline, prices) = (query, store, deadline, Price.Of(query, store));
        reach = Distances.Reach(threshold);
        span = double.IsFinite(threshold)
            ? threshold
            : FragmentShape.MostPlaces * Math.Max(1, prices.Max(price => price.DearestLabel));
        scale = Scale.Covering(span, MostSteps);
        distances = new FragmentDistances(store.Count, scale);
    }

    public long NodesVisited => distances.NodesVisited + (sampled?.NodesVisited ?? 0);

    /// <summary>The distinct fragments that got a range query, and those that ε spared one.</summary>
    public (int Made, int Spared) RangeQueries { get; private set; }

    /// <summary>Clears the records that some fragment is out of range of, and partitions the query.</summary>
    public List<QueryFragment> Partition(List<QueryFragment> fragments, Bitmap records, PisTuning tuning)
    {
        Dictionary<FragmentClass, Dictionary<int[], double>> known = new(ReferenceEqualityComparer.Instance);
        List<(QueryFragment Fragment, double Selectivity)> selective = [];
        foreach (var fragment in fragments.TakeWhile(_ => !records.IsEmpty))
        {
            known.TryAdd(fragment.Class, new(SequenceComparer.Instance));
            if (!known[fragment.Class].TryGetValue(fragment.Demands, out double selectivity))
            {
                selectivity = Narrow(fragment, records, tuning);
                foreach (int[] orientation in fragment.Orientations())
                    known[fragment.Class][orientation] = selectivity;
            }

            if (selectivity > 0)
                selective.Add((fragment, selectivity));
        }

        var greedy = new EnhancedGreedy(
            [.. selective.Select(each => each.Selectivity)],
            (first, second) => selective[first].Fragment.Overlaps(selective[second].Fragment),
            tuning.SetSize,
            deadline);
        return [.. greedy.Choose().Select(node => selective[node].Fragment)];
    }

    /// <summary>Equation 4: each record's summed distance from the fragments of a partition.</summary>
    public IEnumerable<(int Ordinal, double Bound)> LowerBounds(List<QueryFragment> partition, Bitmap records)
    {
        var steps = new int[store.Count];
        foreach (var fragment in partition)
        {
            Range(fragment, fragment.Class, distances);
            foreach (var (distance, graphs) in distances.Levels.Where(level => level.Steps > 0))
            {
                graphs.And(records);
                foreach (int ordinal in graphs)
                    steps[ordinal] += distance;
            }
        }

        // The search adds the same costs in another order, so the bound gives up its last digits before both are rounded.
        Dictionary<int, double> bounds = [];
        foreach (int ordinal in records)
        {
            if (!bounds.TryGetValue(steps[ordinal], out double bound))
                bounds[steps[ordinal]] = bound = Distances.Round(steps[ordinal] * scale.Step * (1 - 1e-12));
            yield return (ordinal, bound);
        }
    }

    /// <summary>Lines 5 to 18 for one fragment. Returns its selectivity, or 0 if ε drops it.</summary>
    private double Narrow(QueryFragment fragment, Bitmap records, PisTuning tuning)
    {
        double cutoff = Math.Min(tuning.Cutoff * span, double.MaxValue);
        if (tuning.Epsilon > 0 && fragment.Class.Sample is { } sample)
        {
            Range(fragment, sample, sampled ??= new FragmentDistances(sample.Support.Length, scale));
            if (sampled.Selectivity(cutoff) <= tuning.Epsilon)
            {
                RangeQueries = (RangeQueries.Made, RangeQueries.Spared + 1);
                return 0;
            }
        }

        RangeQueries = (RangeQueries.Made + 1, RangeQueries.Spared);
        Range(fragment, fragment.Class, distances);
        records.And(distances.InRange);
        return distances.Selectivity(cutoff);
    }

    private void Range(QueryFragment fragment, FragmentClass fragments, FragmentDistances found)
    {
        found.Clear();
        found.At(0).Or(fragments.Unlisted);
        foreach (int[] demands in fragment.Orientations())
        {
            deadline.Check();
            if (fragments.Weights is { } tree)
            {
                int[] weighed = demands[FragmentClass.WeighedPlaces(fragments.Shape, store)];
                tree.Range(Array.ConvertAll(weighed, demand => query.Demands[demand].Weight), reach, found);
            }
            else
            {
                var trie = query.VerticesAreFree ? fragments.EdgeLabels : fragments.AllLabels;
                trie!.Range(Array.ConvertAll(demands, demand => prices[demand]), reach, found);
            }
        }

        found.Settle();
    }
}
