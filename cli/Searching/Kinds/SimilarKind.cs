using System.CommandLine;
using Google.Protobuf;
using GraphSieve.Search;
using GraphSieve.Similarity;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search similar</c></summary>
internal sealed class SimilarKind : SearchKind
{
    /// <summary>How long a person at a terminal waits for the exact answer before the best one so far will do.</summary>
    public const double DefaultSeconds = 5;

    private readonly MeasureOption measure = new();
    private readonly Option<double?> within = new("--within") { Description = "The greatest distance of a hit", HelpName = "N" };
    private readonly Option<int?> top = new("--top")
    {
        Description = $"Return the K nearest [default: {DistanceBounds.DefaultTop}, if no other bound is given]",
        HelpName = "K",
    };

    private readonly Option<double?> minSimilarity = new("--min-similarity")
    {
        Description = "For tanimoto, which it implies: the least similarity of a hit, from 0 to 1",
        HelpName = "S",
    };

    private readonly TverskyOption tversky = new();
    private readonly CostsOption costs = new();
    private readonly Option<double?> ratio = new("--within-ratio")
    {
        Description = "For mccs: the share of the query's edges that a hit may lack, from 0 to 1",
        HelpName = "R",
    };

    private readonly Option<double?> beyond = new("--beyond")
    {
        Description = "Far neighbours: the records that are not within N",
        HelpName = "N",
    };

    private readonly Option<bool> noSharedLabels = new("--no-shared-labels")
    {
        Description = "Far neighbours: the records with none of the query's vertex labels",
    };

    public override SearchFamily Family => SimilarityFamily.Instance;

    public override string Description =>
        $"Find the records nearest to the query. After {DefaultSeconds} s, or --timeout, it gives the best so far and says so.";

    public override IEnumerable<Option> Options =>
        [measure, within, top, costs, minSimilarity, tversky, ratio, beyond, noSharedLabels];

    public override bool AllowsPartial => true;

    public override double TimeoutSeconds => DefaultSeconds;

    public override Scores ShowsDistance(ParseResult parse) =>
        parse.GetValue(beyond) is not null || parse.GetValue(noSharedLabels) ? Scores.None
        : Measure(parse) == V1.SimilarityMeasure.Tanimoto ? Scores.Similarity : Scores.Distance;

    public override IMessage Parameters(ParseResult parse)
    {
        var parameters = new V1.SimilarityParameters
        {
            Measure = Measure(parse),
            Tversky = tversky.Of(parse),
            Costs = costs.Of(parse, parse.GetValue<string>("--encoding") ?? ""),
            NoSharedLabels = parse.GetValue(noSharedLabels),
        };
        if (parse.GetValue(minSimilarity) is { } similarity)
            parameters.MinSimilarity = similarity;
        if (parse.GetValue(within) is { } distance)
            parameters.Within = distance;
        if (parse.GetValue(top) is { } count)
            parameters.Top = count;
        if (parse.GetValue(ratio) is { } share)
            parameters.WithinRatio = share;
        if (parse.GetValue(beyond) is { } least)
            parameters.Beyond = least;
        return parameters;
    }

    public override int? TopOf(IMessage parameters) => (V1.SimilarityParameters)parameters switch
    {
        { HasTop: true } given => given.Top,
        { HasWithin: false, HasMinSimilarity: false, HasWithinRatio: false, HasBeyond: false, NoSharedLabels: false } =>
            DistanceBounds.DefaultTop,
        _ => null,
    };

    public override IMessage? Narrowed(IMessage parameters, double distance) =>
        parameters is V1.SimilarityParameters { Measure: not V1.SimilarityMeasure.Tanimoto, HasWithinRatio: false } given
            ? new V1.SimilarityParameters(given) { Top = TopOf(given) ?? 0, Within = distance }
            : null;

    private V1.SimilarityMeasure Measure(ParseResult parse) =>
        measure.Of(parse, impliesTanimoto: parse.GetValue(minSimilarity) is not null || parse.GetValue(tversky) is not null);
}
