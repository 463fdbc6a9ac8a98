using System.CommandLine;
using Google.Protobuf;
using GraphSieve.Search;
using GraphSieve.Supergraph;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search supergraph</c></summary>
internal sealed class SupergraphKind : SearchKind
{
    private readonly Option<bool> stereo =
        new("--stereo") { Description = "Stereo centres and double bonds that a record specifies must be the same" };

    public override SearchFamily Family => SupergraphFamily.Instance;

    public override string Description => "Find the records, or SMARTS patterns, that the query contains.";

    public override IEnumerable<Option> Options => [stereo];

    public override IMessage Parameters(ParseResult parse) => new V1.SupergraphParameters { Stereo = parse.GetValue(stereo) };
}
