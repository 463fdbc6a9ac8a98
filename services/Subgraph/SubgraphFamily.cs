using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>Which records contain the query?</summary>
public sealed class SubgraphFamily : SearchFamily<V1.SubgraphParameters>
{
    private SubgraphFamily()
    {
    }

    public static SubgraphFamily Instance { get; } = new();

    public override SearchMethods Methods => SearchMethods.Subgraph;

    public override IReadOnlyList<string> Engines { get; } = [Auto, Scan, ClosureTreeSearch.Name, DecompositionSearch.Name];

    public override IReadOnlyList<EngineIndex> Indexes { get; } =
    [
        new(Auto, Screen.Kind),
        new(ClosureTreeSearch.Name, ClosureTreeIndex.Instance),
        new(DecompositionSearch.Name, DecompositionIndex.Instance),
        EnvironmentIndex.OnFirstUse,
        StereoIndex.OnFirstUse,
        .. IdentityIndex.OnFirstUse,
    ];

    public override Planner Accept(V1.SubgraphParameters parameters, string engine, Snapshot snapshot)
    {
        var mode = parameters.Matching switch
        {
            V1.Matching.Unspecified or V1.Matching.Plain => MatchMode.Plain,
            V1.Matching.Induced => MatchMode.Induced,
            V1.Matching.Exact => MatchMode.Exact,
            _ => throw new GraphSieveException(
                Fault.InvalidArgument, $"matching {parameters.Matching} is unknown", "parameters.matching"),
        };
        var level = new IdentityLevel(parameters.Parent, parameters.Tautomers);
        IdentityRules.Check(snapshot.State, level, parameters.Stereo, "parameters.");
        if (level.Parent || (level.Tautomers && mode == MatchMode.Exact))
            return IdentitySearch.Accept(level, mode, parameters.Stereo, engine);
        return input =>
        {
            var queries = SubgraphQuery.Of(input, mode, parameters.Stereo, snapshot.State);
            if (level.Tautomers)
                return SearchOf(queries[0].WithTautomers(), engine);
            return queries is [var only]
                ? SearchOf(only, engine)
                : new AlternativesSearch(input, [.. queries.Select(query => SearchOf(query, engine))]);
        };
    }

    private static SubgraphSearch SearchOf(SubgraphQuery query, string engine) => engine switch
    {
        Scan => new ScanSearch(query),
        ClosureTreeSearch.Name => new ClosureTreeSearch(query),
        DecompositionSearch.Name => new DecompositionSearch(query),
        _ when query.HasKey => new ExactSearch(query),
        _ => new ScreenSearch(query),
    };
}
