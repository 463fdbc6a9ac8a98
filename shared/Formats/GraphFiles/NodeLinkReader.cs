using System.Globalization;
using System.Text.Json;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads NetworkX's node-link JSON, with its edges under "links" or "edges".</summary>
internal static class NodeLinkReader
{
    public static Entry Read(JsonElement root, ReadOptions options)
    {
        bool isDirected = root.TryGetProperty("directed", out var directed) && directed.ValueKind == JsonValueKind.True;
        var graph = new AttributedGraph(options, "set \"directed\" to false") { IsDirected = isDirected };
        int index = 0;
        foreach (var node in Objects(root, "nodes"))
        {
            // D3's nodes have no ids, and its links count them.
            var attributes = AttributesOf(node);
            graph.AddNode(
                attributes.Remove("id", out string? id) ? id : index.ToString(CultureInfo.InvariantCulture), attributes);
            index++;
        }

        foreach (var link in Objects(root, root.TryGetProperty("links", out _) ? "links" : "edges"))
        {
            var attributes = AttributesOf(link);
            if (!attributes.Remove("source", out string? source) || !attributes.Remove("target", out string? target))
                throw InputErrors.Malformed("an edge needs a \"source\" and a \"target\"");
            attributes.Remove("key");
            graph.AddEdge(source, target, attributes);
        }

        if (root.TryGetProperty("graph", out var properties) && properties.ValueKind == JsonValueKind.Object)
        {
            foreach (var (name, value) in properties.EnumerateObject().Select(property => (property.Name, property.Value)))
            {
                if (value.ValueKind != JsonValueKind.Null)
                    graph.Properties[name] = name is "id" or "name" ? PropertyValue.Of(TextOf(value)) : ValueOf(value);
            }
        }

        return graph.ToEntry();
    }

    private static JsonElement.ArrayEnumerator Objects(JsonElement root, string name) =>
        root.TryGetProperty(name, out var list) && list.ValueKind == JsonValueKind.Array
        && list.EnumerateArray().All(element => element.ValueKind == JsonValueKind.Object)
            ? list.EnumerateArray()
            : throw InputErrors.Malformed($"a node-link graph needs \"{name}\", as an array of objects");

    private static Dictionary<string, string> AttributesOf(JsonElement element)
    {
        var attributes = AttributedGraph.NoAttributes();
        foreach (var property in element.EnumerateObject())
        {
            if (property.Value.ValueKind != JsonValueKind.Null)
                attributes[property.Name] = TextOf(property.Value);
        }

        return attributes;
    }

    /// <summary>The value as a label or a node's name, the same however the file spaces it or spells a number.</summary>
    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(TextOf))}]",
        JsonValueKind.Number => GraphWords.OfNumber(value.GetRawText()),
        _ => value.GetRawText(),
    };

    private static PropertyValue ValueOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.True or JsonValueKind.False => PropertyValue.Of(value.GetBoolean()),
        JsonValueKind.Number when value.TryGetDouble(out double number) && double.IsFinite(number) => PropertyValue.Of(number),
        _ => PropertyValue.Of(TextOf(value)),
    };
}
