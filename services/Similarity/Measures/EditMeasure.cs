using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>The fewest insertions, deletions and relabellings of a vertex or an edge.</summary>
internal sealed class EditMeasure() : MappingMeasure("edit")
{
    public override IEnumerable<SimilarityEngine> Engines => [.. CostEngines, .. ClosureTreeEngines];

    public override bool CountsInsertions => true;

    public override string AdviceOnTimeout =>
        "edit distance is slow between molecules that differ much; the tanimoto measure finds similar molecules at once";

    public override IEnumerable<Difference> Counted(MappingDifferences all) =>
        [.. all.OfQueryVertices(), .. all.OfQueryEdges(), .. all.ExtraVertices(), .. all.ExtraEdges(betweenImagesOnly: false)];
}
