using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Subgraph;
using GraphSieve.Testing;

namespace GraphSieve.Search.Tests;

/// <summary>Computed properties, columns and <c>without</c> as a chemist uses them.</summary>
public sealed class MoleculePropertyTests : IDisposable
{
    private static readonly GraphRecord[] Molecules =
    [
        Molecule("m10", "Clc1ccncc1"), Molecule("m2", "CCc1ccncc1"),
        Molecule("m1", "c1ccncc1") with { Properties = [new("activity", PropertyValue.Of("high"))] },
        Molecule("m02", "CC[C@H](C)O") with { Properties = [new("mol.weight", PropertyValue.Of(1000))] },
        Molecule("M3", "CC[C@@H](C)O"),
    ];

    private readonly string cache = Directory.CreateTempSubdirectory("graphsieve-").FullName;
    private readonly StandaloneCollection collection = new(SubgraphFamily.Instance);

    public MoleculePropertyTests() => collection.Put(Molecules);

    public void Dispose()
    {
        collection.Dispose();
        Directory.Delete(cache, recursive: true);
    }

    [Fact]
    public async Task Pyridines_with_no_halogen_come_lightest_first()
    {
        var result = await SearchAsync(
            "c1ccncc1", new() { Without = { new V1.Query { Text = "[F,Cl,Br,I]" } }, Sort = new() { Property = "mol.weight" } });
        Assert.Equal([("m1", 79.102), ("m2", 107.156)], result.Hits.Select(hit => (hit.Id, hit.SortValue.Number)));
    }

    [Fact]
    public async Task A_stored_property_wins_over_the_computed_one() => Assert.Equal(
        ["m10", "m02"], (await SearchAsync("C", new() { Filter = new() { Expression = "mol.weight > 110" } })).Ids());

    [Fact]
    public async Task A_record_is_found_by_its_canonical_SMILES()
    {
        string smiles = Smiles.Canonical(Molecule("", "O[C@@H](C)CC"));
        var filter = new V1.Filter { Expression = $"mol.smiles = '{smiles}'" };
        var options = new V1.SearchOptions { Filter = filter, Columns = { "mol.smiles" } };
        var hit = Assert.Single((await SearchAsync("C", options)).Hits);
        Assert.Equal(("m02", smiles), (hit.Id, hit.Record.Properties["mol.smiles"].Text));
    }

    [Fact]
    public async Task Ids_sort_in_natural_order() => Assert.Equal(
        ["M3", "m1", "m02", "m2", "m10"], (await SearchAsync("C", new() { Sort = new() { Property = "id" } })).Ids());

    [Theory]
    [InlineData(false, "mol.formula")]
    [InlineData(true, "activity mol.formula")]
    public async Task Columns_come_alone_or_beside_the_stored_properties(bool withStored, string names)
    {
        var options = new V1.SearchOptions { Columns = { "mol.formula" }, IncludeProperties = withStored };
        var record = (await SearchAsync("C", options)).Hits[2].Record;
        Assert.Equal((names, "C5H5N"), (string.Join(' ', record.Properties.Keys), record.Properties["mol.formula"].Text));
        Assert.Null(record.Graph);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "M3")]
    public async Task Without_matches_stereo_if_the_search_does(bool stereo, string ids)
    {
        var result = await collection.SearchAsync(
            new() { Text = "O" }, parameters: new V1.SubgraphParameters { Stereo = stereo },
            options: new() { Without = { new V1.Query { RecordId = "m02" } } });
        Assert.Equal(ids, string.Join(' ', result.Ids()));
    }

    [Theory]
    [InlineData("mol.wieght", "mol.weight")]
    [InlineData("LogP", "mol.logp")]
    [InlineData("Activty", "activity")]
    [InlineData("ID", "id")]
    public async Task An_unknown_name_is_refused_with_the_nearest(string name, string nearest)
    {
        foreach (var (options, field) in new (V1.SearchOptions, string)[]
        {
            (new() { Sort = new() { Property = name } }, "options.sort.property"),
            (new() { Columns = { "id", name } }, "options.columns[1]"),
        })
        {
            var error = await Assert.ThrowsAsync<GraphSieveException>(() => SearchAsync("C", options));
            Assert.Equal((Fault.UnknownProperty, field), (error.Fault, error.Field));
            Assert.EndsWith($"did you mean '{nearest}'?", error.Message, StringComparison.Ordinal);
            options.AllowUnknownProperties = true;
            Assert.Equal(Molecules.Length, (await SearchAsync("C", options)).Hits.Count);
        }
    }

    [Fact]
    public async Task A_bad_structure_in_without_is_refused_with_its_place()
    {
        var options = new V1.SearchOptions { Without = { new V1.Query { Text = "N" }, new V1.Query { Text = "C1CC" } } };
        var error = await Assert.ThrowsAsync<GraphSieveException>(() => SearchAsync("C", options));
        Assert.Equal("options.without[1].text", error.Field);
    }

    [Fact]
    public async Task Only_a_filter_or_a_sort_builds_a_column_and_a_restart_finds_it()
    {
        var options = new V1.SearchOptions
        {
            Filter = new() { Expression = "mol.logp < 1.5" },
            Sort = new() { Property = "mol.formula" },
            Columns = { "mol.tpsa" },
        };
        V1.SearchResult first;
        using (var cached = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: cache))
        {
            cached.Put(Enumerable.Range(0, 100).Select(index => Molecules[index % Molecules.Length] with { Id = $"{index}" }));
            first = await cached.SearchAsync(new() { Text = "C" }, options: options);
            cached.Maintain();
        }

        var files = Directory.GetFiles(cache, "*.mol.*", SearchOption.AllDirectories);
        Assert.Equal([".formula", ".logp"], files.Select(Path.GetExtension).Order());
        using var restarted = new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: cache);
        Assert.Equal(0, restarted.Snapshot.RecordsWithout([ComputedColumn.Find("mol.formula", RecordKind.Molecule)!]));
        Assert.Equal(60, first.Hits.Count);
        Assert.Equal(first.Hits, (await restarted.SearchAsync(new() { Text = "C" }, options: options)).Hits);
    }

    private static GraphRecord Molecule(string id, string smiles) =>
        new(id, Smiles.Read(smiles).Graph) { Kind = RecordKind.Molecule, Source = smiles, Notation = Notation.Smiles };

    private Task<V1.SearchResult> SearchAsync(string query, V1.SearchOptions options) =>
        collection.SearchAsync(new() { Text = query }, options: options);
}
