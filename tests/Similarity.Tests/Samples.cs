using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Testing;

namespace GraphSieve.Similarity.Tests;

internal static class Samples
{
    /// <summary>A graph that brute force can take: sparse or dense, with few labels or many, and maybe disconnected.</summary>
    public static LabelledGraph Small(this Random random, int mostVertices = 6, int mostEdges = 8)
    {
        while (true)
        {
            var graph = random.NextGraph(
                1 + random.Next(mostVertices), random.NextDouble() * 0.7, 1 + random.Next(3), 1 + random.Next(3),
                random.Next(3) > 0);
            if (graph.EdgeCount <= mostEdges)
                return graph;
        }
    }

    /// <summary>The graph after at most that many relabellings and deletions of edges, in another order.</summary>
    public static LabelledGraph Edited(this Random random, LabelledGraph graph, int edits)
    {
        string[] labels = [.. graph.Labels];
        List<Edge> edges = [.. graph.Edges];
        for (; edits > 0; edits--)
        {
            int edge = random.Next(edges.Count), kind = edges.Count == 0 ? 0 : random.Next(3);
            if (kind == 0)
                labels[random.Next(labels.Length)] = "A";
            else if (kind == 1)
                edges[edge] = edges[edge] with { Label = "1" };
            else
                edges.RemoveAt(edge);
        }

        return random.Shuffled(new LabelledGraph(labels, [.. edges]));
    }

    /// <summary>A graph from one letter a vertex, and pairs of digits that are edges labelled 1.</summary>
    public static LabelledGraph Graph(string labels, string edges = "") => new(
        [.. labels.Select(label => $"{label}")],
        [.. edges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ends => new Edge(ends[0] - '0', ends[1] - '0', "1"))]);

    /// <summary>A collection with its indexes built, whose ids are the graphs' indexes.</summary>
    public static StandaloneCollection Collection(IEnumerable<LabelledGraph> graphs, IndexSettings? settings = null)
    {
        var collection = new StandaloneCollection(SimilarityFamily.Instance, settings: settings);
        collection.Put(graphs.AsRecords());
        collection.Maintain();
        return collection;
    }

    public static MappingMeasure AsMapping(this V1.SimilarityMeasure measure) =>
        (MappingMeasure)DistanceMeasure.Of(measure, "measure");

    /// <summary>A verifier that has begun the pair.</summary>
    public static PairVerifier Verifier(
        V1.SimilarityMeasure measure, LabelledGraph query, LabelledGraph graph, Deadline? deadline = null)
    {
        var store = GraphStore.Of(graph);
        var verifier = measure.AsMapping().NewVerifier(store.Encode(query), store, deadline ?? Deadline.Never);
        verifier.Begin(store[0]);
        return verifier;
    }

    public static int[] Images(IEnumerable<V1.VertexPair> mapping, LabelledGraph query)
    {
        int[] images = [.. query.Labels.Select(_ => -1)];
        foreach (var pair in mapping)
            images[pair.Query] = (int)pair.Record;
        return images;
    }
}
