using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The GrafD-index (Shang and Kitsuregawa, "A Study on Graph Similarity Search"): the MCCS distance from each of some
/// features to each graph, up to a threshold, and whether their common subgraph dominates either's connectivity.
/// </summary>
/// <param name="Features">Connected graphs, packed with the label ids of the segment.</param>
/// <param name="Distances">For each feature, a column with an entry for each graph.</param>
internal sealed record GrafDIndex(GraphView[] Features, ReadOnlyArray<FeatureDistance>[] Distances)
{
    public static GrafDIndex Build(GraphStore graphs, IEnumerable<LabelledGraph> features, int threshold, Deadline deadline)
    {
        GraphView[] packed = [.. features.Select(graphs.Encode)];
        return new GrafDIndex(packed, Array.ConvertAll(packed, feature => Column(feature, graphs, threshold, deadline)));
    }

    private static ReadOnlyArray<FeatureDistance> Column(GraphView feature, GraphStore graphs, int threshold, Deadline deadline)
    {
        var verifier = DistanceMeasure.Mccs.NewVerifier(feature, graphs, deadline);
        var dominance = new ConnectivityDominance();
        var column = new FeatureDistance[graphs.Count];
        for (int ordinal = 0, work = 0; ordinal < column.Length; ordinal++)
        {
            deadline.Tick(ref work, graphs[ordinal].VertexCount);
            column[ordinal] = FeatureDistance.Of(verifier, feature, graphs[ordinal], threshold, dominance);
        }

        return column;
    }
}
