using GraphSieve.Graphs;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace GraphSieve.Formats;

/// <summary>Chooses the attributes that hold one graph's labels, and says what is left out.</summary>
internal sealed class LabelAttributes(ReadOptions options)
{
    public const string Weight = "weight";

    private const string Label = "label", NoLabel = "none";

    // As ColumnNames.Key spells them, so that Gephi's "Edge Label" is "edge_label".
    private static readonly string[] VertexNames =
        [Label, "nodelabel", "labels", "element", "symbol", "atom", "atomtype", "atomicnum", "type", "kind", "color"];

    private static readonly string[] EdgeNames =
        [Label, "edgelabel", "labels", "order", "bondtype", "bond", "type", "kind", "color"];

    private static readonly string[] VertexNamesBesideDisplayNames = [.. VertexNames[1..^1], Label, VertexNames[^1]];

    public List<string> Warnings { get; } = [];

    /// <summary>Whether an attribute of this name can be a label or a weight.</summary>
    public static bool MayKeep(string name, ReadOptions options) => ColumnNames.Key(name) is var key
        && (key == Weight || VertexNames.Contains(key) || EdgeNames.Contains(key)
            || key == ColumnNames.Key(options.VertexLabel) || key == ColumnNames.Key(options.EdgeLabel));

    /// <param name="ids">The nodes' ids, if the format is one whose "label" is most often a name for display.</param>
    public string? OfVertices(List<Attributes> nodes, List<string>? ids)
    {
        if (ids is null || options.VertexLabel.Length > 0)
            return Choose(nodes, VertexNames, options.VertexLabel, "nodes", "vertex");

        // NetworkX writes each node's name as its label.
        var shown = nodes.Select(node => node.GetValueOrDefault(Label, "")).ToHashSet();
        if (shown.SetEquals(ids))
            nodes.ForEach(node => node.Remove(Label));
        string? label = Choose(nodes, VertexNamesBesideDisplayNames, "", "nodes", "vertex");
        if (Label.Equals(label, StringComparison.OrdinalIgnoreCase) && shown.Count == nodes.Count && nodes.Count > 2)
            Warnings.Add($"no two nodes have the same 'label'; if these are only names, use --vertex-label {NoLabel}");
        return label;
    }

    public string? OfEdges(List<Attributes> edges) => Choose(edges, EdgeNames, options.EdgeLabel, "edges", "edge");

    private string? Choose(List<Attributes> elements, string[] usual, string wanted, string what, string flag)
    {
        var names = elements.SelectMany(element => element.Keys).Distinct(StringComparer.OrdinalIgnoreCase);
        string[] present = [.. names.Order(StringComparer.Ordinal)];
        if (wanted.Length > 0)
        {
            string? named = Array.Find(present, name => name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return named is not null || wanted == NoLabel || elements.Count == 0 ? named : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"the {what} have no attribute {InputErrors.Quote(wanted)}; they have "
                + (present.Length == 0 ? "none" : ColumnNames.List(present)),
                $"{flag}_label");
        }

        string[] keys = Array.ConvertAll(present, ColumnNames.Key);
        string? label = Array.Find(usual, name => keys.Contains(name)) is { } key ? present[Array.IndexOf(keys, key)] : null;
        string[] left = Array.FindAll(present, name => name != label && !name.Equals(Weight, StringComparison.OrdinalIgnoreCase));
        if (left.Length > 0)
        {
            Warnings.Add(label is null
                ? $"the {what} have no labels, as none of their attributes {ColumnNames.List(left)} has a usual name for one; "
                    + $"name it with --{flag}-label"
                : $"the labels of {what} come from {InputErrors.Quote(label)}, and their attributes {ColumnNames.List(left)} "
                    + $"are not kept; --{flag}-label names another");
        }

        return label;
    }
}
