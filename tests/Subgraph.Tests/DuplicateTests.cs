using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class DuplicateTests
{
    [Fact]
    public async Task Groups_and_exact_lookups_of_plain_graphs_are_those_of_a_scan_also_after_a_merge()
    {
        var random = new Random(18);
        var graphs = Enumerable.Range(0, 400).Select(_ => random.NextGraph(random.Next(1, 5), 0.4)).ToList();

        // Colour refinement cannot tell a hexagon from two triangles.
        graphs.AddRange([Cycles(6), Cycles(3, 3), Cycles(6)]);
        var exact = new V1.SubgraphParameters { Matching = V1.Matching.Exact };
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(graphs[..300].AsRecords());
        await ListAsync(new(), collection);
        collection.Delete("0");
        collection.Put(graphs[300..].AsRecords(300));
        collection.Maintain();

        SortedSet<string> expected = new(StringComparer.Ordinal);
        foreach (var graph in graphs)
        {
            string[] scanned = (await collection.SearchAsync(graph.AsQuery(), SearchFamily.Scan, exact)).Ids();
            var lookup = await collection.SearchAsync(graph.AsQuery(), parameters: exact);
            Assert.Equal(scanned, lookup.Ids());
            Assert.InRange(lookup.Summary.Counters.Candidates, 0, scanned.Length + (graph.VertexCount == 6 ? 2 : 0));
            if (scanned.Length > 1)
                expected.Add(string.Join(' ', scanned));
        }

        Assert.Contains("400 402", expected);
        Assert.Equal(expected, Groups(await ListAsync(new(), collection)));
    }

    [Theory]
    [InlineData("", "0 1 2 3")]
    [InlineData("stereo", "0 2|1 2")]
    [InlineData("parent", "0 1 2 3 4")]
    [InlineData("tautomers", "0 1 2 3 5")]
    [InlineData("stereo parent tautomers", "0 2 4 5|1 2 5|3 5")]
    public async Task A_racemate_or_an_enol_joins_each_enantiomer_without_uniting_the_two(string flags, string groups)
    {
        using var collection = Molecules(
            "CC[C@H](C)C(C)=O", "CC[C@@H](C)C(C)=O", "CC[C@H](C)C(C)=O |&1:2|", "CCC(C)C(C)=O", "O.CC[C@H](C)C(C)=O",
            "CCC(C)=C(C)O");
        var request = new V1.ListDuplicatesRequest
        {
            Stereo = flags.Contains("stereo"),
            Parent = flags.Contains("parent"),
            Tautomers = flags.Contains("tautomers"),
        };

        Assert.Equal(groups.Split('|'), Groups(await ListAsync(request, collection)));
    }

    [Fact]
    public async Task More_keys_than_one_range_holds_come_in_small_messages_with_no_group_lost()
    {
        const int Pairs = 35_000;
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(Enumerable.Range(0, 2 * Pairs)
            .Select(index => new LabelledGraph([$"{index % Pairs / 200}", $"x{index % Pairs % 200}"], [])).AsRecords());

        var responses = await ListAsync(new(), collection);

        Assert.All(responses, response => Assert.InRange(response.CalculateSize(), 1, 100_000));
        Assert.Equal(
            Enumerable.Range(0, Pairs).Select(id => $"{id} {id + Pairs}").Order(StringComparer.Ordinal), Groups(responses));
        Assert.Equal(new V1.DuplicateSummary { Groups = Pairs, Members = 2 * Pairs, Records = 2 * Pairs }, responses[^1].Summary);
    }

    private static LabelledGraph Cycles(params int[] sizes) => new(
        [.. Enumerable.Repeat("c", sizes.Sum())],
        [
            .. sizes.SelectMany((size, cycle) => Enumerable.Range(0, size)
                .Select(step => new Edge(sizes[..cycle].Sum() + step, sizes[..cycle].Sum() + ((step + 1) % size), "e"))),
        ]);

    private static StandaloneCollection Molecules(params string[] texts)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(texts.Select((text, index) =>
            RecordReader.ReadOne(text, new ReadOptions { Format = V1.Format.Smiles }).Record with { Id = $"{index}" }));
        return collection;
    }

    private static async Task<List<V1.ListDuplicatesResponse>> ListAsync(
        V1.ListDuplicatesRequest request, StandaloneCollection collection)
    {
        request.Collections.Add(collection.Name);
        var source = await KeyedSnapshot.OpenAsync(
            collection.Pipeline, DuplicateListing.SelectionsOf(request)[0], DuplicateListing.LevelOf(request), request.Stereo,
            CancellationToken.None);
        return await new DuplicateListing(request, [source]).RunAsync(CancellationToken.None).ToListAsync();
    }

    private static IEnumerable<string> Groups(List<V1.ListDuplicatesResponse> responses) => responses
        .SelectMany(response => response.Members).GroupBy(member => member.Group, member => member.Id)
        .Select(ids => string.Join(' ', ids)).Order(StringComparer.Ordinal);
}
