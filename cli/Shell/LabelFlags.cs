using System.CommandLine;
using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary>The flags that name the attributes which hold a graph file's labels.</summary>
internal sealed class LabelFlags
{
    public Option<string> Vertex { get; } = For("--vertex-label", "a vertex's");

    public Option<string> Edge { get; } = For("--edge-label", "an edge's");

    public ReadOptions AddTo(ReadOptions options, ParseResult parse) =>
        options with { VertexLabel = parse.GetValue(Vertex) ?? "", EdgeLabel = parse.GetValue(Edge) ?? "" };

    private static Option<string> For(string name, string whose) => new(name)
    {
        Description = $"In a graph file, the attribute that holds {whose} label [default: found]",
        HelpName = "NAME",
    };
}
