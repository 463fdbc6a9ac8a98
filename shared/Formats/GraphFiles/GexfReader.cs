using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads GEXF, Gephi's format. Positions, colours and sizes are passed over.</summary>
internal sealed class GexfReader(XmlGraphs xml, ReadOptions options)
{
    // By "node" or "edge", and the attribute's id.
    private readonly Dictionary<(string Class, string Id), (string Title, string? Type)> declared = [];

    // Only those of labels and weights, since each is copied to every node or edge.
    private readonly List<(string Class, string Title, string Value)> defaults = [];

    /// <summary>Reads a child of the root. Null if it is no graph.</summary>
    public Piece? Read(string element)
    {
        if (element != "graph")
            return null;
        var graph = new AttributedGraph(options, "set defaultedgetype=\"undirected\", and any edge's own type likewise")
        {
            Id = xml.GetAttribute("name") ?? "",
            LabelsAreNames = true,
            Warning = xml.GetAttribute("mode") == "dynamic"
                ? "the graph is dynamic, and its times are not kept: all nodes and edges are there, with their last values"
                : null,
        };
        string? direction = xml.GetAttribute("defaultedgetype");
        return xml.ReadGraph(graph, NodesAndEdges(), (part, line) =>
            xml.StartPart((xml.GetAttribute("type") ?? direction) == "directed", line).AddTo(graph, ReadAttributes(part)));
    }

    private IEnumerable<string> NodesAndEdges()
    {
        foreach (string list in xml.Children())
        {
            string owner = xml.GetAttribute("class") ?? "";
            foreach (string element in xml.Children())
            {
                if ((list, element) is ("attributes", "attribute"))
                    Declare(owner);
                else if ((list, element) is ("nodes", "node") or ("edges", "edge"))
                    yield return element;
            }
        }
    }

    private void Declare(string owner)
    {
        string id = xml.GetAttribute("id") ?? "";
        var (title, type) = declared[(owner, id)] = (xml.GetAttribute("title") ?? id, xml.GetAttribute("type"));
        if (LabelAttributes.MayKeep(title, options) && xml.ReadText("default") is { Length: > 0 } value)
            defaults.Add((owner, title, GraphWords.OfType(value, type)));
        Limits.Check(declared.Count + defaults.Count, Limits.Properties, "GEXF attributes");
    }

    /// <summary>The attributes of a node or an edge, with the defaults. Null if it holds other nodes.</summary>
    private Dictionary<string, string>? ReadAttributes(string element)
    {
        var attributes = AttributedGraph.NoAttributes();
        foreach (string name in (string[])["label", "kind", "weight", "pid"])
        {
            if (xml.GetAttribute(name) is { Length: > 0 } value)
                attributes[name] = value;
        }

        bool nests = false;
        foreach (string child in xml.Children())
        {
            nests |= child == "nodes";
            foreach (string _ in child == "attvalues" ? xml.Children() : [])
            {
                string id = xml.GetAttribute("for") ?? xml.GetAttribute("id") ?? "";
                var (title, type) = declared.GetValueOrDefault((element, id), (id, null));
                if (title != "networkx_key" && GraphWords.OfType(xml.GetAttribute("value") ?? "", type) is { Length: > 0 } value)
                    attributes[title] = value;
            }
        }

        foreach (var (_, title, value) in defaults.Where(known => known.Class == element))
            attributes.TryAdd(title, value);
        return nests ? null : attributes;
    }
}
