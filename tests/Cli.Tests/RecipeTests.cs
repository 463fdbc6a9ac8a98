using GraphSieve.Formats;

namespace GraphSieve.Cli.Tests;

/// <summary>The jobs of docs/recipes.md, each as one command.</summary>
public sealed class RecipeTests(TestServer server) : IClassFixture<TestServer>
{
    private string Library => server.Write("library.csv", $"""
        name,smiles,active
        nicotine,CN1CCC[C@H]1c1cccnc1,1
        chloropyridine,Clc1ccccn1,1
        pyridine,c1ccncc1,0
        quinone,O=C1C=CC(=O)C=C1,1
        heavy,{new string('C', 40)}c1cccnc1,0
        niacin,OC(=O)c1cccnc1,0

        """);

    [Fact]
    public async Task The_actives_with_a_scaffold_as_an_SD_file() => Assert.Equal(
        ["nicotine", "chloropyridine"],
        await IdsAsync("actives.sdf", "search", "substructure", "c1ccncc1", "--in", Library, "--where", "active = 1", "--out"));

    [Fact]
    public async Task A_library_without_its_PAINS()
    {
        string pains = server.Write("pains.smarts", "O=[#6]1[#6]=[#6][#6](=O)[#6]=[#6]1 quinone\n");

        Assert.Equal(
            ["nicotine", "chloropyridine", "pyridine", "heavy", "niacin"],
            await IdsAsync("clean.csv", "screen", Library, "--against", pains, "--clean"));
    }

    [Fact]
    public async Task The_most_similar_under_500_Da() => Assert.Equal(
        ["niacin", "nicotine"],
        (await IdsAsync(
            "similar.xlsx", "search", "similar", "CCCCCCc1cccnc1", "--measure", "tanimoto", "--top", "2", "--in", Library,
            "--where", "mol.weight < 500", "--out")).Order());

    [Fact]
    public async Task Pyridines_with_no_halogen_lightest_first() => Assert.Equal(
        ["pyridine", "niacin", "nicotine", "heavy"],
        await IdsAsync(
            "light.smi", "search", "substructure", "c1ccncc1", "--in", Library, "--without", "[F,Cl,Br,I]",
            "--sort", "mol.weight", "--out"));

    [Fact]
    public async Task What_two_libraries_share_salts_aside()
    {
        string vendor = server.Write("vendor.smi", "[Na+].[O-]C(=O)c1cccnc1 V-1\nCCO V-2\nOCC V-3\n");

        var outcome =
            await Outcome.OfAsync("duplicates", "--in", Library, "--in", vendor, "--parent", "--shared", "--output", "csv");

        Assert.Equal(["niacin", "V-1"], outcome.Lines[1..].Select(line => line.Split(',')[2]));
    }

    /// <summary>Runs a command whose last flag takes the file to write, and reads that file's ids.</summary>
    private async Task<List<string>> IdsAsync(string name, params string[] args)
    {
        string path = Path.Combine(server.Folder, name);
        Assert.Equal(0, (await Outcome.OfAsync([.. args, path])).Code);
        return [.. RecordReader.ReadFile(path, new ReadOptions()).Select(item => item.Entry!.Record.Id)];
    }
}
