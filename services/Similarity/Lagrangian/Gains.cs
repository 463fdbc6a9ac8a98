using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// A distance as the cost of mapping nothing, less what each pair of vertices and each pair of edges saves under a mapping.
/// A pair saves the deletion of one and the insertion of the other, and pays for relabelling. All are whole numbers.
/// </summary>
internal interface IGains
{
    /// <summary>The cost of deleting the whole query and inserting the whole record.</summary>
    long Total(in GraphView query, in GraphView record);

    /// <summary>It may be negative: a dear relabelling can still pay for the edges that it keeps.</summary>
    long OfVertices(int queryLabel, int recordLabel);

    /// <summary>At least 0, since an edge can always be deleted and another inserted.</summary>
    long OfEdges(int queryLabel, int recordLabel);
}

/// <summary>Every edit costs 1, except that insertions may be free.</summary>
internal sealed class UnitGains(bool countsInsertions) : IGains
{
    private readonly int insertion = countsInsertions ? 1 : 0;

    public long Total(in GraphView query, in GraphView record) =>
        query.VertexCount + query.EdgeCount + (insertion * (record.VertexCount + record.EdgeCount));

    public long OfVertices(int queryLabel, int recordLabel) => insertion + (queryLabel == recordLabel ? 1 : 0);

    public long OfEdges(int queryLabel, int recordLabel) => OfVertices(queryLabel, recordLabel);
}
