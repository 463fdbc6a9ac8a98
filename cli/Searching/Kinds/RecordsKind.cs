using System.CommandLine;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using GraphSieve.Search;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve search records</c></summary>
internal sealed class RecordsKind : SearchKind
{
    public override SearchFamily Family => RecordsFamily.Instance;

    public override string Description => "Find records by their properties alone, or list or convert them all.";

    public override IMessage Parameters(ParseResult parse) => new Empty();
}
