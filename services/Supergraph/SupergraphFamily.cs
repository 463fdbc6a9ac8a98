using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>Which records does the query contain?</summary>
public sealed class SupergraphFamily : SearchFamily<V1.SupergraphParameters>
{
    private SupergraphFamily()
    {
    }

    public static SupergraphFamily Instance { get; } = new();

    public override SearchMethods Methods => SearchMethods.Supergraph;

    public override IReadOnlyList<string> Engines { get; } = [Auto, Scan, GpTreeSearch.Engine];

    public override IReadOnlyList<EngineIndex> Indexes { get; } =
        [new(Auto, AutoIndexKind.Instance), new(GpTreeSearch.Engine, GpTreeIndexKind.Instance), StereoIndex.OnFirstUse];

    public override bool SearchesPatterns => true;

    public override Planner Accept(V1.SupergraphParameters parameters, string engine, Snapshot snapshot)
    {
        if (parameters.Stereo)
            QueryStereo.RequireChemistry(snapshot.State);
        return input => Plan(input, parameters, engine, snapshot);
    }

    private static SupergraphSearch Plan(SearchInput input, V1.SupergraphParameters parameters, string engine, Snapshot snapshot)
    {
        var query = input.Query.RequirePlain("a supergraph search");
        if (query.Atoms is null && snapshot.State.Kind == RecordKind.Pattern)
            RefuseIfPatternsNeedAtoms(snapshot, input.Deadline);
        bool mayUseIndex = engine != Scan && snapshot.State.Kind == RecordKind.Molecule;
        var stereo = parameters.Stereo ? new StereoVerifier(query, QueryStereo.Read(input)[0], mayUseIndex) : null;
        return engine switch
        {
            Scan => new ScanSearch(input) { Stereo = stereo },
            GpTreeSearch.Engine => new GpTreeSearch(input) { Stereo = stereo },
            _ => new AutoSearch(input) { Stereo = stereo },
        };
    }

    private static void RefuseIfPatternsNeedAtoms(Snapshot snapshot, Deadline deadline)
    {
        foreach (var (segment, live) in snapshot.Segments)
        {
            var shapes = RecordShapes.Of(segment, deadline);
            foreach (int ordinal in live)
            {
                if (!shapes.Query(ordinal).NeedsMolecules)
                    continue;
                throw new GraphSieveException(
                    Fault.UnsupportedQuery,
                    $"the pattern '{segment.Id(ordinal)}' tests charges, hydrogens, aromaticity or rings, and the query is a "
                    + "plain graph, which has none: give it as SMILES or a molfile",
                    "query");
            }
        }
    }
}
