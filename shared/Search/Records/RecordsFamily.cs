using Google.Protobuf.WellKnownTypes;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>The search with no query, in which every record that the options admit is a hit.</summary>
public sealed class RecordsFamily : SearchFamily<Empty>
{
    private RecordsFamily()
    {
    }

    public static RecordsFamily Instance { get; } = new();

    public override SearchMethods Methods => SearchMethods.Records;

    public override IReadOnlyList<string> Engines { get; } = [Auto, Scan];

    public override IReadOnlyList<EngineIndex> Indexes => [];

    public override bool SearchesPatterns => true;

    public override Planner Accept(Empty parameters, string engine, Snapshot snapshot) => _ => new EveryRecord();

    private sealed class EveryRecord : ContainmentSearch
    {
        public override Verification Filter(SegmentScope scope) => Verification.AllProven;

        public override Explanation Explain(Found hit, Deadline deadline) => new([]);
    }
}
