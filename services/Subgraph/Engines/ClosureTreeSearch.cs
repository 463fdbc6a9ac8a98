using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The <c>ctree</c> engine. Each graph that the tree leaves is tested by pseudo subgraph isomorphism just before it is verified,
/// so that its compatibility matrix is still at hand for the matcher.
/// </summary>
internal sealed class ClosureTreeSearch(SubgraphQuery query) : SubgraphSearch(query)
{
    public const string Name = "ctree";

    protected override IReadOnlyList<IndexKind> EngineIndexes => [ClosureTreeIndex.Instance];

    protected override Verification Narrow(SegmentScope scope)
    {
        var (counters, deadline, graphs) = (Query.Input.Counters, Query.Input.Deadline, scope.Graphs);
        var traversal = new SubgraphTraversal(scope.Index(ClosureTreeIndex.Instance), Query.Graph, deadline);
        traversal.Narrow(scope.Records);
        counters.AddNodesVisited(traversal.NodesVisited);
        counters.Add("closures_tested", traversal.ClosuresTested);
        counters.Add("closures_pruned", traversal.ClosuresPruned);
        counters.Add("graphs_reached", scope.Records.Count());
        if (scope.Records.IsEmpty)
            return Verification.AllProven;

        var plan = PlanFor(scope.Segment);
        return Verification.OneByOne(() =>
        {
            var (test, matcher) = (traversal.NewTest(), new Matcher(plan, deadline));
            return ordinal =>
            {
                var graph = graphs[ordinal];
                if (test.Holds(graph))
                    return matcher.Matches(graph, test.Matrix());

                // The pipeline has counted every graph reached, but only those that pass are candidates. With
                // alternatives, a graph that fails here may still pass for another.
                if (!Query.Input.Query.HasAlternatives)
                    counters.AddCandidates(-1);
                return false;
            };
        });
    }
}
