using System.Runtime.CompilerServices;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>
/// The <c>auto</c> engine: a walk decides the records in the tree, and a screen spares most of the others a test.
/// </summary>
internal sealed class AutoSearch(SearchInput input) : SupergraphSearch(input)
{
    /// <summary>
    /// A segment under this size is indexed by its first search, in a few milliseconds, if upkeep has not done so.
    /// </summary>
    private const int SmallSegment = 256;

    /// <summary>
    /// A walk of this many partial matches costs about as much as screening its tree, which a longer one repays.
    /// </summary>
    private const int ShortWalk = 1024;

    /// <summary>A query this many times as large as the tree's records has nearly all that their signatures ask for.</summary>
    private const int MuchLarger = 4;

    private static readonly IndexKind[] Kinds = [AutoIndexKind.Instance];
    private static readonly ConditionalWeakTable<Segment, AutoIndex> SmallIndexes = [];

    protected override IReadOnlyList<IndexKind> EngineIndexes => Kinds;

    protected override Verification Narrow(SegmentScope scope)
    {
        if ((scope.FindIndex(AutoIndexKind.Instance) ?? IndexIfSmall(scope.Segment)) is not { } index)
            return OneByOne(RecordShapes.Of(scope.Segment, Input.Deadline));
        var (shapes, tree, treeScreen, restScreen) = index;
        var findings = Findings.None(scope.Records.Length);
        bool screenPays = Query.VertexCount < MuchLarger * treeScreen.MostVertices;
        bool finished = Walk(shapes, tree, null, findings, screenPays ? ShortWalk : long.MaxValue);
        if (finished && restScreen.MostVertices == 0)
            return Conclude(scope, shapes, tree, findings);

        var signature = Signature.OfQuery(Query, shapes.Graphs);
        restScreen.Narrow(scope.Records, signature);
        if (!finished)
        {
            treeScreen.Narrow(scope.Records, signature);
            var candidates = scope.Records.Clone();
            candidates.AndNot(findings.Hits);
            Walk(shapes, tree, candidates, findings);
        }

        return Conclude(scope, shapes, tree, findings);
    }

    private AutoIndex? IndexIfSmall(Segment segment) => segment.Count >= SmallSegment ? null
        : SmallIndexes.TryGetValue(segment, out var index) ? index
        : SmallIndexes.GetOrAdd(segment, AutoIndex.Build(segment, Input.Deadline));
}
