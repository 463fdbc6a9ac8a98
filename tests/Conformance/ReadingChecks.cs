using System.Diagnostics;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Conformance;

/// <summary>Compares the molecules that are read with RDKit's, with each other, and with what writing them gives back.</summary>
/// <param name="readings">The folder that rdkit_readings.py filled.</param>
internal sealed class ReadingChecks(ReferenceData data, string readings)
{
    public static readonly string[] Files =
    [
        "rings-kekule.smi.gz", "rings-aromatic.smi.gz", "pubchem-1000.sdf.gz", "pubchem-100k.smi.gz",
        "natural-products-50k.smi.gz",
    ];

    private static readonly string[] AtomFields =
        ["elements", "charges", "isotopes", "hydrogens", "valences", "aromatic atoms", "ring bonds", "smallest rings"];

    public Tally Speed()
    {
        string[] texts = [.. data.Structures("molecules/hiv.csv")];
        var seconds = new double[8];
        for (int pass = 0; pass < seconds.Length; pass++)
        {
            long start = Stopwatch.GetTimestamp();
            foreach (string text in texts)
                Smiles.Read(text);
            seconds[pass] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        var tally = new Tally { Remark = $"of hiv.csv are read, in {seconds[0]:F2} s at first and {seconds.Min():F2} s at best" };
        foreach (var reading in data.Molecules("hiv.csv"))
            tally.Add(reading.Refusal, reading.Text);
        return tally;
    }

    public Tally HivEqualsAids()
    {
        var tally = new Tally();
        foreach (var (reading, expected) in data.Molecules("hiv.csv").Zip(data.GspanGraphs("graphs/aids.txt.gz")))
            tally.Add(reading.Graph is not { } graph ? "refused" : Isomorphic(graph, expected) ? null : "differ", reading.Text);
        return tally;
    }

    public Tally RingSpellings()
    {
        var tally = new Tally();
        var readByRdkit = Rdkit(Files[0]).Zip(Rdkit(Files[1]), (first, second) => first.Length > 0 && second.Length > 0);
        foreach (var (kekule, aromatic, counts) in data.Molecules(Files[0]).Zip(data.Molecules(Files[1]), readByRdkit))
        {
            if (counts)
                tally.Add(Same(kekule.Graph, aromatic.Graph) ? null : "differ", $"{kekule.Text} {aromatic.Text}");
        }

        return tally;
    }

    public Tally AgainstRdkit(string file)
    {
        var tally = new Tally(required: 0.999);
        foreach (var (reading, expected) in data.Molecules(file).Zip(Rdkit(file)))
        {
            if (expected.Length == 0)
                tally.Note(reading.Graph is null ? "refused by both" : "refused only by RDKit", reading.Text);
            else if (reading.Graph is null)
                tally.Add("refused only here", $"{reading.Text} {reading.Refusal}");
            else
                Compare(tally, reading.Text, reading.Graph, expected.Split('\t'));
        }

        return tally;
    }

    public Tally RoundTrip(string file)
    {
        var tally = new Tally();
        foreach (var (text, graph, _) in data.Molecules(file))
        {
            if (graph is null)
                continue;
            var viaSmiles = Reading.Of(text, () => Smiles.Read(Smiles.Write(graph))).Graph;
            var viaMolfile = Reading.Of(text, () => Molfile.Read(Molfile.Write(graph).Split('\n'))).Graph;
            tally.Add(
                !Same(graph, viaSmiles) ? "differ as SMILES" : !Same(graph, viaMolfile) ? "differ as molfiles" : null, text);
        }

        return tally;
    }

    /// <summary>Both keep the atoms in the text's order, so they are compared one by one.</summary>
    private static void Compare(Tally tally, string text, LabelledGraph graph, string[] expected)
    {
        string[][] theirs = [.. expected[0].Split(' ').Select(atom => atom.Split(','))];
        string[][] ours = [.. graph.Atoms!.Select((atom, vertex) => Describe(graph.Labels[vertex], atom).Split(','))];
        var bonds = graph.Edges.Select(
            edge => $"{Math.Min(edge.A, edge.B)},{Math.Max(edge.A, edge.B)},{edge.Label},{(edge.InRing ? 1 : 0)}");
        string? difference = ours.Length != theirs.Length
            ? "hydrogen vertices"
            : AtomFields.Where((_, field) => Differs(field)).FirstOrDefault();
        if (difference is null && !bonds.ToHashSet().SetEquals(expected[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            difference = "bonds";
        tally.Add(difference is null ? null : $"differ in {difference}", text);
        if (difference is null && Differs(AtomFields.Length))
            tally.Note("agree but for some atom's number of rings", text);

        bool Differs(int field) => ours.Zip(theirs).Any(pair => pair.First[field] != pair.Second[field]);
    }

    private static string Describe(string label, Atom atom) =>
        $"{label},{atom.Charge},{atom.Isotope},{atom.Hydrogens},{atom.Valence},"
        + $"{(atom.Aromatic ? 1 : 0)},{atom.RingBonds},{atom.SmallestRing},{atom.Rings}";

    /// <summary>Whether the two are isomorphic with every field of every atom kept, but for the number of rings.</summary>
    private static bool Same(LabelledGraph? first, LabelledGraph? second) =>
        first is not null && second is not null && Isomorphic(WithAtomsAsLabels(first), WithAtomsAsLabels(second));

    private static LabelledGraph WithAtomsAsLabels(LabelledGraph graph) => new(
        [.. graph.Labels.Zip(graph.Atoms!, (label, atom) => $"{Describe(label, atom with { Rings = 0 })},{atom.DrawnHydrogens}")],
        graph.Edges);

    private static bool Isomorphic(LabelledGraph graph, LabelledGraph plain)
    {
        if (graph.Labels.SequenceEqual(plain.Labels) && Bonds(graph).SetEquals(Bonds(plain)))
            return true;
        var store = GraphStore.Of(graph);
        return new Matcher(MatchPlan.Compile(QueryGraph.Of(plain), store, MatchMode.Exact), Deadline.Never).Matches(store[0]);
    }

    private static HashSet<Edge> Bonds(LabelledGraph graph) =>
        [.. graph.Edges.Select(edge => new Edge(Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B), edge.Label))];

    private IEnumerable<string> Rdkit(string file) => File.ReadLines(Path.Combine(readings, $"{file}.txt"));
}
