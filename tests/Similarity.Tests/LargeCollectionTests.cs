using GraphSieve.Search;
using GraphSieve.Testing;
using GraphSieve.V1;

namespace GraphSieve.Similarity.Tests;

public sealed class LargeCollectionTests
{
    [Fact]
    public async Task A_search_that_settles_its_candidates_in_several_lots_loses_none()
    {
        const int Records = 140_000;
        using var collection = new StandaloneCollection(SimilarityFamily.Instance);
        collection.Put(Enumerable.Range(0, Records).Select(index => RandomGraphs.Path(index % 1000 == 0 ? 2 : 3)).AsRecords());
        var query = RandomGraphs.Path(1).AsQuery();

        foreach (string engine in (string[])[SearchFamily.Auto, SearchFamily.Scan])
        {
            var near = await collection.SearchAsync(query, engine, new SimilarityParameters { Within = 2 });
            var all =
                await collection.SearchAsync(query, engine, new SimilarityParameters { Within = 4 }, new() { CountOnly = true });

            Assert.Equal(Enumerable.Range(0, Records / 1000).Select(index => $"{1000 * index}").Order(), near.Ids().Order());
            Assert.Equal(Records, all.Summary.Count);

            var nearest = await collection.SearchAsync(query, engine, new SimilarityParameters { Top = (Records / 1000) + 1 });
            Assert.Equal([.. near.Ids(), "1"], nearest.Ids());
        }
    }
}
