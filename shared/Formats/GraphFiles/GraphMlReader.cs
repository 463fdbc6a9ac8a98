using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads GraphML: one record for each top-level graph.</summary>
internal sealed class GraphMlReader(XmlGraphs xml, ReadOptions options)
{
    private readonly Dictionary<string, Key> keys = [];

    // Only those of labels and weights, since each is copied to every node or edge.
    private readonly List<(string Domain, string Name, string Value)> defaults = [];

    /// <summary>Reads a child of the root. Null if it is no graph.</summary>
    public Piece? Read(string element)
    {
        if (element == "key")
            ReadKey();
        return element == "graph" ? ReadGraph() : null;
    }

    private void ReadKey()
    {
        string id = xml.GetAttribute("id") ?? "";
        bool isDrawing = xml.GetAttribute("yfiles.type") is not null;
        var key = new Key(
            xml.GetAttribute("attr.name") ?? id, xml.GetAttribute("for") ?? "all", xml.GetAttribute("attr.type"), isDrawing);
        foreach (string child in xml.Children())
        {
            if (child == "default" && LabelAttributes.MayKeep(key.Name, options) && xml.ReadText() is { Length: > 0 } value)
                defaults.Add((key.Domain, key.Name, GraphWords.OfType(value, key.Type)));
        }

        keys[id] = key;
        Limits.Check(keys.Count + defaults.Count, Limits.Properties, "GraphML keys");
    }

    private Piece ReadGraph()
    {
        // Many programs call every graph "G", which would make the graphs of several files replace each other.
        var graph = new AttributedGraph(options, "set edgedefault=\"undirected\"")
        {
            Id = xml.GetAttribute("id") is { } id and not "G" ? id : "",
        };
        bool directed = xml.GetAttribute("edgedefault") == "directed";
        return xml.ReadGraph(graph, xml.Children(), (element, line) => ReadPart(graph, element, directed, line));
    }

    private GraphSieveException? ReadPart(AttributedGraph graph, string element, bool directed, int line)
    {
        if (element == "data" && ReadData() is var (key, text) && text.Length > 0 && !key.IsDrawing)
            graph.Properties[key.Name] = key.Type == "string" ? PropertyValue.Of(text) : CellValues.Read(text);
        if (element == "hyperedge")
            return new GraphSieveException(Fault.InvalidGraph, "the graph has a hyperedge, and an edge must have two ends");
        if (element is not ("node" or "edge"))
            return null;
        var part = xml.StartPart(xml.GetAttribute("directed") is { } own ? own is "true" or "1" : directed, line);
        return part.AddTo(graph, ReadAttributes(element));
    }

    /// <summary>The data of a node or an edge, with the keys' defaults. Null if it holds a graph.</summary>
    private Dictionary<string, string>? ReadAttributes(string element)
    {
        var attributes = AttributedGraph.NoAttributes();
        bool nests = false;
        foreach (string child in xml.Children())
        {
            nests |= child == "graph";
            if (child != "data")
                continue;
            var (key, written) = ReadData();
            if (GraphWords.OfType(written, key.Type) is not { Length: > 0 } text)
                continue;
            if (key.IsDrawing)
                attributes.TryAdd("label", text);
            else
                attributes[key.Name] = text;
        }

        foreach (var (domain, name, value) in defaults)
        {
            if (domain == element || domain == "all")
                attributes.TryAdd(name, value);
        }

        return nests ? null : attributes;
    }

    private (Key Key, string Text) ReadData()
    {
        string id = xml.GetAttribute("key") ?? "";
        var key = keys.GetValueOrDefault(id) ?? new Key(id, "all", null, false);

        // Of one of yEd's drawings, only the label counts.
        return (key, key.IsDrawing ? xml.ReadText("NodeLabel", "EdgeLabel") : xml.ReadText());
    }

    private sealed record Key(string Name, string Domain, string? Type, bool IsDrawing);
}
