using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Testing;

namespace GraphSieve.Subgraph.Tests;

public sealed class DrawnQueryTests
{
    private const string PhenylR1 = """
        scaffold


          7  7  0  0  0  0  0  0  0  0999 V2000
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 C   0  0
            0.0000    0.0000    0.0000 R#  0  0
          1  2  2  0
          2  3  1  0
          3  4  2  0
          4  5  1  0
          5  6  2  0
          6  1  1  0
          1  7  1  0
        M  RGP  1   7   1
        M  END
        """;

    public static TheoryData<string, bool> Engines { get; } = new()
    {
        { "auto", false }, { "auto", true }, { "scan", false }, { "scan", true }, { "ctree", false }, { "ctree", true },
        { "gdindex", true },
    };

    [Theory]
    [MemberData(nameof(Engines))]
    public Task A_drawing_finds_what_its_written_out_forms_do_by_brute_force(string engine, bool induced) => CompareAsync(
        engine, induced, V1.Format.Unspecified, RandomDrawings.NextDrawing);

    [Theory]
    [MemberData(nameof(Engines))]
    public Task Component_groups_and_computed_primitives_match_as_brute_force_says(string engine, bool induced) => CompareAsync(
        engine, induced, V1.Format.Smarts, RandomDrawings.NextGroupedPattern);

    [Fact]
    public async Task A_mapping_has_the_atom_numbers_of_the_text_for_whichever_alternative_matched()
    {
        using var collection = Collection(["OC1CCN1", "N1CCCC1O"]);

        var result = await collection.SearchAsync(
            new V1.Query { Text = "*O.N1CCC1* |$;;;;;;XH_p$,m:0:3.4,LN:4:1.2|" }, options: new() { IncludeMappings = true });

        Assert.Equal(
            ["1:0 2:4 3:1 4:2 5:3", "1:5 2:0 3:4 4:3 5:1"],
            result.Hits.Select(hit => string.Join(' ', hit.Mapping.Select(pair => $"{pair.Query}:{pair.Record}"))));
    }

    [Fact]
    public async Task An_R_group_matches_any_substituent_in_a_query_text_and_in_a_stored_record_that_is_the_query()
    {
        using var collection = Collection(["c1ccccc1", "Cc1ccccc1", "c1ccc2ccccc2c1", PhenylR1]);

        var result = await collection.SearchAsync(new V1.Query { Text = PhenylR1 });

        Assert.Equal(["1", "3"], result.Ids());
        Assert.Contains("any atom but an implicit hydrogen", Assert.Single(result.Summary.Notes));
        Assert.Equal(["1", "3"], (await collection.SearchAsync(new V1.Query { RecordId = "3" })).Ids());
    }

    [Theory]
    [InlineData("*1C=CC=C1", "0 1")]
    [InlineData("*=C1C=CC=CN1", "2 3")]
    public async Task A_star_in_SMILES_finds_a_ring_whether_or_not_its_atom_makes_it_aromatic(string text, string hits)
    {
        using var collection = Collection(["c1ccoc1", "C1C=CC=C1", "O=c1cccc[nH]1", "C=C1C=CC=CN1"]);

        Assert.Equal(hits, string.Join(' ', (await collection.SearchAsync(new V1.Query { Text = text })).Ids()));
    }

    [Fact]
    public async Task A_query_with_too_many_alternatives_is_refused_with_the_limit()
    {
        using var collection = Collection(["CC"]);
        var query = new V1.Query { Text = "CCCCCC |LN:1:1.9,2:1.9,3:1.9,4:1.9|" };

        var error = await Assert.ThrowsAsync<GraphSieveException>(() => collection.SearchAsync(query));

        Assert.Equal((Fault.LimitExceeded, "query.text"), (error.Fault, error.Field));
        Assert.Contains("4,096", error.Message);
    }

    [Fact]
    public async Task Component_groups_are_checked_in_a_molecule_of_more_than_64_atoms()
    {
        string chain = new('C', 70);
        using var collection = Collection([$"O.O{chain}O", $"O.O{chain}"]);

        Assert.Equal(["0"], (await collection.SearchAsync(new V1.Query { Text = "(O.O)" })).Ids());
    }

    private static StandaloneCollection Collection(IEnumerable<string> texts)
    {
        var collection = new StandaloneCollection(SubgraphFamily.Instance);
        collection.Put(texts.Select((text, index) => RecordReader.ReadOne(text, new()).Record with { Id = $"{index}" }));
        collection.Maintain();
        return collection;
    }

    private static async Task CompareAsync(string engine, bool induced, V1.Format format, Func<Random, RandomDrawing> next)
    {
        var random = new Random(15);
        string[] texts = [.. Enumerable.Range(0, 150).Select(_ => random.NextMolecule())];
        var molecules = Array.ConvertAll(texts, text => Smiles.Read(text).Graph);
        using var collection = Collection(texts);
        var parameters = new V1.SubgraphParameters { Matching = induced ? V1.Matching.Induced : V1.Matching.Plain };
        int hits = 0;
        for (int round = 0; round < 30; round++)
        {
            var (text, written) = next(random);
            var query = new V1.Query { Text = text, Format = format };
            var forms = Array.ConvertAll(written, form => Smarts.Read(form).Pattern!);
            string[] expected = [.. Enumerable.Range(0, texts.Length)
                .Where(index => forms.Any(form => BruteForce.Contains(molecules[index], form, induced)))
                .Select(index => $"{index}")];

            var result = await collection.SearchAsync(query, engine, parameters, new() { IncludeMappings = true });
            var counted = await collection.SearchAsync(query, engine, parameters, new() { CountOnly = true });

            Assert.Equal([query.Text, .. expected], (string[])[query.Text, .. result.Ids()]);
            Assert.Equal(expected.Length, counted.Summary.Count);
            foreach (var hit in format == V1.Format.Smarts ? result.Hits : [])
            {
                int[] images = [.. hit.Mapping.Select(pair => (int)pair.Record)];
                Assert.True(BruteForce.IsEmbedding(molecules[int.Parse(hit.Id, null)], forms[0], images, induced));
            }

            hits += expected.Length;
        }

        Assert.InRange(hits, 60, 4000);
    }
}
