using GraphSieve.Graphs;

namespace GraphSieve.Chemistry.Tests;

/// <summary>Comparisons that the tests share, and molecules of every kind that perception treats apart.</summary>
internal static class Molecules
{
    public const string Fullerene =
        "c12c3c4c5c1c1c6c7c2c2c8c3c3c9c4c4c%10c5c5c1c1c6c6c%11c7c2c2c7c8c3c3c8c9"
        + "c4c4c9c%10c5c5c1c1c6c6c%11c2c2c7c3c3c8c4c4c9c5c1c1c6c2c3c41";

    public static readonly string[] Varied =
    [
        "Cn1cnc2c1c(=O)n(C)c(=O)n2C", "c1ccc2cccc2cc1", "c1ccc2c(c1)-c1ccccc1-2", "c1cc2ccc3cccc4ccc(c1)c2c34", "O=c1cccccc1",
        "c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2)[nH]5)n4)[nH]3", "C12C3C4C1C5C2C3C45", "C1C2CC3CC1CC(C2)C3", "C1CC11CCC1",
        "CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5", "C[N+](=O)[O-]", "CN=N#N", "OCl(=O)(=O)=O", "[13CH3][2H]", "[H][H]", "[H]OC[H]",
        "[Na+].[O-]S(=O)(=O)c1ccccc1", "[CH3]", "[CH2]C[O]", "[cH-]1cccc1.[Fe+2]", "c1cc[se]c1", "C1=CC=CC=CC=C1", "*c1cc*cc1",
        "N->1CCN->[Pt]1", "Cl[Pd](Cl)<-n1ccccc1", "[Zn]<-n1ccn(->[Zn])cc1", "[Li]n1cccc1", "C[PH4]", "[Na]", "[C-]#[O+]",
        "c1ccccc#1", "C1Cc2ccc(cc2)CCc2ccc1cc2", "CC(C)(C)(C)C", Fullerene,
    ];

    public static LabelledGraph Read(string smiles) => Smiles.Read(smiles).Graph;

    /// <summary>The edge labels, in the text's order.</summary>
    public static string Bonds(this LabelledGraph graph) => string.Concat(graph.Edges.Select(edge => edge.Label));

    public static string Show(this LabelledGraph graph, Func<Atom, int> field) => string.Join(' ', graph.Atoms!.Select(field));

    public static bool Contains(this LabelledGraph graph, QueryGraph query, MatchMode mode = MatchMode.Plain)
    {
        var store = GraphStore.Of(graph);
        var deadline = new Deadline(TimeSpan.FromSeconds(30), CancellationToken.None);
        return query.Alternatives.Any(form => new Matcher(MatchPlan.Compile(form, store, mode), deadline).Matches(store[0]));
    }

    /// <summary>
    /// Asserts that the two are isomorphic, with every field kept but the number of rings, which can follow the text.
    /// </summary>
    public static void AssertSame(LabelledGraph expected, LabelledGraph actual) => Assert.True(
        Spelled(expected).Contains(QueryGraph.Of(Spelled(actual)), MatchMode.Exact),
        $"{Smiles.Write(expected)} is not {Smiles.Write(actual)}");

    public static GraphSieveException Refusal(Func<object> read, Fault fault = Fault.MalformedInput)
    {
        var error = Assert.Throws<GraphSieveException>(read);
        Assert.Equal(fault, error.Fault);
        return error;
    }

    private static LabelledGraph Spelled(LabelledGraph graph) => new(
        [.. graph.Labels.Select((label, vertex) => $"{label} {graph.Atoms![vertex] with { Rings = 0 }}")],
        [.. graph.Edges.Select(edge => new Edge(edge.A, edge.B, $"{edge.Label} {edge.InRing}"))]);
}
