using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>A measure that is a whole number: that of the differences under the best mapping.</summary>
internal abstract class MappingMeasure(string name) : DistanceMeasure(name)
{
    /// <summary>Whether a query vertex with no equal in the record counts. If not, only edges do.</summary>
    public virtual bool CountsVertices => true;

    /// <summary>Whether every vertex and edge that only the record has counts.</summary>
    public virtual bool CountsInsertions => false;

    /// <summary>Whether every query vertex needs an image, so that a smaller record has no distance.</summary>
    public virtual bool MapsEveryVertex => false;

    /// <summary>Whether a pair's work rises so slowly with its limit that rounds of a growing radius mostly repeat it.</summary>
    public virtual bool WorkGrowsSlowly => false;

    /// <summary>What to tell a user whose search of molecules ran out of time.</summary>
    public virtual string? AdviceOnTimeout => null;

    protected SimilarityEngine Scan =>
        Engine(SearchFamily.Scan, [], query => new ScanSearch(query), query => new FarSearch(query));

    /// <summary>The <c>auto</c> and <c>scan</c> engines of a measure that takes costs.</summary>
    protected SimilarityEngine[] CostEngines =>
        [WithCosts(Auto([CountIndexKind.Instance], query => new AutoSearch(query))), WithCosts(Scan)];

    protected SimilarityEngine[] ClosureTreeEngines =>
    [
        Engine("ctree", [ClosureTreeIndex.Instance], query => new ClosureTreeSearch(query, isApproximate: false)),
        Engine("nbm", [ClosureTreeIndex.Instance], query => new ClosureTreeSearch(query, isApproximate: true)),
    ];

    /// <param name="query">Packed with the label ids of <paramref name="store"/>.</param>
    public virtual PairVerifier NewVerifier(GraphView query, GraphStore store, Deadline deadline) =>
        new MappingVerifier(query, this, deadline);

    public virtual double? Similarity(LabelledGraph query, double distance) => null;

    /// <summary>What a user may not expect of the measure with this query.</summary>
    public virtual IEnumerable<string> NotesOn(LabelledGraph query) => [];

    /// <summary>The differences that the measure counts under a mapping.</summary>
    /// <param name="images">For each query vertex, its image or -1.</param>
    public List<Difference> Differences(GraphView query, GraphView record, int[] images) =>
        [.. Counted(new MappingDifferences(query, record, images))];

    public override void Check(V1.SimilarityParameters parameters)
    {
        Refuse(parameters.HasWithinRatio, "within_ratio", Mccs);
        Refuse(parameters.HasMinSimilarity, "min_similarity", Tanimoto);
        Refuse(parameters.Tversky is not null, "tversky", Tanimoto);
    }

    public override V1.CompareGraphsResponse Compare(
        LabelledGraph query, LabelledGraph target, V1.CompareGraphsRequest request, Deadline deadline) =>
        MappingComparison.Run(this, query, target, request.AllowPartial, deadline);

    /// <summary>Picks the kinds of difference that the measure counts.</summary>
    public abstract IEnumerable<Difference> Counted(MappingDifferences all);

    protected SimilarityEngine Auto(IndexKind[] indexes, Func<SimilarityQuery, DistanceSearch> near) =>
        Engine(SearchFamily.Auto, indexes, near, query => new AutoFarSearch(query));

    /// <param name="far">Null if the engine does not search for far neighbours.</param>
    protected SimilarityEngine Engine(
        string engine, IndexKind[] indexes, Func<SimilarityQuery, DistanceSearch> near,
        Func<SimilarityQuery, ContainmentSearch>? far = null) =>
        new(engine, indexes, FindsFar: far is not null, (input, criteria) =>
        {
            var query = new SimilarityQuery(input, criteria, this);
            return criteria.IsFar ? far!(query) : near(query);
        });

    private SimilarityEngine WithCosts(SimilarityEngine engine) => engine with
    {
        TakesCosts = true,
        Plan = (input, criteria) => criteria.Costs is not { } costs ? engine.Plan(input, criteria)
            : criteria.IsFar ? new CostFarSearch(new(input, criteria, this), costs, CostSums.Round(criteria.Parameters.Beyond))
            : new CostSearch(new(input, criteria, this), costs, usesIndex: engine.Name == SearchFamily.Auto),
    };
}
