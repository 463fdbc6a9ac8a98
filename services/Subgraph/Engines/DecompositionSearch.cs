using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The <c>gdindex</c> engine: the DAG decides the graphs that it covers. The rest are handed to the screen of <c>auto</c>, if
/// that is built, and to the matcher.
/// </summary>
internal sealed class DecompositionSearch : SubgraphSearch
{
    public const string Name = "gdindex";

    public DecompositionSearch(SubgraphQuery query)
        : base(query)
    {
        if (!Answers(query))
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                "the gdindex engine holds induced subgraphs only, and would miss records with further edges between the query's "
                + "vertices: ask for induced or exact matching, give a complete graph, or choose another engine",
                "options.engine");
        }
    }

    protected override IReadOnlyList<IndexKind> EngineIndexes => [DecompositionIndex.Instance];

    /// <summary>Every embedding of a complete graph is induced.</summary>
    public static bool Answers(SubgraphQuery query) => query.Mode != MatchMode.Plain
        || 2L * query.Graph.Edges.Length == (long)query.Graph.Vertices.Length * (query.Graph.Vertices.Length - 1);

    /// <summary>Clears the covered records that are no hits.</summary>
    /// <returns>Those that are hits for certain: <see cref="SegmentScope.Records"/> itself if all that are left are.</returns>
    public static Bitmap? Narrow(DecompositionDag dag, SubgraphQuery query, SegmentScope scope)
    {
        var (covered, uncovered) = dag.Coverage(scope.Records);
        query.Input.Counters.Add(DecompositionDag.CoveredCounter, covered);
        query.Input.Counters.Add(DecompositionDag.UncoveredCounter, uncovered);
        var descent = new DagDescent(dag, query.Input.Deadline);
        bool isExact = descent.VisitContaining(query.Graph) && query.Mode != MatchMode.Exact;
        query.Input.Counters.AddNodesVisited(descent.NodesVisited);
        if (uncovered == 0)
        {
            scope.Records.And(descent.Reached);
            return isExact ? scope.Records : null;
        }

        var missed = dag.Covered.Clone();
        missed.AndNot(descent.Reached);
        scope.Records.AndNot(missed);
        return isExact ? descent.Reached : null;
    }

    protected override Verification Narrow(SegmentScope scope)
    {
        var dag = scope.Index(DecompositionIndex.Instance);
        var proven = Narrow(dag, Query, scope);
        if (proven == scope.Records)
            return Verification.AllProven;
        if (scope.FindIndex(Screen.Kind) is { } screen)
            HandOver(screen, scope.Records, proven);
        return ByMatcher(scope, proven);
    }

    /// <summary>The screen keeps every hit, so those that it clears are all among the records that are not proven.</summary>
    private void HandOver(Screen screen, Bitmap records, Bitmap? proven)
    {
        var open = records.Clone();
        if (proven is not null)
            open.AndNot(proven);
        int before = records.Count();
        screen.Narrow(Query.Graph, records);
        Query.Input.Counters.Add(DecompositionDag.HandedOverCounter, open.Count());
        Query.Input.Counters.Add(DecompositionDag.PrunedByAutoCounter, before - records.Count());
    }
}
