using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>
/// The <c>gptree</c> engine, the paper's integrated query: features filter, and GPTreeTest verifies what they leave.
/// </summary>
internal sealed class GpTreeSearch(SearchInput input) : SupergraphSearch(input)
{
    public const string Engine = "gptree";

    private static readonly IndexKind[] Kinds = [GpTreeIndexKind.Instance];

    protected override IReadOnlyList<IndexKind> EngineIndexes => Kinds;

    protected override Verification Narrow(SegmentScope scope)
    {
        var index = scope.Index(GpTreeIndexKind.Instance);
        using (var workspace = index.Shapes.Rent(Query, Input.Deadline))
        {
            var (tested, visits) = RedundantFeatureShedding.Filter(index, workspace.Test, scope.Records);
            Input.Counters.AddNodesVisited(visits);
            Input.Counters.Add("features_tested", tested);
            Input.Counters.Add("features_shed", index.Supports.Length - tested);
        }

        // The pipeline counts only the candidates that the walk leaves.
        int candidates = scope.Records.Count();
        var findings = Findings.None(scope.Records.Length);
        Walk(index.Shapes, index.Tree, scope.Records, findings);
        var verification = Conclude(scope, index.Shapes, index.Tree, findings);
        Input.Counters.AddCandidates(candidates - scope.Records.Count());
        return verification;
    }
}
