using System.CommandLine;
using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Superimposed;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search superimposed</c></summary>
internal sealed class SuperimposedKind : SearchKind
{
    private readonly Option<double?> within = new("--within") { Description = "The greatest distance of a hit", HelpName = "N" };
    private readonly Option<int?> top = new("--top")
    {
        Description = $"Return the K nearest [default: {DistanceBounds.DefaultTop}, without --within]",
        HelpName = "K",
    };

    private readonly Option<string> costs = new("--costs")
    {
        Description = "What each change of label costs: a matrix, or the columns from, to and cost [default: 1 each]",
        HelpName = "FILE",
    };

    private readonly Option<bool> ignoreVertexLabels =
        new("--ignore-vertex-labels") { Description = "Vertex labels cost nothing" };
    private readonly Option<bool> ignoreEdgeLabels = new("--ignore-edge-labels") { Description = "Edge labels cost nothing" };
    private readonly Option<bool> linear = new("--linear") { Description = "Sum the differences of weights, and not of labels" };
    private readonly Option<bool> matchLabels = new("--match-labels") { Description = "With --linear: labels must be equal" };
    private readonly Option<double?> epsilon = new("--epsilon")
    {
        Description = "For pis: the selectivity that a fragment must exceed [default: 0]",
        HelpName = "E",
    };

    private readonly Option<double?> cutoff = new("--cutoff")
    {
        Description = "For pis: the thresholds that a record out of range counts as, in selectivity [default: 1]",
        HelpName = "L",
    };

    private readonly Option<int?> greedy = new("--greedy")
    {
        Description = "For pis: how many fragments a partition takes at a time, up to 4 [default: 1]",
        HelpName = "K",
    };

    public override SearchFamily Family => SuperimposedFamily.Instance;

    public override string Description =>
        "Find the records that hold the query's skeleton, with labels or weights within a distance.";

    public override IEnumerable<Option> Options =>
        [within, top, costs, ignoreVertexLabels, ignoreEdgeLabels, linear, matchLabels, epsilon, cutoff, greedy];

    public override bool HasDistance => true;

    public override IMessage Parameters(ParseResult parse)
    {
        var parameters = new V1.SuperimposedParameters
        {
            IgnoreVertexLabels = parse.GetValue(ignoreVertexLabels),
            IgnoreEdgeLabels = parse.GetValue(ignoreEdgeLabels),
            Pis = new V1.PisTuning
            {
                Epsilon = parse.GetValue(epsilon) ?? 0,
                Cutoff = parse.GetValue(cutoff) ?? 1,
                GreedySetSize = parse.GetValue(greedy) ?? 1,
            },
        };
        if (parse.GetValue(within) is { } distance)
            parameters.Within = distance;
        if (parse.GetValue(top) is { } count)
            parameters.Top = count;
        switch (parse.GetValue(linear), parse.GetValue(costs))
        {
            case (true, null):
                parameters.Linear = new V1.LinearDistance { MatchLabels = parse.GetValue(matchLabels) };
                break;
            case (true, _):
                throw new GraphSieveException(
                    Fault.InvalidArgument, "give only one of --costs, which prices labels, and --linear, which prices weights");
            case (false, _) when parse.GetValue(matchLabels):
                throw new GraphSieveException(
                    Fault.InvalidArgument, "--match-labels goes with --linear; for equal labels alone, use --within 0");
            case (false, { } path):
                parameters.Mutation = NamedFiles.Placed(
                    path, () => CostFile.Read(path, parse.GetValue<string>("--encoding") ?? ""));
                break;
        }

        return parameters;
    }

    public override IEnumerable<string?> Inputs(ParseResult parse) => [parse.GetValue(costs)];

    public override int? TopOf(IMessage parameters) => (V1.SuperimposedParameters)parameters switch
    {
        { HasTop: true } given => given.Top,
        { HasWithin: false } => DistanceBounds.DefaultTop,
        _ => null,
    };

    public override IMessage Narrowed(IMessage parameters, double distance) =>
        new V1.SuperimposedParameters((V1.SuperimposedParameters)parameters) { Top = TopOf(parameters) ?? 0, Within = distance };
}
