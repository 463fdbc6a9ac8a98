using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Testing;
using GraphSieve.V1;

namespace GraphSieve.Similarity.Tests;

/// <summary>The bits of Morgan fingerprints, and what a caller is told about a comparison of them.</summary>
public sealed class FingerprintTests
{
    // The bits are those that RDKit 2022.09.3 gives.
    [Theory]
    [InlineData("C", 2, 2048, "1264")]
    [InlineData("CO", 2, 2048, "807 1057 1155")]
    [InlineData("CC(=O)Oc1ccccc1C(=O)O", 2, 2048,
        "389 456 650 695 807 909 1017 1035 1047 1057 1088 1199 1380 1410 1447 1468 1616 1729 1750 1775 1873 1917 1970 1991")]
    [InlineData("C1CC1", 2, 2048, "2 926 1028")]
    [InlineData("[Na+].[O-]C#N", 2, 2048, "100 674 715 790 1097 1213 1384")]
    [InlineData("[2H]C([2H])O", 2, 2048, "28 807 1057 1155 1552 1643")]
    [InlineData("[13CH3][18F]", 2, 2048, "250 1057 1928")]
    [InlineData("[14CH3][125I]", 2, 2048, "660 686 1062")]
    [InlineData("*c1cc[nH]c1", 2, 2048, "226 276 443 587 758 1114 1145 1151 1380 1506 1522 1750 1754 1873 1879")]
    [InlineData("CC(C)CC1CC1", 3, 1000, "58 77 94 272 405 423 515 518 601 607 636 737 787 933 959")]
    [InlineData("CCN", 0, 64, "16 19 33")]
    public void A_molecule_has_the_bits_that_RDKit_sets(string smiles, int radius, int length, string bits) =>
        Assert.Equal(bits, BitsOf(Smiles.Read(smiles).Graph, new MorganOptions(radius, length)));

    [Fact]
    public void A_plain_graphs_bits_follow_its_labels_and_not_the_order_of_its_vertices()
    {
        var (random, options) = (new Random(11), new MorganOptions(Radius: 2, Length: 16_384));
        for (int trial = 0; trial < 200; trial++)
        {
            var graph = random.NextGraph(1 + random.Next(20), random.NextDouble() / 2, 3, 2);
            var relabelled = new LabelledGraph(["other", .. graph.Labels[1..]], graph.Edges);
            string bits = BitsOf(graph, options);

            Assert.Equal(bits, BitsOf(random.Shuffled(graph), options));
            Assert.NotEqual(bits, BitsOf(relabelled, options));
        }
    }

    [Fact]
    public void A_comparison_gives_the_score_and_the_atoms_that_the_shared_bits_cover()
    {
        var request = new CompareGraphsRequest
        {
            Query = new() { Text = "CCCCO.[Na+]" },
            Target = new() { Text = "[Na+].[H]N([H])CCCC" },
            Measure = SimilarityMeasure.Tanimoto,
        };
        var response = Comparison.Run(request, Deadline.Never);

        Assert.Equal((7 / 17.0, 10 / 17.0), (response.Similarity, response.Distance));
        Assert.Equal([0, 1, 2, 3, 5], response.Coverage.QueryVertices);
        Assert.Equal([0, 4, 5, 6, 7], response.Coverage.RecordVertices);
    }

    [Fact]
    public void A_comparison_takes_the_radius_that_it_is_given()
    {
        var request = new CompareGraphsRequest { Query = new() { Text = "CCCO" }, Target = new() { Text = "CCCCO" } };
        request.FingerprintRadius = 0;
        Assert.Equal(1, Comparison.Run(request, Deadline.Never).Similarity);

        request.FingerprintRadius = 5;
        var error = Assert.Throws<GraphSieveException>(() => Comparison.Run(request, Deadline.Never));
        Assert.Equal("fingerprint_radius", error.Field);
    }

    [Theory]
    [InlineData("""{ "minSimilarity": 1.01 }""", "parameters.min_similarity")]
    [InlineData("""{ "minSimilarity": -0.1 }""", "parameters.min_similarity")]
    [InlineData("""{ "minSimilarity": "NaN" }""", "parameters.min_similarity")]
    [InlineData("""{ "minSimilarity": 0.5, "within": 0.5 }""", "parameters.min_similarity")]
    [InlineData("""{ "minSimilarity": 0.5, "measure": 1 }""", "parameters.min_similarity")]
    [InlineData("""{ "minSimilarity": 0.5, "beyond": 0.5 }""", "parameters.beyond")]
    [InlineData("""{ "measure": 5, "within": 2 }""", "parameters.within")]
    [InlineData("""{ "tversky": { "alpha": -1 } }""", "parameters.tversky.alpha")]
    [InlineData("""{ "tversky": {}, "measure": 3 }""", "parameters.tversky")]
    public async Task Tanimoto_parameters_that_make_no_sense_are_refused_by_name(string json, string field)
    {
        var graph = Samples.Graph("AB", "01");
        using var collection = Samples.Collection([graph]);
        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(graph.AsQuery(), parameters: SimilarityParameters.Parser.ParseJson(json)));

        Assert.Equal((Fault.InvalidArgument, field), (error.Fault, error.Field));
    }

    [Theory]
    [InlineData("[C,N]O", "SMARTS")]
    [InlineData("t # 0\nv 0 C\n", "hydrogens")]
    public async Task Molecules_are_not_compared_with_a_pattern_or_a_plain_graph(string query, string reason)
    {
        using var collection = Holding("CO");
        var error = await Assert.ThrowsAsync<GraphSieveException>(
            () => collection.SearchAsync(new() { Text = query }, parameters: new SimilarityParameters { MinSimilarity = 0 }));

        Assert.Equal(Fault.UnsupportedQuery, error.Fault);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_molecule_is_compared_with_plain_graphs_by_its_labels()
    {
        using var collection = Samples.Collection([Samples.Graph("OCC", "01 12"), Samples.Graph("NCC", "01 12")]);
        var result =
            await collection.SearchAsync(new() { Text = "CCO" }, parameters: new SimilarityParameters { MinSimilarity = 1 });

        Assert.Equal(["0"], result.Ids());
        Assert.Contains("labels alone", result.Summary.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fraction_of_a_whole_number_measure_gets_a_note()
    {
        var graph = Samples.Graph("AB", "01");
        using var collection = Samples.Collection([graph]);
        var result = await collection.SearchAsync(graph.AsQuery(), parameters: new SimilarityParameters { Within = 0.7 });

        Assert.Contains("within 0.7 acts as 0", result.Summary.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unfinished_edit_search_of_molecules_suggests_Tanimoto()
    {
        using var collection = Holding("CCO");
        var options = new SearchOptions { TimeoutSeconds = 1e-7, AllowPartial = true };
        var result = await collection.SearchAsync(new() { Text = "CCN" }, options: options);

        Assert.False(result.Summary.Complete);
        Assert.Contains("tanimoto", result.Summary.Notes.Single(), StringComparison.Ordinal);
    }

    private static StandaloneCollection Holding(string smiles)
    {
        var collection = new StandaloneCollection(SimilarityFamily.Instance);
        var record = new GraphRecord("0", Smiles.Read(smiles).Graph);
        collection.Put(record with { Kind = RecordKind.Molecule, Source = smiles, Notation = Notation.Smiles });
        return collection;
    }

    private static string BitsOf(LabelledGraph graph, MorganOptions options)
    {
        var store = GraphStore.Of(graph);
        return string.Join(' ', new MorganFingerprinter(store, options, Deadline.Never).Bits(store[0]).ToArray().Order());
    }
}
