using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Mining.Tests;

public class GSpanTests
{
    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, true, false)]
    [InlineData(3, false, true)]
    [InlineData(4, true, true)]
    public void Finds_each_frequent_subgraph_once_with_its_exact_support(int seed, bool ignoreVertexLabels, bool ignoreEdgeLabels)
    {
        var graphs = SomeGraphs(seed);
        var options = new MiningOptions
        {
            LeastSupport = edges => edges < 3 ? 1 : 3,
            MostEdges = 5,
            IgnoreVertexLabels = ignoreVertexLabels,
            IgnoreEdgeLabels = ignoreEdgeLabels,
        };
        var result = Mine(graphs, options);

        var seen = Array.ConvertAll(graphs, graph => new LabelledGraph(
            [.. graph.Labels.Select(label => ignoreVertexLabels ? "" : label)],
            [.. graph.Edges.Select(edge => ignoreEdgeLabels ? edge with { Label = "" } : edge)]));
        var expected = DistinctSubgraphs(seen, 5)
            .Where(part => SupportOf(part, seen).Length >= options.LeastSupport(part.EdgeCount)).ToList();
        Assert.Equal(expected.Count, result.Patterns.Count);
        Assert.All(expected, part => Assert.Single(result.Patterns, pattern => AreIsomorphic(pattern.Graph, part)));
        AssertExactSupports(result, seen);
        Assert.Equal(
            result.Patterns.Select(pattern => pattern.EdgeCount).Order(), result.Patterns.Select(pattern => pattern.EdgeCount));
    }

    [Fact]
    public void Mining_a_sample_gives_most_frequent_subgraphs_with_exact_supports_for_less_work()
    {
        var random = new Random(6);
        var store = GraphStore.Of(Enumerable.Range(0, 600).Select(_ => random.NextGraph(7, 0.1, 2, 1, connected: true)));
        var options = new MiningOptions { LeastSupport = _ => 60, MostEdges = 6 };

        var (all, sampled) =
            (GSpan.Mine(store, options, Deadline.Never), SampledMining.Mine(store, options, 100, Deadline.Never));

        Assert.InRange(sampled.Patterns.Count, 0.8 * all.Patterns.Count, all.Patterns.Count);
        Assert.All(sampled.Patterns, pattern => Assert.Equal(all.Find(pattern.Code)!.Support, pattern.Support));
        Assert.All(sampled.Patterns, pattern => Assert.Equal(all.Find(pattern.Code)!.Parent?.Code, pattern.Parent?.Code));
        Assert.InRange(sampled.Work, 1, 0.7 * all.Work);
    }

    [Fact]
    public void A_pattern_is_known_to_lack_a_subpattern_that_was_left_out()
    {
        var all = Mine(SomeGraphs(5), new MiningOptions { LeastSupport = _ => 2, MostEdges = 5 });
        var missing = all.Patterns
            .Last(pattern => pattern.EdgeCount == 2 && all.ExtensionsOf(pattern).Any(each => each.Parent != pattern));
        Dictionary<FrequentPattern, FrequentPattern> kept = [];
        foreach (var old in all.Patterns.Where(old => old != missing && (old.Parent is null || kept.ContainsKey(old.Parent))))
            kept[old] = new(kept.Count, old.Code, old.Parent is null ? null : kept[old.Parent], old.Support, null!, null!);

        var cut = new MiningResult([.. kept.Values], 0, Deadline.Never);

        Assert.All(all.Patterns, pattern => Assert.True(all.HasAllSubpatterns(pattern)));
        Assert.Contains(cut.Patterns, pattern => !cut.HasAllSubpatterns(pattern));
        Assert.All(
            kept, each => Assert.Equal(!BruteForce.Contains(each.Key.Graph, missing.Graph), cut.HasAllSubpatterns(each.Value)));
    }

    [Fact]
    public void Links_every_pattern_to_all_its_extensions()
    {
        var result = Mine(SomeGraphs(5), new MiningOptions { LeastSupport = _ => 2, MostEdges = 6 });

        foreach (var pattern in result.Patterns)
        {
            var larger = result.Patterns
                .Where(other => other.EdgeCount == pattern.EdgeCount + 1 && BruteForce.Contains(other.Graph, pattern.Graph))
                .ToList();
            Assert.Equal(larger, result.ExtensionsOf(pattern));
            Assert.All(larger, other => Assert.Contains(pattern, result.SubpatternsOf(other)));
        }
    }

    [Fact]
    public void Keeps_as_discriminative_only_what_its_kept_subpatterns_do_not_imply()
    {
        var graphs = SomeGraphs(6);
        var result = Mine(graphs, new MiningOptions { LeastSupport = _ => 2, MostEdges = 4 });
        var kept = result.Discriminative(1.5);

        foreach (var pattern in result.Patterns.Where(pattern => pattern.EdgeCount > 1))
        {
            var parts = kept.Where(part => part.EdgeCount < pattern.EdgeCount && BruteForce.Contains(pattern.Graph, part.Graph))
                .ToList();
            int implied = Enumerable.Range(0, graphs.Length)
                .Count(ordinal => parts.TrueForAll(part => part.Support.Contains(ordinal)));
            Assert.Equal(implied >= 1.5 * pattern.Support.Length, kept.Contains(pattern));
        }

        Assert.InRange(kept.Count, 1, result.Patterns.Count - 1);
    }

    [Fact]
    public void Mines_only_the_given_ordinals()
    {
        var graphs = SomeGraphs(7);
        int[] ordinals = [1, 4, 5, 9];
        var result = Mine(graphs, new MiningOptions { LeastSupport = _ => 2, MostEdges = 3, Ordinals = ordinals });

        Assert.NotEmpty(result.Patterns);
        Assert.All(
            result.Patterns, pattern => Assert.Equal(SupportOf(pattern.Graph, graphs).Intersect(ordinals), pattern.Support));
    }

    [Theory]
    [InlineData(3_000, 1_000_000, 1_000)]
    [InlineData(1_000_000, 150, 1_000)]
    [InlineData(1_000_000, 1_000_000, 20)]
    public void A_spent_budget_costs_the_largest_patterns_and_leaves_supports_exact(long work, int occurrences, int patterns)
    {
        var graphs = SomeGraphs(8);
        var options = new MiningOptions { LeastSupport = _ => 1, MostEdges = 6 };
        var cut = Mine(graphs, options with { MostWork = work, MostOccurrences = occurrences, MostPatterns = patterns });

        var all = Mine(graphs, options).Patterns;
        Assert.InRange(cut.Patterns.Count, 1, Math.Min(patterns, all.Count - 1));
        AssertExactSupports(cut, graphs);
        Assert.Equal(all.Count(IsBelowTheCut), cut.Patterns.Count(IsBelowTheCut));

        bool IsBelowTheCut(FrequentPattern pattern) => pattern.EdgeCount < cut.Patterns[^1].EdgeCount;
    }

    [Fact]
    public void A_dense_graph_does_not_stop_the_mining_of_the_others()
    {
        LabelledGraph[] graphs =
            [RandomGraphs.Complete(40), .. Enumerable.Repeat(RandomGraphs.Path(9), 2000), RandomGraphs.Complete(70)];
        var result = Mine(graphs, new MiningOptions { LeastSupport = _ => 100, MostEdges = 10, MostWork = 20_000_000 });

        Assert.Equal(Enumerable.Range(1, 8), result.Patterns.Select(pattern => pattern.EdgeCount));
        Assert.All(result.Patterns, pattern => Assert.Equal(graphs.Length, pattern.Support.Length));
        Assert.InRange(result.Work, 1, 20_000_000);
    }

    [Fact]
    public void Near_identical_graphs_stay_within_the_budget()
    {
        var graph = new Random(9).NextGraph(60, 0.02, connected: true);
        var result = Mine(
            [graph, graph, graph], new MiningOptions { LeastSupport = _ => 3, MostEdges = 60, MostWork = 3_000_000 });

        Assert.InRange(result.Work, 1, 3_100_000);
        Assert.All(result.Patterns, pattern => Assert.Equal([0, 1, 2], pattern.Support));
    }

    [Fact]
    public void Stops_at_the_deadline() => Assert.Throws<OperationCanceledException>(() => GSpan.Mine(
        GraphStore.Of(SomeGraphs(1)), new MiningOptions { LeastSupport = _ => 1, MostEdges = 5 },
        new Deadline(TimeSpan.Zero, default)));

    [Fact]
    public void Graphs_without_edges_have_no_patterns()
    {
        var options = new MiningOptions { LeastSupport = _ => 1, MostEdges = 3 };
        Assert.Empty(Mine([], options).Patterns);
        Assert.Empty(Mine([RandomGraphs.Path(1)], options).Patterns);
    }

    private static MiningResult Mine(LabelledGraph[] graphs, MiningOptions options) =>
        GSpan.Mine(GraphStore.Of(graphs), options, Deadline.Never);

    private static LabelledGraph[] SomeGraphs(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 12).Select(_ => random.NextGraph(random.Next(1, 8), 0.45, vertexLabels: 2))];
    }

    private static void AssertExactSupports(MiningResult result, LabelledGraph[] graphs) =>
        Assert.All(result.Patterns, pattern => Assert.Equal(SupportOf(pattern.Graph, graphs), pattern.Support));

    private static int[] SupportOf(LabelledGraph part, LabelledGraph[] graphs) =>
        [.. Enumerable.Range(0, graphs.Length).Where(ordinal => BruteForce.Contains(graphs[ordinal], part))];

    private static bool AreIsomorphic(LabelledGraph first, LabelledGraph second) =>
        first.EdgeCount == second.EdgeCount && BruteForce.Isomorphic(first, second);

    private static List<LabelledGraph> DistinctSubgraphs(LabelledGraph[] graphs, int mostEdges)
    {
        List<LabelledGraph> distinct = [];
        foreach (var graph in graphs)
        {
            for (int subset = 1; subset < 1 << graph.EdgeCount; subset++)
            {
                if (int.PopCount(subset) <= mostEdges && ConnectedPart(graph, subset) is { } part
                    && !distinct.Exists(known => AreIsomorphic(known, part)))
                    distinct.Add(part);
            }
        }

        return distinct;
    }

    private static LabelledGraph? ConnectedPart(LabelledGraph graph, int subset)
    {
        Edge[] edges = [.. graph.Edges.Where((_, index) => ((subset >> index) & 1) != 0)];
        List<int> reached = [edges[0].A];
        for (int next = 0; next < reached.Count; next++)
        {
            int vertex = reached[next];
            reached.AddRange(
                [.. edges.Where(edge => edge.A == vertex || edge.B == vertex).Select(edge => edge.A + edge.B - vertex)
                .Except(reached)]);
        }

        return Array.TrueForAll(edges, edge => reached.Contains(edge.A))
            ? new LabelledGraph(
                [.. reached.Select(vertex => graph.Labels[vertex])],
                [.. edges.Select(edge => edge with { A = reached.IndexOf(edge.A), B = reached.IndexOf(edge.B) })])
            : null;
    }
}
