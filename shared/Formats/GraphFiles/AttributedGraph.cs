using System.Globalization;
using GraphSieve.Graphs;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace GraphSieve.Formats;

/// <summary>A graph as GraphML, GEXF, GML, node-link JSON and edge lists have it, with named nodes and any attributes.</summary>
/// <param name="undirect">What to change in a file of this format so that its edges have no direction.</param>
internal sealed class AttributedGraph(ReadOptions options, string undirect)
{
    private readonly List<(string Id, Attributes Attributes, int Line)> nodes = [];
    private readonly List<(string Source, string Target, Attributes Attributes, bool IsDirected, int Line)> edges = [];

    /// <summary>Whether the file says that all edges have a direction. Otherwise each edge may say so itself.</summary>
    public bool IsDirected { get; init; }

    /// <summary>Whether a node's "label" is, in this format, most often its name for display.</summary>
    public bool LabelsAreNames { get; init; }

    /// <summary>What else the file says that could change the hits, and that is not applied.</summary>
    public string? Warning { get; set; }

    public string Id { get; set; } = "";

    public OrderedDictionary<string, PropertyValue> Properties { get; } = [];

    public static Attributes NoAttributes() => new(StringComparer.OrdinalIgnoreCase);

    /// <param name="line">For errors: counted from the graph's first, or 0 if unknown.</param>
    public void AddNode(string id, Attributes attributes, int line = 0)
    {
        Limits.Check(nodes.Count + 1, Limits.Vertices, "vertices");
        nodes.Add((id, attributes, line));
    }

    public void AddEdge(string source, string target, Attributes attributes, bool isDirected = false, int line = 0)
    {
        // A file may list each edge in both directions.
        Limits.Check((edges.Count + 2) / 2, Limits.Edges, "edges");
        edges.Add((source, target, attributes, isDirected, line));
    }

    public Entry ToEntry()
    {
        if (edges.Find(edge => edge.IsDirected) is var directed && (IsDirected || directed.IsDirected))
            throw GraphWords.Directed(undirect).AtLine(directed.Line);
        if (options.VertexLabel == "id")
            nodes.ForEach(node => node.Attributes.TryAdd("id", node.Id));

        var labels = new LabelAttributes(options);
        var ofNodes = nodes.ConvertAll(node => node.Attributes);
        var graph = Build(
            labels.OfVertices(ofNodes, LabelsAreNames ? nodes.ConvertAll(node => node.Id) : null),
            labels.OfEdges(edges.ConvertAll(edge => edge.Attributes)));
        string id = Id.Length > 0 ? Id : TakeId("id") ?? TakeId("name") ?? "";
        var entry = new Entry(new GraphRecord("", graph)).WarnOnce(Warning);
        labels.Warnings.ForEach(warning => entry = entry.WarnOnce(warning));
        return entry.With(id, [.. Properties]);
    }

    private string? TakeId(string name) =>
        Properties.Remove(name, out var value) && value.ToString() is { Length: > 0 } id ? id : null;

    private LabelledGraph Build(string? vertexLabel, string? edgeLabel)
    {
        var builder = GraphWords.Builder();
        bool numbered = nodes.TrueForAll(node => AsNumber(node.Id) is not null);
        Dictionary<string, long> numbers = [];
        foreach (var (id, attributes, line) in nodes)
        {
            Placed(line, $"node {InputErrors.Quote(id)}", () => numbers.TryAdd(id, numbered ? AsNumber(id)!.Value : numbers.Count)
                ? builder.AddVertex(numbers[id], LabelOf(attributes, vertexLabel), WeightOf(attributes))
                : throw new GraphSieveException(Fault.InvalidGraph, "it is defined twice"));
        }

        foreach (var (source, target, attributes, _, line) in edges)
        {
            Placed(line, $"the edge from {InputErrors.Quote(source)} to {InputErrors.Quote(target)}", () =>
                numbers.TryGetValue(source, out long from) && numbers.TryGetValue(target, out long to)
                    ? builder.AddEdge(from, to, LabelOf(attributes, edgeLabel), WeightOf(attributes))
                    : throw new GraphSieveException(Fault.InvalidGraph, "it names a node that is not defined"));
        }

        return builder.Build();
    }

    private static void Placed(int line, string place, Func<int> add)
    {
        try
        {
            add();
        }
        catch (GraphSieveException error)
        {
            throw new GraphSieveException(error.Fault, $"{place}: {error.Message}") { Line = line };
        }
    }

    private static string LabelOf(Attributes attributes, string? name) =>
        name is not null && attributes.TryGetValue(name, out string? label) ? GraphWords.Label(label) : "";

    private static double? WeightOf(Attributes attributes) =>
        attributes.GetValueOrDefault(LabelAttributes.Weight) is { Length: > 0 } weight ? GraphWords.Weight(weight) : null;

    private static long? AsNumber(string id) =>
        long.TryParse(id, out long number) && number.ToString(CultureInfo.InvariantCulture) == id ? number : null;
}
