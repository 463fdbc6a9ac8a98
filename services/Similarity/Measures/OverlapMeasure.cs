using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>The query's vertices and edges, less C-tree's similarity.</summary>
internal sealed class OverlapMeasure() : MappingMeasure("overlap")
{
    public override IEnumerable<SimilarityEngine> Engines =>
        [Auto([CountIndexKind.Instance], query => new AutoSearch(query)), Scan, .. ClosureTreeEngines];

    public override double? Similarity(LabelledGraph query, double distance) => query.VertexCount + query.EdgeCount - distance;

    protected override IEnumerable<Difference> Counted(MappingDifferences all) =>
        [.. all.OfQueryVertices(), .. all.OfQueryEdges()];
}
