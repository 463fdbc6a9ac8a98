using GraphSieve.Graphs;
using GraphSieve.Mining;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;

namespace GraphSieve.Supergraph.Tests;

public sealed class GpTreeTests
{
    private readonly Random random = new(1);
    private readonly List<LabelledGraph> hosts;
    private readonly List<LabelledGraph> graphs;

    public GpTreeTests()
    {
        hosts = [.. Enumerable.Range(0, 4).Select(_ => random.NextGraph(11, 0.05, connected: true))];
        graphs = [.. Enumerable.Range(0, 160).Select(index => random.PartOf(hosts[index % hosts.Count], 2 + random.Next(8)))];
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.25)]
    [InlineData(2.0)]
    public void Approximate_features_lie_within_the_exact_ones(double significance)
    {
        var mined = Mine();

        var exact = Select(mined, significance, approximate: false);
        var approximate = Select(mined, significance, approximate: true);

        Assert.NotEmpty(approximate);
        Assert.Subset(exact.ToHashSet(), approximate.ToHashSet());
        Assert.Equal(significance > 1, approximate.Count < exact.Count);
    }

    [Fact]
    public void Exact_features_are_the_subgraphs_that_are_significant_beside_the_features_that_hold_them()
    {
        var mined = Mine();

        var features = Select(mined, 1.25, approximate: false);

        Assert.All(mined.Patterns, pattern =>
        {
            var holders = features.Where(
                feature => feature.EdgeCount > pattern.EdgeCount && BruteForce.Contains(feature.Graph, pattern.Graph));
            int covered = holders.SelectMany(feature => feature.Support).Distinct().Count();
            Assert.Equal(pattern.Support.Length >= 1.25 * covered, features.Contains(pattern));
        });
    }

    [Fact]
    public void The_crgraph_joins_only_strictly_and_directly_contained_support_sets()
    {
        int[][] supports = [[0, 1, 2, 3], [0, 1, 2], [0, 1, 2], [1, 4], [0, 1], [1]];

        var graph = CrGraph.Build(supports, 5, Deadline.Never);

        Assert.Equal([[1, 2], [4], [4], [5], [5], []], graph.Children);
        Assert.Equal([[0, 3], [1, 2], [4], [5]], graph.Layers().Select(layer => layer.ToArray()));
    }

    [Fact]
    public void Graphs_start_with_the_largest_induced_subgraph_that_they_share()
    {
        // The third graph holds the path too, but not as an induced subgraph. The rare vertices would otherwise come first.
        Edge[] path = [new(0, 1, "1"), new(1, 2, "1"), new(2, 3, "1")];
        LabelledGraph[] three =
        [
            new(["X", "A", "A", "A"], path),
            new(["A", "A", "A", "Y"], path),
            new(["A", "A", "A", "Z"], [.. path, new(0, 2, "1")]),
        ];

        var index = Build(three);

        Assert.Equal<byte>([1, 2, 3], index.Orders[0][..3].ToArray().Order());
        Assert.Equal<byte>([0, 1, 2], index.Orders[1][..3].ToArray().Order());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Features_rule_out_candidates_and_redundant_ones_are_shed(int approximate)
    {
        using var collection =
            Expect.Collection(graphs.AsRecords(), Expect.Settings(("approximate", approximate), ("budget", 50)));

        var result = await collection.SearchAsync(hosts[0].AsQuery(), "gptree");

        Assert.Equal(Expect.Hits(graphs.AsRecords(), hosts[0]), result.Ids());
        Assert.InRange(result.Summary.Counters.Candidates, result.Hits.Count, graphs.Count / 2);
        Assert.True(result.Summary.Counters.Details["features_shed"] > 0);
    }

    [Fact]
    public async Task Inserts_and_deletes_keep_the_features_and_leave_their_support_sets_exact()
    {
        using var collection = Expect.Collection(graphs.AsRecords());
        await collection.SearchAsync(hosts[0].AsQuery(), "gptree");
        var before = IndexOf(collection);

        collection.Delete(Enumerable.Range(0, 30).Select(third => $"{3 * third}"));
        collection.Put(random.Fragments(hosts, 50, labels: 5).AsRecords(firstId: 1000));
        collection.Maintain();

        var after = IndexOf(collection);
        var stored = Enumerable.Range(0, 180).Select(ordinal => after.Shapes.Graphs[ordinal].Unpack()).ToList();
        Assert.Same(before.Forest, after.Forest);
        Assert.Equal(180, after.Tree.Ordinals.Length);
        foreach (var (feature, support) in after.Supports.Index())
        {
            var pattern = after.Forest.Features[feature].Unpack();
            Assert.Equal(
                Enumerable.Range(0, 180).Where(ordinal => BruteForce.Contains(stored[ordinal], pattern)), support.Ordinals);
            Assert.All(
                after.Graph.Children[feature], child => Assert.Empty(after.Supports[child].Ordinals.Except(support.Ordinals)));
        }
    }

    [Fact]
    public void A_stored_index_is_read_back_without_mining()
    {
        var input = new IndexInput(Expect.Segment(graphs), Expect.Settings(), Deadline.Never);
        var built = GpTreeIndexKind.Instance.Build(input);
        byte[] bytes = SectionWriter.ToBytes(writer => GpTreeIndexKind.Instance.Write(built, writer));

        // With no budget, mining again would find nothing.
        var read =
            GpTreeIndexKind.Instance.Read(new SectionReader(bytes), input with { Settings = Expect.Settings(("budget", 0)) });

        Assert.NotEmpty(read.Supports);
        Assert.Equal(built.Tree.Nodes.Span.ToArray(), read.Tree.Nodes.Span.ToArray());
        Assert.Equal(
            built.Forest.Trees.Select(tree => tree.Nodes.Span.ToArray()),
            read.Forest.Trees.Select(tree => tree.Nodes.Span.ToArray()));
        Assert.Equal(built.Graph.Children, read.Graph.Children);
        Assert.Equal(built.Supports.Select(support => support.Ordinals), read.Supports.Select(support => support.Ordinals));
    }

    [Fact]
    public async Task The_index_answers_from_a_mapped_file_after_a_restart()
    {
        // A small file is read into memory, so the graphs must be many.
        graphs.AddRange(Enumerable.Range(0, 1500).Select(_ => random.NextGraph(12, 0.1, connected: true)));
        var folder = Directory.CreateTempSubdirectory("graphsieve-");
        using (var first = Expect.Collection(graphs.AsRecords(), cache: folder.FullName))
        {
            await first.SearchAsync(hosts[0].AsQuery(), "gptree");
            first.Maintain();
        }

        using (var restarted = Expect.Collection([], cache: folder.FullName))
        {
            var result = await restarted.SearchAsync(hosts[1].AsQuery(), "gptree");

            var index = IndexOf(restarted);
            Assert.Equal(Expect.Hits(graphs.AsRecords(), hosts[1]), result.Ids());
            Assert.True(index.Tree.Nodes.IsMapped && index.Tree.Ordinals.IsMapped);
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task The_approximate_method_filters_a_large_segment_by_features_mined_from_a_sample()
    {
        List<GraphRecord> records =
            [.. Enumerable.Range(0, 1200).Select(index => random.PartOf(hosts[index / 300], 6)).AsRecords()];
        using var collection = Expect.Collection(records, Expect.Settings(("approximate", 1), ("budget", 50)));

        var result = await collection.SearchAsync(hosts[0].AsQuery(), "gptree");

        Assert.Equal(Expect.Hits(records, hosts[0]), result.Ids());
        Assert.InRange(result.Summary.Counters.Candidates, result.Hits.Count, records.Count / 2);
    }

    [Theory]
    [InlineData("budget", 0)]
    [InlineData("budget", 0.02)]
    [InlineData("feature_support", 0)]
    [InlineData("feature_support", 1)]
    [InlineData("prefix_support", 1)]
    [InlineData("significance", 1)]
    [InlineData("max_edges", 1)]
    public async Task No_setting_changes_an_answer(string setting, double value)
    {
        using var collection = Expect.Collection(graphs.AsRecords(), Expect.Settings((setting, value)));

        foreach (var host in hosts)
            Assert.Equal(Expect.Hits(graphs.AsRecords(), host), (await collection.SearchAsync(host.AsQuery(), "gptree")).Ids());
    }

    private static GpTreeIndex Build(IEnumerable<LabelledGraph> records) =>
        GpTreeIndexKind.Instance.Build(new IndexInput(Expect.Segment(records), Expect.Settings(), Deadline.Never));

    private static GpTreeIndex IndexOf(StandaloneCollection collection) =>
        collection.Snapshot.Segments.Single().Segment.Indexes.Find(GpTreeIndexKind.Instance, collection.Snapshot.State.Settings)!;

    private MiningResult Mine() =>
        GSpan.Mine(GraphStore.Of(graphs), new() { LeastSupport = edges => edges < 4 ? 1 : 8, MostEdges = 10 }, Deadline.Never);

    private List<FrequentPattern> Select(MiningResult mined, double significance, bool approximate) =>
        SignificantFeatures.Select(mined, graphs.Count, 8, significance, approximate, Deadline.Never);
}
