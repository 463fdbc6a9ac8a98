using System.CommandLine;
using Google.Protobuf;
using GraphSieve.Search;
using GraphSieve.Subgraph;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search subgraph</c></summary>
internal sealed class SubgraphKind : SearchKind
{
    private readonly Option<bool> induced =
        new("--induced") { Description = "Vertices that the query does not join must not be joined" };
    private readonly Option<bool> exact = new("--exact") { Description = "The record must be the query itself" };
    private readonly Option<bool> stereo =
        new("--stereo") { Description = "Stereo centres and double bonds that the query specifies must be the same" };
    private readonly Option<bool> parent =
        new("--parent") { Description = "With --exact, ignore counter-ions, solvent and protonation" };
    private readonly Option<bool> tautomers = new("--tautomers") { Description = "Any tautomer of the query may match" };

    public override SearchFamily Family => SubgraphFamily.Instance;

    public override string Description => "Find the records that contain the query.";

    public override IEnumerable<Option> Options => [induced, exact, stereo, parent, tautomers];

    public override IMessage Parameters(ParseResult parse) => new V1.SubgraphParameters
    {
        Matching = parse.GetValue(exact) ? V1.Matching.Exact : parse.GetValue(induced) ? V1.Matching.Induced : V1.Matching.Plain,
        Stereo = parse.GetValue(stereo),
        Parent = parse.GetValue(parent),
        Tautomers = parse.GetValue(tautomers),
    };
}
