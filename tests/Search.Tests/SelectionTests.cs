using GraphSieve.Graphs;
using GraphSieve.Subgraph;
using GraphSieve.Testing;

namespace GraphSieve.Search.Tests;

/// <summary>Filters, <c>without</c> and sorting against their definitions, on segments of some size.</summary>
public sealed class SelectionTests : IDisposable
{
    private readonly Random random = new(19);
    private readonly StandaloneCollection collection = new(SubgraphFamily.Instance);
    private readonly List<GraphRecord> records = [];

    public SelectionTests() => Write(2500);

    public void Dispose() => collection.Dispose();

    [Theory]
    [InlineData("auto")]
    [InlineData("scan")]
    public async Task Hits_are_the_same_before_columns_are_built_and_after_they_are_merged(string engine)
    {
        for (int round = 0; round < 3; round++)
        {
            for (int trial = 0; trial < 12; trial++)
            {
                var (query, filter) = (random.NextGraph(1 + (trial % 3), 1), random.NextFilter());
                LabelledGraph[] without =
                    [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.NextGraph(random.Next(2, 4), 0.7))];
                var options = new V1.SearchOptions
                {
                    Filter = new() { Expression = filter.Text },
                    Without = { without.Select(graph => graph.AsQuery()) },
                };
                var expected = records.Where(record => filter.Passes(record) && BruteForce.Contains(record.Graph, query)
                    && !without.Any(graph => BruteForce.Contains(record.Graph, graph)));
                Assert.Equal(
                    expected.Select(record => record.Id),
                    (await collection.SearchAsync(query.AsQuery(), engine, null, options)).Ids());
            }

            Write(400);
            collection.Maintain();
        }
    }

    [Theory]
    [InlineData("dense", false)]
    [InlineData("sparse", true)]
    [InlineData("mixed", false)]
    [InlineData("mixed", true)]
    [InlineData("graph.edges", true)]
    public async Task Sorted_pages_join_up_to_the_sorted_stream(string name, bool descending)
    {
        string[] expected = [.. records.SortedBy(name, descending).Select(record => record.Id)];
        var sort = new V1.Sort { Property = name, Descending = descending };
        var options = new V1.SearchOptions { Collection = collection.Name, Sort = sort };
        List<string> streamed = [], paged = [];
        await foreach (var run in collection.Pipeline.StreamAsync(RecordsFamily.Instance, null, options, null, default))
            streamed.AddRange(run.Ids());
        options.Limit = 300;
        do
        {
            var page = await collection.Pipeline.PageAsync(RecordsFamily.Instance, null, options, null, default);
            paged.AddRange(page.Ids());
            options.PageToken = page.Summary.NextPageToken;
            collection.Maintain();
        }
        while (options.PageToken.Length > 0);

        Assert.Equal(expected, streamed);
        Assert.Equal(expected, paged);
    }

    [Fact]
    public void The_list_of_properties_counts_live_records()
    {
        Write(10);
        int Stored(string name) => records.Count(record => record.Properties.Any(property => property.Key == name));
        Assert.Equal(
            [
                ("dense", V1.PropertyType.Number, Stored("dense"), false),
                ("graph.edges", V1.PropertyType.Mixed, Stored("graph.edges"), false),
                ("mixed", V1.PropertyType.Mixed, Stored("mixed"), false),
                ("sparse", V1.PropertyType.Number, Stored("sparse"), false),
                ("graph.vertices", V1.PropertyType.Number, records.Count, true),
                ("graph.edges", V1.PropertyType.Number, records.Count, true),
            ],
            collection.Snapshot.ListProperties().Properties
                .Select(info => (info.Name, info.Type, (int)info.Count, info.Computed)));
    }

    /// <summary>Adds records, and deletes a few.</summary>
    private void Write(int count)
    {
        GraphRecord[] added =
        [
            .. Enumerable.Range(0, count).Select(_ => random.NextGraph(random.Next(1, 7), 0.4))
                .AsRecords(firstId: 10_000 * (int)collection.Snapshot.State.Revision).Select(random.WithProperties),
        ];
        collection.Put(added);
        records.AddRange(added);
        HashSet<string> deleted = [.. random.GetItems([.. records], 30).Select(record => record.Id)];
        collection.Delete(deleted);
        records.RemoveAll(record => deleted.Contains(record.Id));
    }
}
