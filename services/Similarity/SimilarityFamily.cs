using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>Which records are near the query?</summary>
public sealed class SimilarityFamily : SearchFamily<V1.SimilarityParameters>
{
    private static readonly ILookup<string, SimilarityEngine> ByName =
        DistanceMeasure.All.SelectMany(measure => measure.Engines).ToLookup(engine => engine.Name);

    private SimilarityFamily()
    {
    }

    public static SimilarityFamily Instance { get; } = new();

    public override SearchMethods Methods => SearchMethods.Similarity;

    public override IReadOnlyList<string> Engines { get; } = [.. ByName.Select(engines => engines.Key)];

    public override IReadOnlyList<EngineIndex> Indexes { get; } =
    [
        .. ByName.SelectMany(engines => engines)
            .SelectMany(engine => engine.Indexes.Select(kind => new EngineIndex(engine.Name, kind))).Distinct(),
    ];

    public override Planner Accept(V1.SimilarityParameters parameters, string engine, Snapshot snapshot)
    {
        var criteria = new SimilarityCriteria(parameters, snapshot.State);
        var able = criteria.Measure.Engines.Where(other => other.FindsFar || !criteria.IsFar).ToList();
        if (able.Find(other => other.Name == engine) is not { } chosen)
        {
            string asked = criteria.IsFar ? $"far neighbours by {criteria.Measure.Name}" : $"the {criteria.Measure.Name} measure";
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                $"the {engine} engine does not search for {asked}: choose {string.Join(", ", able.Select(other => other.Name))}",
                "options.engine");
        }

        if (criteria.Costs is not null && !chosen.TakesCosts)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                $"the {engine} engine does not take costs, since its bounds count every difference as 1: choose "
                    + string.Join(", ", able.Where(other => other.TakesCosts).Select(other => other.Name)),
                "options.engine");
        }

        return input => chosen.Plan(input, criteria);
    }
}
