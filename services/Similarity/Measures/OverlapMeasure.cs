using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>C-tree's subgraph distance: the query's vertices and edges, less C-tree's similarity.</summary>
internal sealed class OverlapMeasure() : MappingMeasure("overlap")
{
    public override IEnumerable<SimilarityEngine> Engines => [.. CostEngines, .. ClosureTreeEngines];

    public override double? Similarity(LabelledGraph query, double distance) => query.VertexCount + query.EdgeCount - distance;

    public override IEnumerable<Difference> Counted(MappingDifferences all) =>
        [.. all.OfQueryVertices(), .. all.OfQueryEdges()];
}
