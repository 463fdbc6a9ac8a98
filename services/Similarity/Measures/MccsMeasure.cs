using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>The query's edges outside the maximum connected common subgraph.</summary>
internal sealed class MccsMeasure() : MappingMeasure("mccs")
{
    public override IEnumerable<SimilarityEngine> Engines =>
    [
        Auto(AutoMccsSearch.Kinds, query => new AutoMccsSearch(query)), Scan,
        Engine("grafd", [GrafDIndexKind.Instance], query => new DistVP(query)),
    ];

    public override bool CountsVertices => false;

    public override bool WorkGrowsSlowly => true;

    public override PairVerifier NewVerifier(GraphView query, GraphStore store, Deadline deadline) =>
        new MccsVerifier(query, EdgeFrequencies.Of(store), deadline);

    public override IEnumerable<string> NotesOn(LabelledGraph query) => EdgeComponents.AreSeveral(query)
        ? ["the query is disconnected: the common subgraph lies in one of its parts, and the others' edges count as missing"]
        : [];

    public override IEnumerable<Difference> Counted(MappingDifferences all) =>
        all.OfQueryEdges().Select(edge => edge with { RecordVertices = [], RecordLabel = "" });
}
