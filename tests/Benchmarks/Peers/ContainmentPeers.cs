using System.Globalization;
using System.Text.RegularExpressions;
using GraphSieve.Graphs;

namespace GraphSieve.Benchmarks;

/// <summary>
/// CFQL (Sun and Luo, "Scaling Up Subgraph Query Processing with Efficient Subgraph Matching") and VEQ (Kim et al.,
/// "Versatile Equivalences"). Both take whole numbers as vertex labels and ignore edge labels. Each reports its own time
/// for a query, without reading the files.
/// </summary>
internal sealed class ContainmentPeers(string folder, IReadOnlyList<LabelledGraph> graphs)
{
    private readonly Dictionary<string, int> labels = [];

    public async Task<PeerTiming> CfqlAsync(string program, IEnumerable<LabelledGraph> queries)
    {
        string output = await Programs.RunAsync(
            folder, program, "-d", Write("data.graph", graphs, Gspan), "-df", "FB", "-q", Write("queries.graph", queries, Gspan),
            "-qf", "FB");
        return PeerTiming.Of(
            Numbers(output, "Processing Time :").Select(microseconds => microseconds / 1000),
            Numbers(output, "Answer Graphs Count :").Select(count => (int)count));
    }

    /// <summary>One run a query, as its authors do it. Given a file of several, it loses hits of all but the first.</summary>
    public async Task<PeerTiming> VeqAsync(string program, IEnumerable<LabelledGraph> queries)
    {
        string data = Write("data.gfu", graphs, Gfu), output = "";
        foreach (var query in queries)
            output += await Programs.RunAsync(
                folder, program, "-dg", data, "-qg", Write("query.gfu", [query], Gfu), "-o", "answers.txt");
        return PeerTiming.Of(
            Numbers(output, "Processing Time (ms):"),
            Numbers(output, "Number of Answer Graphs:").Select(count => (int)count));
    }

    private static IEnumerable<double> Numbers(
        string output, string caption) => Regex.Matches(output, $@"{Regex.Escape(caption)}\s*([0-9.e+-]*[0-9])")
        .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    private string Write(string name, IEnumerable<LabelledGraph> content, Func<LabelledGraph, int, IEnumerable<string>> lines)
    {
        File.WriteAllLines(Path.Combine(folder, name), content.SelectMany(lines));
        return name;
    }

    private int Number(string label) => labels.TryGetValue(label, out int number) ? number : labels[label] = labels.Count;

    private IEnumerable<string> Gspan(LabelledGraph graph, int index) =>
        [$"t # {index}", .. graph.Labels.Select((label, vertex) => $"v {vertex} {Number(label)}"), .. graph.Edges.Select(edge =>
            $"e {edge.A} {edge.B} 0")];

    private IEnumerable<string> Gfu(LabelledGraph graph, int index) =>
    [
        $"#{index}", $"{graph.VertexCount}", .. graph.Labels.Select(label => $"{Number(label)}"),
        $"{graph.EdgeCount}", .. graph.Edges.Select(edge => $"{edge.A} {edge.B}"),
    ];
}
