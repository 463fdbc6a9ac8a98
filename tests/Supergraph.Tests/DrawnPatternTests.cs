using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Supergraph.Tests;

public sealed class DrawnPatternTests
{
    [Fact]
    public async Task Stored_drawings_and_component_groups_match_as_their_written_out_forms_do_by_brute_force()
    {
        var random = new Random(15);
        RandomDrawing[] patterns =
            [.. Enumerable.Range(0, 60).Select(index => index % 2 == 0 ? random.NextDrawing() : random.NextGroupedPattern())];
        var forms = Array.ConvertAll(patterns, pattern => Array.ConvertAll(pattern.Forms, form => Smarts.Read(form).Pattern!));
        using var collection = Expect.Collection(patterns.Select((pattern, index) =>
            Record($"{index}", pattern.Text, index % 4 == 0 ? V1.Format.Smiles : V1.Format.Smarts)));
        collection.Maintain();

        for (int round = 0; round < 60; round++)
        {
            string smiles = random.NextMolecule();
            var molecule = Smiles.Read(smiles).Graph;
            var expected = Enumerable.Range(0, forms.Length)
                .Where(index => forms[index].Any(form => BruteForce.Contains(molecule, form)));
            await collection.OfEveryEngineAsync(new() { Text = smiles }, [.. expected.Select(index => $"{index}")]);
        }
    }

    [Fact]
    public async Task A_mapping_has_the_stored_atom_numbers_for_whichever_alternative_matched()
    {
        using var collection = Expect.Collection([Record("a", "*OCN |$XH_p$,LN:2:1.2|", V1.Format.Smiles)]);

        var result = await collection.SearchAsync(new() { Text = "NCCO" }, options: new() { IncludeMappings = true });

        Assert.Equal([(0, 3), (2, 2), (3, 1)], result.Hits.Single().Mapping.Select(pair => ((int)pair.Query, (int)pair.Record)));
    }

    [Fact]
    public async Task A_stored_text_with_a_feature_that_cannot_be_applied_still_compiles_and_the_reply_says_so()
    {
        var stored = Record("old", "OCCCCN", V1.Format.Smarts) with { Source = "OCCCCN |LN:1:1.9,2:1.9,3:1.9,4:1.9|" };
        using var collection = Expect.Collection([stored]);

        var result = await collection.SearchAsync(new() { Text = "NCCCCO" });

        Assert.Equal(["old"], result.Ids());
        Assert.Contains("'old' is not applied in full", Assert.Single(result.Summary.Notes));
    }

    [Fact]
    public async Task The_reply_says_why_a_stored_molecule_with_a_star_is_not_found()
    {
        using var collection = Expect.Collection([Record("phenyl", "*c1ccccc1", V1.Format.Smiles)]);

        var result = await collection.SearchAsync(new() { Text = "Cc1ccccc1" });

        Assert.Empty(result.Hits);
        Assert.Contains("a collection of patterns", Assert.Single(result.Summary.Notes));
    }

    private static GraphRecord Record(string id, string text, V1.Format format) =>
        RecordReader.ReadOne(text, new ReadOptions { Format = format }).Record with { Id = id };
}
