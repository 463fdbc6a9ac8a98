using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Search.Tests;

public sealed class StoredMoleculeTests
{
    private static readonly GraphRecord Phenol = RecordReader.ReadOne("Oc1ccccc1", new ReadOptions()).Record;

    [Fact]
    public void The_stored_graph_is_the_query_even_if_its_text_now_reads_otherwise()
    {
        var message = StoredMolecules.ToQuery(Phenol with { Source = "CCN" });

        Assert.Equal(QueryGraph.Of(Phenol.Graph), QueryMessages.Read(message, null, "query").Query);
    }

    [Fact]
    public void Damaged_bytes_give_a_simple_graph_or_an_error_that_names_the_field()
    {
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            var message = StoredMolecules.ToQuery(Phenol);
            byte[] bytes = message.StoredGraph.ToByteArray();
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 4), random.Next(1, 5)));
            message.StoredGraph = ByteString.CopyFrom(bytes, 0, trial % 10 == 0 ? random.Next(1, bytes.Length) : bytes.Length);
            try
            {
                var graph = QueryMessages.Read(message, null, "query").Query.Graph;
                Assert.Equal(graph.EdgeCount, GraphStore.Of(graph)[0].Unpack().Edges.Distinct().Count());
            }
            catch (GraphSieveException error)
            {
                Assert.Equal("query.stored_graph", error.Field);
                refused++;
            }
        }

        Assert.InRange(refused, 500, 2900);
    }
}
