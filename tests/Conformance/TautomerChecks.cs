using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Conformance;

/// <summary>Compares the two sides of each known pair of tautomers, as an exact search does.</summary>
internal sealed class TautomerChecks(ReferenceData data)
{
    private const int Orders = 10;

    private static readonly IdentityLevel Level = new(Parent: false, Tautomers: true);

    private List<string[]> Pairs =>
        field ??= [.. data.Lines("molecules/tautomer-pairs.tsv").Skip(1).Select(line => line.Split('\t'))];

    /// <summary>More pairs must be united than RDKit's canonical tautomer unites.</summary>
    public Tally United()
    {
        int byRdkit = Pairs.Count(pair => pair[2] == "yes");
        var tally = new Tally(required: (byRdkit + 0.5) / Pairs.Count) { Remark = $"are united, and {byRdkit:N0} by RDKit" };
        foreach (string[] pair in Pairs)
        {
            string difference = pair[2] == "yes" ? "are united only by RDKit" : "are united by neither";
            bool isUnited = AreEqual(Smiles.Read(pair[0]).Graph, Smiles.Read(pair[1]).Graph);
            tally.Add(isUnited ? null : difference, $"{pair[0]} {pair[1]}");
        }

        return tally;
    }

    public Tally InAnyOrder()
    {
        var tally = new Tally { Remark = $"have one result in {Orders} atom orders and both directions" };
        var random = new Random(1);
        foreach (string[] pair in Pairs)
        {
            var (first, second) = (Smiles.Read(pair[0]).Graph, Smiles.Read(pair[1]).Graph);
            bool expected = AreEqual(first, second);
            bool agrees = Enumerable.Range(0, Orders)
                .Select(_ => (First: Shuffled(first, random), Second: Shuffled(second, random)))
                .All(both => AreEqual(both.First, both.Second) == expected && AreEqual(both.Second, both.First) == expected);
            tally.Add(agrees ? null : "depend on the order", $"{pair[0]} {pair[1]}");
        }

        return tally;
    }

    private static bool AreEqual(LabelledGraph first, LabelledGraph second) =>
        new Identity(first, Level).MapOnto(new Identity(second, Level), Deadline.Never) is not null;

    private static LabelledGraph Shuffled(LabelledGraph graph, Random random)
    {
        int[] order = [.. Enumerable.Range(0, graph.VertexCount).OrderBy(_ => random.Next())];
        var edges = graph.Edges.Select(edge => edge with { A = order.IndexOf(edge.A), B = order.IndexOf(edge.B) });
        return new LabelledGraph(Array.ConvertAll(order, vertex => graph.Labels[vertex]), [.. edges.OrderBy(_ => random.Next())])
        {
            Atoms = Array.ConvertAll(order, vertex => graph.Atoms![vertex]),
        };
    }
}
