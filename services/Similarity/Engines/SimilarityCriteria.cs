using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>A request's parameters, checked, and the collection that they are for.</summary>
internal sealed class SimilarityCriteria
{
    /// <exception cref="GraphSieveException">If the parameters make no sense.</exception>
    public SimilarityCriteria(V1.SimilarityParameters parameters, CollectionState collection)
    {
        (Parameters, Collection, Measure) = (parameters, collection, MeasureOf(parameters));
        Measure.Check(parameters);
        Costs = Measure.CostsOf(parameters.Costs, "parameters.costs");
        Require(!(parameters.NoSharedLabels && Costs is not null), "no_shared_labels", "cannot go with costs");
        double? within = parameters.HasWithin ? parameters.Within : null;
        if (parameters.HasWithinRatio)
            within = Share(parameters.WithinRatio, "within_ratio");
        if (parameters.HasMinSimilarity)
            within = 1 - Share(parameters.MinSimilarity, "min_similarity");

        bool bounded = within is not null || parameters.HasTop;
        if (parameters.HasBeyond)
        {
            double beyond = parameters.Beyond;
            Require(!bounded && !parameters.NoSharedLabels, "beyond", "cannot go with another bound");
            Require(beyond >= 0 && double.IsFinite(beyond), "beyond", $"must be a finite number of at least 0, not {beyond}");
        }

        Require(!(parameters.NoSharedLabels && bounded), "no_shared_labels", "cannot go with another bound");
        Bounds = DistanceBounds.Of(within, parameters.HasTop ? parameters.Top : null);

        double Share(double value, string field)
        {
            Require(!parameters.HasWithin, field, "cannot go with within");
            Require(value is >= 0 and <= 1, field, $"must be from 0 to 1, not {value}");
            return value;
        }
    }

    public V1.SimilarityParameters Parameters { get; }

    public CollectionState Collection { get; }

    public DistanceMeasure Measure { get; }

    /// <summary>Null if every difference costs 1.</summary>
    public EditCosts? Costs { get; }

    /// <summary>The bounds as asked for. With <c>within_ratio</c>, the distance is a share of the query's edges.</summary>
    public DistanceBounds Bounds { get; }

    /// <summary>Whether the hits are the records beyond a distance, or those with none of the query's vertex labels.</summary>
    public bool IsFar => Parameters.HasBeyond || Parameters.NoSharedLabels;

    private static DistanceMeasure MeasureOf(V1.SimilarityParameters parameters) => DistanceMeasure.Of(
        parameters.Measure, "parameters.measure", impliesTanimoto: parameters.HasMinSimilarity || parameters.Tversky is not null);

    public static void Require(bool holds, string field, string reason)
    {
        if (!holds)
            throw new GraphSieveException(Fault.InvalidArgument, $"{field} {reason}", $"parameters.{field}");
    }
}
