using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>A way to measure how far a record is from a query. Each brings its own engines, bounds and comparison.</summary>
internal abstract class DistanceMeasure(string name)
{
    public static MappingMeasure Edit { get; } = new EditMeasure();

    public static MappingMeasure Overlap { get; } = new OverlapMeasure();

    public static MappingMeasure Mccs { get; } = new MccsMeasure();

    public static MappingMeasure Mismatch { get; } = new MismatchMeasure();

    public static DistanceMeasure Tanimoto { get; } = new TanimotoMeasure();

    public static DistanceMeasure[] All { get; } = [Edit, Overlap, Mccs, Mismatch, Tanimoto];

    public string Name => name;

    /// <summary>The engines that search by this measure, <c>auto</c> and <c>scan</c> first.</summary>
    public abstract IEnumerable<SimilarityEngine> Engines { get; }

    /// <param name="impliesTanimoto">Whether the request sets something that only the Tanimoto measure takes.</param>
    public static DistanceMeasure Of(V1.SimilarityMeasure measure, string field, bool impliesTanimoto = false) => measure switch
    {
        V1.SimilarityMeasure.Unspecified => impliesTanimoto ? Tanimoto : Edit,
        V1.SimilarityMeasure.Edit => Edit,
        V1.SimilarityMeasure.Overlap => Overlap,
        V1.SimilarityMeasure.Mccs => Mccs,
        V1.SimilarityMeasure.Mismatch => Mismatch,
        V1.SimilarityMeasure.Tanimoto => Tanimoto,
        _ => throw new GraphSieveException(Fault.InvalidArgument, $"measure {measure} is unknown", field),
    };

    /// <summary>Refuses the parameters that make no sense with this measure.</summary>
    public abstract void Check(V1.SimilarityParameters parameters);

    /// <summary>Checks a request's costs. Null if it sets none.</summary>
    public EditCosts? CostsOf(V1.EditCosts? message, string field) => message is null ? null
        : this is MappingMeasure mapping && Engines.Any(engine => engine.TakesCosts) ? new EditCosts(message, mapping, field)
        : throw new GraphSieveException(Fault.InvalidArgument, $"costs are for the edit and overlap measures, not {Name}", field);

    /// <summary>Measures one pair, and explains the result.</summary>
    public abstract V1.CompareGraphsResponse Compare(
        LabelledGraph query, LabelledGraph target, V1.CompareGraphsRequest request, Deadline deadline);

    /// <summary>Refuses a parameter that belongs to another measure.</summary>
    protected void Refuse(bool isSet, string field, DistanceMeasure owner) =>
        SimilarityCriteria.Require(!isSet || owner == this, field, $"is for the {owner.Name} measure, not {Name}");
}
