using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class StereoTests
{
    private const string Alanine = "N[C@@H](C)C(=O)O", Mirrored = "N[C@H](C)C(=O)O";

    private static readonly V1.SubgraphParameters WithStereo = new() { Stereo = true };

    [Theory]
    [InlineData("auto", V1.Matching.Plain)]
    [InlineData("auto", V1.Matching.Induced)]
    [InlineData("auto", V1.Matching.Exact)]
    [InlineData("scan", V1.Matching.Plain)]
    [InlineData("scan", V1.Matching.Exact)]
    [InlineData("ctree", V1.Matching.Plain)]
    [InlineData("ctree", V1.Matching.Exact)]
    [InlineData("gdindex", V1.Matching.Induced)]
    [InlineData("gdindex", V1.Matching.Exact)]
    public async Task Hits_and_mappings_are_those_of_brute_force_in_any_atom_order(string engine, V1.Matching matching)
    {
        var random = new Random(18);
        var isomers = RandomIsomer.Family(random, skeletons: 11, isomersOfEach: 6);
        var stored = isomers.ConvertAll(isomer => isomer.Write(random));
        using var collection = Collection(stored.Select(spelling => spelling.Text));
        await collection.SearchAsync(new() { Text = Alanine }, parameters: WithStereo);
        collection.Maintain();

        foreach (var query in isomers)
        {
            var (text, atoms) = query.Write(random);
            var result = await collection.SearchAsync(
                new() { Text = text }, engine, new V1.SubgraphParameters { Matching = matching, Stereo = true },
                new() { IncludeMappings = true });

            int[] expected = [.. Enumerable.Range(0, isomers.Count).Where(index =>
                isomers[index].Contains(query, matching == V1.Matching.Exact, matching == V1.Matching.Induced))];
            Assert.Equal([text, .. expected.Select(index => $"{index}")], (string[])[text, .. result.Ids()]);
            foreach (var (hit, index) in result.Hits.Zip(expected))
            {
                var pairs = hit.Mapping.OrderBy(pair => atoms[(int)pair.Query]);
                Assert.True(isomers[index].Shows(query, [.. pairs.Select(pair => stored[index].Atoms[(int)pair.Record])]));
            }
        }
    }

    [Theory]
    [InlineData("[#7][C@@H]([CH3])C=O", "0")]
    [InlineData("[#7][C@@?H]([CH3])C=O", "0 2")]
    [InlineData("[#7][C@H,N@H]([CH3])C=O", "1")]
    [InlineData("N[C@@]([H])(C)*", "0 1")]
    [InlineData("N[C@@]([H])(*)C=O", "0")]
    [InlineData("([#7][C@@H]([CH3])C=O)", "0")]
    [InlineData("[#6]/C=C/[#6]", "3")]
    [InlineData("[#6]/?C=C/?[#6]", "3 5")]
    [InlineData("*[C@@H](C)C(=O)O |$Q_e$|", "0")]
    [InlineData("SC[C@H](F)Cl |LN:1:1.3|", "6")]
    public async Task Patterns_and_drawn_queries_have_stereo_too(string query, string hits)
    {
        using var collection = Collection(
            [Alanine, Mirrored, "NC(C)C(=O)O", "C/C=C/C", @"C/C=C\C", "CC=CC", "SCC[C@H](F)Cl", "SCC[C@@H](F)Cl"]);

        var result = await collection.SearchAsync(new() { Text = query }, parameters: WithStereo);

        Assert.Equal(hits, string.Join(' ', result.Ids()));
    }

    [Fact]
    public async Task A_record_is_a_query_with_the_stereo_of_its_text()
    {
        using var collection = Collection([Alanine, Mirrored, "C[C@H](N)C(=O)OC"]);

        var result = await collection.SearchAsync(new() { RecordId = "0" }, parameters: WithStereo);

        Assert.Equal(["0", "2"], result.Ids());
    }

    [Theory]
    [InlineData(Alanine, false, "without --stereo")]
    [InlineData(Alanine, true, null)]
    [InlineData("C[C@H](C)O", true, "atom 1 is no stereo centre")]
    [InlineData("CC=[C@]=CC", true, "allenes")]
    [InlineData("C[Pt@SP1](F)(Cl)Br", true, "metal centres")]
    public async Task The_reply_says_which_marks_are_not_matched(string query, bool stereo, string? note)
    {
        using var collection = Collection([Alanine]);

        var result = await collection.SearchAsync(
            new() { Text = query }, parameters: new V1.SubgraphParameters { Stereo = stereo });

        Assert.Equal(note is null ? 0 : 1, result.Summary.Notes.Count);
        Assert.All(result.Summary.Notes, text => Assert.Contains(note!, text));
    }

    [Fact]
    public async Task The_index_is_built_on_first_use_prunes_and_outlasts_merges_and_restarts()
    {
        string cache = Directory.CreateTempSubdirectory().FullName;
        string[] texts = [.. Enumerable.Repeat<string[]>([Alanine, Mirrored, "NC(C)C(=O)O"], 30).SelectMany(three => three)];
        using (var collection = Collection(texts, cache))
        {
            collection.Maintain();
            Assert.Null(IndexOf(collection));
            var first = await collection.SearchAsync(new() { Text = Alanine }, parameters: WithStereo);
            Assert.Equal((30, 90), (first.Hits.Count, (int)first.Summary.Counters.Candidates));
            collection.Maintain();
            collection.Delete("0", "1", "2");
            collection.Put(Records(texts[..30], firstId: 90));
            collection.Maintain();
        }

        using (var reopened = Collection([], cache))
        {
            var result = await reopened.SearchAsync(new() { Text = Alanine }, parameters: WithStereo);

            Assert.NotNull(IndexOf(reopened));
            Assert.Equal(Enumerable.Range(1, 39).Select(index => $"{3 * index}"), result.Ids());
            Assert.Equal(78, result.Summary.Counters.Candidates);
        }

        Directory.Delete(cache, recursive: true);

        static StereoIndex? IndexOf(StandaloneCollection collection) =>
            collection.Snapshot.Segments.Single().Segment.Indexes.Find(StereoIndex.Kind, IndexSettings.Defaults);
    }

    [Theory]
    [InlineData("[C@H]", "[C@@H]")]
    [InlineData("[C@@H]", "[C@H]")]
    public async Task Symmetric_side_chains_do_not_multiply_the_work_of_telling_epimers_apart(string first, string last)
    {
        using var collection = Collection([Peptide("[C@H]", "[C@H]"), Peptide(first, last)]);

        var result = await collection.SearchAsync(
            new() { RecordId = "0" }, parameters: WithStereo, options: new() { TimeoutSeconds = 30 });

        Assert.Equal(["0"], result.Ids());

        static string Peptide(string first, string last) => $"N{first}(C)C(=O)"
            + string.Concat(Enumerable.Repeat("N[C@H](Cc1ccccc1)C(=O)N[C@H](C(C)(C)C)C(=O)", 20)) + $"N{last}(C)C(=O)O";
    }

    [Fact]
    public async Task A_collection_of_plain_graphs_refuses_the_option()
    {
        using var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(new GraphRecord("a", new LabelledGraph(["C"], [])));

        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(new() { Text = "C" }, parameters: WithStereo));

        Assert.Contains("no stereo", error.Message);
    }

    private static IEnumerable<GraphRecord> Records(IEnumerable<string> texts, int firstId = 0) => texts.Select((text, index) =>
        RecordReader.ReadOne(text, new ReadOptions { Format = V1.Format.Smiles }).Record with { Id = $"{firstId + index}" });

    private static StandaloneCollection Collection(IEnumerable<string> texts, string? cache = null)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: cache);
        collection.Put(Records(texts));
        return collection;
    }
}
