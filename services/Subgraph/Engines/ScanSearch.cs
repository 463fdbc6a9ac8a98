using GraphSieve.Search;

namespace GraphSieve.Subgraph;

/// <summary>The <c>scan</c> engine: every record goes to the matcher.</summary>
internal sealed class ScanSearch(SubgraphQuery query) : SubgraphSearch(query)
{
    protected override bool UsesIndexes => false;

    protected override Verification Narrow(SegmentScope scope) => ByMatcher(scope);
}
