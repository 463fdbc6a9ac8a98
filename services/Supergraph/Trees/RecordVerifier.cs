using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// Decides one record at a time. Coding and walking a record is far cheaper than compiling a plan for it, so the matcher,
/// which prunes harder, gets only those that have no code or that outlast a short walk. One thread owns it.
/// </summary>
internal sealed class RecordVerifier(RecordShapes shapes, QueryTables tables, GpTreeTest test)
{
    private readonly int[] demanded = new int[shapes.TestCount];
    private readonly byte[] order = new byte[GvCode.MostVertices];
    private Step[] code = [];

    /// <summary>What the last match's mapping refers to. Null if that is the record's graph of tests.</summary>
    public QueryGraph? Alternative { get; private set; }

    /// <param name="mapping">Unless empty, is given the record's vertex at each query vertex that a match uses.</param>
    public bool Matches(int ordinal, Span<int> mapping)
    {
        Alternative = null;
        var graph = shapes.Graphs[ordinal];
        if (graph.VertexCount > tables.Query.VertexCount || graph.EdgeCount > tables.Query.EdgeCount)
            return false;
        if (!tables.IsUsable || !shapes.HasCode(ordinal))
            return ByMatcher(ordinal, mapping);
        return HasEnoughVertices(graph) && (ByWalk(graph, mapping) ?? ByMatcher(ordinal, mapping));
    }

    private bool HasEnoughVertices(in GraphView graph)
    {
        int counted = 0;
        bool enough = true;
        while (enough && counted < graph.VertexCount)
        {
            int vertexTest = shapes.TestOf(graph, counted++);
            enough = ++demanded[vertexTest] <= tables.CountPassing(vertexTest);
        }

        while (counted > 0)
            demanded[shapes.TestOf(graph, --counted)] = 0;
        return enough;
    }

    private bool? ByWalk(in GraphView graph, Span<int> mapping)
    {
        var vertices = order.AsSpan(0, graph.VertexCount);
        RarestFirst.Complete(shapes, graph, vertices, placed: 0);
        var steps = Buffers.Cleared(ref code, 0, graph.VertexCount + graph.EdgeCount);
        bool? found = test.Matches(steps[..GvCode.Write(shapes, graph, vertices, steps)]);
        for (int position = 0; found == true && !mapping.IsEmpty && position < vertices.Length; position++)
            mapping[test.Image(position)] = vertices[position];
        return found;
    }

    private bool ByMatcher(int ordinal, Span<int> mapping)
    {
        foreach (var query in shapes.Query(ordinal).Alternatives)
        {
            if (query.Vertices.Length > tables.Query.VertexCount || query.Edges.Length > tables.Query.EdgeCount)
                continue;
            tables.Deadline.Check();

            // A walk knows nothing of checks, but it rules out most alternatives for far less than a plan costs.
            if (tables.IsUsable && (shapes as PatternShapes)?.CodeOf(query) is { } steps && test.Matches(steps) == false)
                continue;
            var store = tables.Packed;
            var matcher = new Matcher(MatchPlan.Compile(query, store), tables.Deadline);
            if (!matcher.Matches(store[0]))
                continue;
            var images = mapping.IsEmpty ? [] : matcher.Mapping;
            for (int vertex = 0; vertex < images.Length; vertex++)
                mapping[images[vertex]] = vertex;
            Alternative = query;
            return true;
        }

        return false;
    }
}
