using GraphSieve.Indexes;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>GDIndex's score: the vertex labels and vertex pairs that differ when every query vertex is mapped.</summary>
internal sealed class MismatchMeasure() : MappingMeasure("mismatch")
{
    public override IEnumerable<SimilarityEngine> Engines =>
    [
        Auto([CountIndexKind.Instance], query => new AutoMismatchSearch(query)), Scan,
        Engine(
            "gdindex", [DecompositionIndex.Instance],
            query => new DecompositionSearch(query), query => new DecompositionFarSearch(query)),
    ];

    public override bool MapsEveryVertex => true;

    public override IEnumerable<Difference> Counted(MappingDifferences all) =>
        [.. all.OfQueryVertices(), .. all.OfQueryEdges(), .. all.ExtraEdges(betweenImagesOnly: true)];
}
