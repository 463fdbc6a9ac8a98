using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Superimposed.Tests;

public class LowerBoundTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_partition_s_bound_never_exceeds_the_true_distance(int seed)
    {
        var random = new Random(seed);
        var graphs = random.NextCollection(100, 4, 3);
        using var collection = Trials.Indexed(graphs);
        var input = new IndexInput(collection.Snapshot.Segments[0].Segment, IndexSettings.Defaults, Deadline.Never);
        FragmentClass[] byLabels = FragmentIndexKind.Labels.Build(input), byWeights = FragmentIndexKind.Weights.Build(input);
        int positive = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            var (graph, parameters) = (random.NextQuery(graphs, 9), random.NextParameters());
            var query = PricedQuery.Of(QueryGraph.Of(graph), ParameterMessages.ToMetric(parameters));
            double threshold = ParameterMessages.ToBounds(parameters).Within;
            var filter = new PartitionFilter(query, input.Graphs, threshold, Deadline.Never);
            var records = Bitmap.Full(graphs.Length);
            var fragments = QueryFragment.Of(query, query.IsLinear ? byWeights : byLabels, Deadline.Never);
            var partition = filter.Partition(fragments, records, ParameterMessages.ToTuning(parameters.Pis));
            var bounds = filter.LowerBounds(partition, records).ToDictionary();

            for (int ordinal = 0; ordinal < graphs.Length; ordinal++)
            {
                if ((double?)new Reference(parameters).Distance(graph, graphs[ordinal]) is { } distance
                    && (distance <= threshold || records[ordinal]))
                    Assert.InRange(bounds[ordinal], 0, distance);
            }

            positive += bounds.Values.Count(bound => bound > 0);
        }

        Assert.True(positive > 200);
    }

    [Fact]
    public void The_label_shortage_never_exceeds_the_true_distance()
    {
        var random = new Random(3);
        var graphs = random.NextCollection(30, 4, 3);
        var store = GraphStore.Of(graphs);
        int positive = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            var (graph, parameters) = (random.NextQuery(graphs, 7), random.NextParameters());
            var query = PricedQuery.Of(QueryGraph.Of(graph), ParameterMessages.ToMetric(parameters));
            for (int ordinal = 0; ordinal < graphs.Length; ordinal++)
            {
                if ((double?)new Reference(parameters).Distance(graph, graphs[ordinal]) is not { } distance)
                    continue;
                double bound = LabelShortage.LowerBound(query, Price.Of(query, store), store[ordinal], Deadline.Never);
                Assert.InRange(bound, 0, distance);
                positive += bound > 0 ? 1 : 0;
            }
        }

        Assert.True(positive > 100);
    }

    [Theory]
    [InlineData(1, new[] { 1 })]
    [InlineData(2, new[] { 0, 2 })]
    public void Taking_two_fragments_at_a_time_escapes_the_trap_of_the_heaviest(int setSize, int[] expected)
    {
        var greedy = new EnhancedGreedy([2, 3, 2], (first, second) => Math.Abs(first - second) == 1, setSize, Deadline.Never);

        Assert.Equal(expected, greedy.Choose());
    }

    [Fact]
    public void Epsilon_spares_weak_fragments_their_range_queries_and_keeps_them_out_of_the_partition()
    {
        var random = new Random(4);
        var graphs = random.NextCollection(40, 4, 3);
        using var collection = Trials.Indexed(graphs);
        var input = new IndexInput(collection.Snapshot.Segments[0].Segment, IndexSettings.Defaults, Deadline.Never);
        var query = PricedQuery.Of(QueryGraph.Of(graphs[3]), new Metric(ScoreMatrix.Unit, ScoreMatrix.Unit, IsLinear: false));
        var fragments = QueryFragment.Of(query, FragmentIndexKind.Labels.Build(input), Deadline.Never);

        var (none, some, all) = (Run(0), Run(1.5), Run(2));

        Assert.Equal((0, none.Made, none.Made), (none.Spared, some.Made + some.Spared, all.Spared));
        Assert.InRange(some.Made, 1, none.Made - 1);
        Assert.InRange(some.Partition, 1, none.Partition);
        Assert.Equal((0, 0, graphs.Length), (all.Made, all.Partition, all.Left));

        (int Made, int Spared, int Partition, int Left) Run(double epsilon)
        {
            var (filter, records) = (new PartitionFilter(query, input.Graphs, 2, Deadline.Never), Bitmap.Full(graphs.Length));
            int partition = filter.Partition(fragments, records, new PisTuning(epsilon, 1, 1)).Count;
            return (filter.RangeQueries.Made, filter.RangeQueries.Spared, partition, records.Count());
        }
    }
}
