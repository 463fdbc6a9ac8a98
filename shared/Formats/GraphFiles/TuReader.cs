using System.IO.Compression;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads a data set in the TU format. Its files list the nodes and edges of all graphs together, in any order, so they are
/// loaded whole. A graph's position is its number, and its vertices count from 0.
/// </summary>
internal sealed class TuReader
{
    private readonly ZipInput zip;
    private readonly string prefix;
    private readonly List<int> graphOfNode;
    private readonly List<(int From, int To)> edges;
    private readonly List<string>? nodeLabels, edgeLabels, graphLabels, graphAttributes;
    private readonly List<double>? nodeWeights, edgeWeights;
    private readonly List<string> skipped = [];

    private TuReader(ZipInput zip, string prefix)
    {
        (this.zip, this.prefix) = (zip, prefix);
        graphOfNode = Load("graph_indicator", null, line => Index(line, "graph", InputLimits.TuLines))!;
        int graphs = GraphCount = graphOfNode.Count == 0 ? 0 : graphOfNode.Max() + 1;
        if (graphs > graphOfNode.Count)
            throw InputErrors.Malformed(
                $"{Name("graph_indicator")} names graph {graphs}, and has only {graphOfNode.Count} nodes");
        edges = Load("A", null, ReadEdge) ?? throw InputErrors.Malformed($"the TU data set lacks {Name("A")}, its list of edges");
        nodeLabels = Load("node_labels", graphOfNode.Count, Label);
        edgeLabels = Load("edge_labels", edges.Count, Label);
        graphLabels = Load("graph_labels", graphs, Label);
        graphAttributes = Load("graph_attributes", graphs, line => line.ToString());
        nodeWeights = LoadWeights("node_attributes", graphOfNode.Count);
        edgeWeights = LoadWeights("edge_attributes", edges.Count);
    }

    private int GraphCount { get; }

    public static bool IsIndicator(ZipArchiveEntry file) =>
        file.FullName.EndsWith(InputFiles.TuIndicator, StringComparison.Ordinal);

    public static IEnumerable<Piece> Split(ZipInput zip)
    {
        var indicators = Array.FindAll(zip.Files, IsIndicator);
        if (indicators is not [var indicator])
            throw InputErrors.Malformed($"the archive must hold one TU data set, with its NAME{InputFiles.TuIndicator}");

        var set = new TuReader(zip, indicator.FullName[..^InputFiles.TuIndicator.Length]);
        var nodes = Group(set.GraphCount, set.graphOfNode.Count, node => set.graphOfNode[node]);
        var edges = Group(set.GraphCount, set.edges.Count, edge => set.graphOfNode[set.edges[edge].From]);
        foreach (int graph in Enumerable.Range(0, set.GraphCount))
        {
            int size = 8 * (nodes[graph].Length + edges[graph].Length);
            yield return new Piece(0, size, () => set.Build(graph, nodes[graph], edges[graph]));
        }
    }

    private Entry Build(int graph, int[] nodes, int[] ownEdges)
    {
        // The builder's errors then name nodes as the files do.
        var builder = GraphWords.Builder();
        foreach (int node in nodes)
            builder.AddVertex(node + 1, nodeLabels?[node] ?? "", nodeWeights?[node]);
        foreach (int edge in ownEdges)
        {
            var (from, to) = edges[edge];
            if (graphOfNode[to] != graph)
                throw new GraphSieveException(
                    Fault.InvalidGraph, $"an edge joins node {from + 1} to node {to + 1} of another graph");
            builder.AddEdge(from + 1, to + 1, edgeLabels?[edge] ?? "", edgeWeights?[edge]);
        }

        var built = builder.Build();
        var renumbered = new LabelledGraph(built.Labels, built.Edges)
        {
            VertexWeights = built.VertexWeights,
            EdgeWeights = built.EdgeWeights,
        };
        return new Entry(new GraphRecord("", renumbered)).With("", PropertiesOf(graph)) with
        {
            FileWarning = skipped.Count == 0 ? null : $"{string.Join(" and ", skipped)}: not kept, as a weight is one number",
        };
    }

    private List<KeyValuePair<string, PropertyValue>> PropertiesOf(int graph)
    {
        List<KeyValuePair<string, PropertyValue>> properties = graphLabels is null
            ? []
            : [new("label", CellValues.Read(graphLabels[graph]))];
        string[] values = graphAttributes?[graph].Split(',', StringSplitOptions.TrimEntries) ?? [];
        for (int index = 0; index < values.Length; index++)
            properties.Add(new(values.Length == 1 ? "attribute" : $"attribute{index + 1}", CellValues.Read(values[index])));
        return properties;
    }

    private string Name(string part) => $"{Path.GetFileName(prefix)}_{part}.txt";

    /// <summary>One value for each line that is not blank. Null if the set has no such file.</summary>
    private List<T>? Load<T>(string part, int? expected, Func<ReadOnlySpan<char>, T> read)
    {
        if (Array.Find(zip.Files, file => file.FullName == $"{prefix}_{part}.txt") is not { } entry)
            return null;
        using var content = zip.Open(entry);
        using var bytes = new PeekedStream(content);
        using var lines = new TextLines(new TextDecoder(bytes, ""));
        List<T> values = [];
        try
        {
            while (lines.TakeLine(out var line))
            {
                if (!(line = Blanks.Trim(line)).IsEmpty)
                    values.Add(read(line));
                Limits.Check(values.Count, InputLimits.TuLines, "lines");
            }
        }
        catch (GraphSieveException error)
        {
            throw new GraphSieveException(error.Fault, $"{Name(part)}, line {lines.Line - 1}: {error.Message}");
        }

        return values.Count == (expected ?? values.Count)
            ? values
            : throw InputErrors.Malformed($"{Name(part)} has {values.Count} lines, and the other files call for {expected}");
    }

    private List<double>? LoadWeights(string part, int expected)
    {
        bool several = false;
        var weights = Load(part, expected, line => (several |= line.Contains(',')) ? 0 : GraphWords.Weight(line));
        if (several)
            skipped.Add(Name(part));
        return several ? null : weights;
    }

    private (int From, int To) ReadEdge(ReadOnlySpan<char> line)
    {
        int gap = line.IndexOfAny(", \t");
        return gap < 0
            ? throw InputErrors.Malformed($"expected two node numbers, not {InputErrors.Quote(line)}")
            : (Index(line[..gap], "node", graphOfNode.Count), Index(line[gap..].TrimStart(", \t"), "node", graphOfNode.Count));
    }

    // A label of several columns is one label.
    private static string Label(ReadOnlySpan<char> line) =>
        GraphWords.Label(line.Contains(' ') ? line.ToString().Replace(" ", "", StringComparison.Ordinal) : line);

    private static int Index(ReadOnlySpan<char> word, string what, int count) =>
        GraphWords.Number(word, what) is var number && number >= 1 && number <= count
            ? (int)number - 1
            : throw InputErrors.Malformed($"there is no {what} {number}; they count from 1");

    /// <summary>The items of each group, in their order.</summary>
    private static int[][] Group(int groups, int items, Func<int, int> groupOf)
    {
        int[] sizes = new int[groups];
        for (int item = 0; item < items; item++)
            sizes[groupOf(item)]++;
        int[][] members = Array.ConvertAll(sizes, size => new int[size]);
        for (int item = items - 1; item >= 0; item--)
            members[groupOf(item)][--sizes[groupOf(item)]] = item;
        return members;
    }
}
