using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Indexes.Tests;

public sealed class EnvironmentIndexTests
{
    [Fact]
    public void Environments_that_find_no_room_lose_no_hit()
    {
        var random = new Random(1);
        var store = GraphStore.Of(Enumerable.Range(0, 1500).Select(_ => Smiles.Read(random.NextRichMolecule()).Graph));
        var index = new EnvironmentIndexBuilder(store, maxCount: 300).Build(Deadline.Never);

        Assert.InRange(index.Environments.Span.Count(EnvironmentIndex.Unlisted), 20, 300);
        for (int round = 0; round < 150; round++)
            AssertSameHits(store, index, random.NextSmarts());
    }

    [Fact]
    public void A_cage_with_too_many_cycles_to_list_loses_no_hit()
    {
        // A grid of carbons on a torus, in which each has four neighbours.
        const int Side = 5;
        var torus = new LabelledGraph(
            [.. Enumerable.Repeat("C", Side * Side)],
            [
                .. Enumerable.Range(0, Side * Side).SelectMany(atom => new Edge[]
                {
                    new(atom, (atom + Side) % (Side * Side), "1"), new(atom, (atom / Side * Side) + ((atom + 1) % Side), "1"),
                }),
            ]);
        var store = GraphStore.Of(Enumerable.Repeat(Smiles.Read(Smiles.Write(torus)).Graph, 100));
        var index = new EnvironmentIndexBuilder(store).Build(Deadline.Never);

        Assert.Contains(EnvironmentIndex.Unlisted, index.Environments.Span.ToArray());
        Assert.Equal(100, AssertSameHits(store, index, "*1********1"));
        Assert.Equal(0, AssertSameHits(store, index, "*1**1"));
    }

    private static int AssertSameHits(GraphStore store, EnvironmentIndex index, string smarts)
    {
        var query = Smarts.Read(smarts).Pattern!;
        var plain = new Matcher(MatchPlan.Compile(query, store), Deadline.Never);
        var candidates = Bitmap.Full(store.Count);
        var (proven, domains) = index.Narrow(query, candidates, Deadline.Never);
        var guided = new Matcher(MatchPlan.CompileForOwnGraphs(query, store, MatchMode.Plain, domains), Deadline.Never);
        int[] hits = [.. Enumerable.Range(0, store.Count).Where(ordinal => plain.Matches(store[ordinal]))];

        Assert.Equal(hits, candidates.ToArray().Where(ordinal => proven?[ordinal] == true || guided.Matches(store[ordinal])));
        return hits.Length;
    }
}
