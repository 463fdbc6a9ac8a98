namespace GraphSieve.Graphs;

/// <summary>What a query vertex and its neighbourhood ask of an image, in the ids and key bits of one store.</summary>
/// <param name="Keys">The image passes one of these: one for each label of a short set, else just one.</param>
/// <param name="KeysSuffice">Whether passing settles the vertex's own test.</param>
/// <param name="Share">An estimate of the share of the store's vertices that pass.</param>
internal readonly record struct VertexDemand(KeyTest[] Keys, bool KeysSuffice, double Share)
{
    private const int MostAlternatives = 6;

    // Atom and weight tests are not sampled. This is a guess at how much each prunes.
    private const double UnsampledShare = 0.3;

    public static VertexDemand[] Of(QueryGraph query, QueryAdjacency adjacency, GraphStore store)
    {
        bool[] inCore = adjacency.TwoCore();
        int[] labels =
            Array.ConvertAll(query.Vertices, test => test.Labels.Only is { } label ? store.VertexLabels.Find(label) : -1);
        int[] edgeLabels =
            Array.ConvertAll(query.Edges, test => test.PossibleLabels.Only is { } label ? store.EdgeLabels.Find(label) : -1);
        var seen = new VertexKeys.Neighbourhood();
        var demands = new VertexDemand[labels.Length];
        for (int vertex = 0; vertex < demands.Length; vertex++)
        {
            uint bits = VertexKeys.OfDegree(adjacency.Degree(vertex)) | (inCore[vertex] ? VertexKeys.InCore : 0);
            seen.NextVertex();
            foreach (var (neighbour, edge) in adjacency[vertex])
            {
                if (labels[neighbour] >= 0 && edgeLabels[edge] >= 0)
                    bits |= store.KeyCode.OfNeighbour(seen, edgeLabels[edge], labels[neighbour]);
            }

            var test = query.Vertices[vertex];
            int[]? accepted = labels[vertex] >= 0 ? [labels[vertex]]
                : test.Labels is { IsComplement: false, Listed.Count: <= MostAlternatives }
                    ? [.. store.VertexLabels.Find(test.Labels)]
                : null;
            demands[vertex] = Of(test, bits, accepted, store);
        }

        return demands;
    }

    public static VertexDemand[] Of(VertexDomains domains) => Array.ConvertAll(
        domains.OfVertex,
        domain => new VertexDemand([new KeyTest(1u << domain.Number, 1u << domain.Number)], domain.IsSettled, domain.Share));

    private static VertexDemand Of(VertexTest test, uint bits, int[]? labels, GraphStore store)
    {
        var keys = labels is null
            ? [new KeyTest(bits, bits)]
            : Array.ConvertAll(labels, label => new KeyTest(bits | VertexKeys.LabelMask, bits | VertexKeys.OfLabel(label)));
        bool labelsSettled = test.Labels.IsAny
            || (labels is not null && Array.TrueForAll(labels, label => label < VertexKeys.LabelMask));
        bool keysSuffice = labelsSettled && test.Atom is null && test.Weight is null;

        // The labels' exact share tells apart the tests that are too rare to show in the sample.
        double passing = labels is null ? 1 : 0;
        foreach (int label in labels ?? [])
            passing += (double)store.VertexLabels.Frequency(label) / Math.Max(store.VertexCount, 1);
        foreach (var key in keys)
            passing += store.Sample.CountPassing(key);
        return new VertexDemand(keys, keysSuffice, passing / (store.Sample.Size + 1) * (keysSuffice ? 1 : UnsampledShare));
    }
}
