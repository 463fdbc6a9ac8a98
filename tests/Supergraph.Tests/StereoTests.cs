using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Supergraph.Tests;

public sealed class StereoTests
{
    private static readonly V1.SupergraphParameters WithStereo = new() { Stereo = true };

    [Theory]
    [InlineData(RecordKind.Molecule)]
    [InlineData(RecordKind.Pattern)]
    public async Task Hits_and_mappings_of_every_engine_are_those_of_brute_force(RecordKind kind)
    {
        var random = new Random(19);
        var isomers = RandomIsomer.Family(random, skeletons: 12, isomersOfEach: 6);
        var stored = isomers.ConvertAll(isomer => isomer.Write(random));
        using var collection = Expect.Collection(
            Records(stored.Select(spelling => spelling.Text), V1.Format.Smiles).Select(record => record with { Kind = kind }));

        foreach (var query in isomers)
        {
            var (text, atoms) = query.Write(random);
            int[] expected = [.. Enumerable.Range(0, isomers.Count).Where(index => query.Contains(isomers[index]))];
            foreach (string engine in Expect.Engines)
            {
                var result = await collection.SearchAsync(
                    new() { Text = text }, engine, WithStereo, new() { IncludeMappings = true });

                Assert.Equal([text, .. expected.Select(index => $"{index}")], (string[])[text, .. result.Ids()]);
                foreach (var (hit, index) in result.Hits.Zip(expected))
                {
                    var pairs = hit.Mapping.OrderBy(pair => stored[index].Atoms[(int)pair.Record]);
                    Assert.True(query.Shows(isomers[index], [.. pairs.Select(pair => atoms[(int)pair.Query])]));
                }
            }
        }
    }

    [Theory]
    [InlineData("N[C@@H](C)C(=O)O", true, "0 2 3")]
    [InlineData("NC(C)C(=O)O", true, "2 3")]
    [InlineData("NC(C)C(=O)O", false, "0 1 2 3")]
    public async Task Stored_SMARTS_asks_for_its_stereo_only_with_the_option(string query, bool stereo, string hits)
    {
        using var collection = Expect.Collection(Records(
            ["[#7][C@@H]([CH3])C=O", "[#7][C@H]([CH3])C=O", "[#7][C@@?H]([CH3])C=O", "C!@C"], V1.Format.Smarts));

        var result = await collection.SearchAsync(
            new() { Text = query }, parameters: new V1.SupergraphParameters { Stereo = stereo });

        Assert.Equal(hits, string.Join(' ', result.Ids()));
    }

    private static IEnumerable<GraphRecord> Records(IEnumerable<string> texts, V1.Format format) => texts.Select((text, index) =>
        RecordReader.ReadOne(text, new ReadOptions { Format = format }).Record with { Id = $"{index}" });
}
