using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>
/// Carries a stored molecule from the shard that holds it to the others, as a query. Its text alone would not do: a later
/// release, or the rules for queries, may read that text otherwise than the import did.
/// </summary>
internal static class StoredMolecules
{
    public static V1.Query ToQuery(GraphRecord record) => new()
    {
        Text = record.Source,
        Format = record.Notation.ToFormat(),
        StoredGraph = UnsafeByteOperations.UnsafeWrap(RecordCodec.Encode(record with { Source = "", Properties = [] })),
    };

    /// <summary>Any caller can send these bytes, so they are checked like a graph message.</summary>
    public static GraphRecord FromQuery(V1.Query query)
    {
        GraphRecord record;
        try
        {
            record = RecordCodec.Decode("", query.StoredGraph.Span);
        }
        catch (Exception error) when (error is IndexOutOfRangeException or ArgumentException or GraphSieveException)
        {
            throw Invalid();
        }

        if (record is not { Kind: RecordKind.Molecule, Notation: Notation.Smiles or Notation.Molfile, Graph.Atoms: not null })
            throw Invalid();
        var (graph, checker) = (record.Graph, new GraphBuilder());
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            checker.AddVertex(vertex, graph.Labels[vertex], WeightOrNull(graph.VertexWeight(vertex)));
        foreach (var (index, edge) in graph.Edges.Index())
            checker.AddEdge(edge.A, edge.B, edge.Label, WeightOrNull(graph.EdgeWeight(index)));
        return checker.Build().EdgeCount == graph.EdgeCount ? record with { Source = query.Text } : throw Invalid();
    }

    private static double? WeightOrNull(double weight) => double.IsNaN(weight) ? null : weight;

    private static GraphSieveException Invalid() =>
        new(Fault.InvalidArgument, "these bytes are not a stored molecule: leave the field empty");
}
