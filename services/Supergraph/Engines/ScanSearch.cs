using GraphSieve.Search;

namespace GraphSieve.Supergraph;

/// <summary>The <c>scan</c> engine: every record is verified by itself.</summary>
internal sealed class ScanSearch(SearchInput input) : SupergraphSearch(input)
{
    protected override Verification Narrow(SegmentScope scope) => OneByOne(RecordShapes.Of(scope.Segment, Input.Deadline));
}
