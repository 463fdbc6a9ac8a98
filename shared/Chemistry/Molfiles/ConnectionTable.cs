using System.Globalization;
using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>One molfile while it is read: its lines, and the meaning of the fields that V2000 and V3000 share.</summary>
internal sealed class ConnectionTable
{
    public const string ZeroOrderBondsIgnored = "hydrogen bonds and bonds of order zero are left out";
    public const string ConstraintsIgnored = "3D constraints are not applied";
    public const string RGroupsIgnored =
        "R-group definitions and templates are not applied: only the first connection table is read, and its R groups stay open";

    private const int CountsLine = 4;

    private readonly IReadOnlyList<string> lines;
    private readonly List<Point> points = [];

    private ConnectionTable(IReadOnlyList<string> lines, Drawing drawing) =>
        (this.lines, Drawing, Draft) = (lines, drawing, drawing.Draft);

    public Draft Draft { get; }

    public Drawing Drawing { get; }

    /// <summary>Null unless the molfile is read for its stereo.</summary>
    public MolfileStereo? Stereo { get; private init; }

    /// <summary>The number of the line last read, from 1.</summary>
    public int Line { get; private set; } = CountsLine - 1;

    /// <returns>Null for a query that means no more than it does as a record.</returns>
    public static Structure? Read(IReadOnlyList<string> lines, Role role)
    {
        var perceiver = Perceiver.OfThisThread;
        perceiver.Draft.Clear(placesAreLines: true);
        var table = new ConnectionTable(lines, new Drawing(perceiver.Draft, role));
        table.ReadLines();
        double[]? lengths = table.BondLengths();
        var structure = DrawingReader.Read(table.Drawing, perceiver);
        return lengths is not null && structure is { Pattern: null }
            ? structure with { Graph = table.Weighted(structure.Graph, lengths) }
            : structure;
    }

    public static StereoMarks ReadStereo(IReadOnlyList<string> lines)
    {
        var draft = Perceiver.OfThisThread.Draft;
        draft.Clear(placesAreLines: true);
        var table = new ConnectionTable(lines, new Drawing(draft, Role.Record)) { Stereo = new MolfileStereo(draft) };
        table.ReadLines();
        var (x, y, z) = table.points[0];
        return table.Stereo.ToMarks(
            [.. table.points.Select(point => new Vector3((float)(point.X - x), (float)(point.Y - y), (float)(point.Z - z)))]);
    }

    public string NextLine(string expected) => Line < lines.Count
        ? lines[Line++]
        : throw Draft.Error(Math.Max(lines.Count, 1), $"the molfile ends where {expected} should be");

    public GraphSieveException Error(string message) => Draft.Error(Line, message);

    /// <summary>Reads a whole number within bounds. An empty field is 0.</summary>
    public int Integer(ReadOnlySpan<char> field, string what, int least = 0, int most = int.MaxValue)
    {
        int value = 0;
        if (!field.IsWhiteSpace() && !int.TryParse(field, NumberStyles.Integer, CultureInfo.InvariantCulture, out value))
            throw Error($"{what} should be a whole number, but is '{Shown(field)}'");
        return value >= least && value <= most ? value : throw Error($"{what} is {value}, and must be from {least} to {most}");
    }

    public static bool IsCoordinate(ReadOnlySpan<char> field, out double value) =>
        double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && Math.Abs(value) < 1e100;

    public double Coordinate(ReadOnlySpan<char> field) =>
        IsCoordinate(field, out double value)
            ? value
            : throw Error($"an atom's coordinate should be a number, but is '{Shown(field)}'");

    public ref DraftAtom AddAtom(ReadOnlySpan<char> symbol, int number, double x, double y, double z)
    {
        points.Add(new Point(x, y, z));
        int index = Draft.AtomCount, element = symbol is "D" or "T" ? Elements.Hydrogen : FindElement(symbol);
        ref var atom = ref Draft.AddAtom(Math.Max(element, Elements.Unknown), number, Line);
        atom.Isotope = symbol is "D" ? 2 : symbol is "T" ? 3 : 0;
        if (element < 0)
            ReadOtherSymbol(index, symbol.ToString());
        else if (symbol.Length == 2 && AtomLabels.IsAmbiguous(symbol))
            Drawing.Labels.Add(new AtomLabel(index, symbol.ToString(), LabelKind.ElementSymbol));
        return ref atom;
    }

    public int ElementOf(ReadOnlySpan<char> symbol) => FindElement(symbol) is >= 0 and int element ? element
        : symbol is "LP" || AtomLabels.IsPlaceholder(symbol) ? Elements.Unknown
        : throw Error($"'{Shown(symbol)}' is not an element");

    /// <summary>Sets an atom's property by its V2000 or V3000 name. Other names change nothing.</summary>
    public void SetProperty(string name, int index, string value)
    {
        ref var atom = ref Draft.Atoms[index];
        switch (name)
        {
            case "CHG":
                atom.Charge = Integer(value, "the charge", -Draft.MostCharge, Draft.MostCharge);
                break;
            case "RAD":
                // The codes are for a singlet, a doublet and a triplet.
                atom.Radicals = Integer(value, "the radical code", 0, 3) switch { 0 => 0, 2 => 1, _ => 2 };
                break;
            case "ISO" or "MASS":
                // Some programs write an isotope's exact mass.
                atom.Isotope = value.Contains('.') && IsCoordinate(value, out double mass) && mass is >= 0 and < Draft.MostIsotope
                    ? (int)Math.Round(mass)
                    : Integer(value, "the mass number", 0, Draft.MostIsotope);
                break;
            case "VAL" when Integer(value, "the valence", -1, byte.MaxValue) is not 0 and int valence:
                Drawing.Valences[atom.Number] = Math.Max(valence, 0);
                break;
            case "HCOUNT" when Integer(value, "the hydrogen count", -1, byte.MaxValue) is not 0 and int count:
                Drawing.Atom(index).Hydrogens = count;
                break;
            case "SUB" or "SUBST":
                Drawing.Atom(index).Substituents = Integer(value, "the count of substituents", -2, byte.MaxValue);
                break;
            case "RBC" or "RBCNT":
                Drawing.Atom(index).RingBonds = Integer(value, "the count of ring bonds", -2, byte.MaxValue);
                break;
            case "UNS" or "UNSAT":
                Drawing.Atom(index).Unsaturated = Integer(value, "the unsaturation flag", 0, 1) == 1;
                break;
            case "CFG":
                SetParity(index, value);
                break;
        }
    }

    public void SetParity(int index, ReadOnlySpan<char> code)
    {
        if (code is not ("1" or "2"))
            return;
        Draft.HasStereo = true;
        Stereo?.SetParity(index, isOdd: code is "1");
    }

    /// <summary>Sets the style of the bond that is added next.</summary>
    public void SetNextStyle(BondStyle style)
    {
        if (style == BondStyle.Plain)
            return;
        Draft.HasStereo |= style != BondStyle.Either;
        Stereo?.SetStyle(Draft.BondCount, style);
    }

    /// <param name="topology">1 for a ring bond, 2 for a chain bond, and 0 for either.</param>
    public void AddBond(int a, int b, int type, int topology)
    {
        if (a == b)
            throw Error($"the bond joins {Draft.Name(a)} to itself");
        if (type is 0 or 10)
            Draft.WarnOnce(ZeroOrderBondsIgnored);
        ref var bond = ref Draft.AddBond(a, b, type switch { <= 3 => type, 10 => 0, _ => 1 }, Line);
        (bond.Aromatic, bond.Dative) = (type == 4, type == 9);
        BondKinds? kinds = type switch
        {
            5 => BondKinds.Single | BondKinds.Double,
            6 => BondKinds.Single | BondKinds.Aromatic,
            7 => BondKinds.Double | BondKinds.Aromatic,
            8 => BondKinds.Any,
            _ => null,
        };
        if (kinds is not null || topology != 0)
        {
            Drawing.Bonds[bond.Number] =
                new QueryBond(kinds, topology switch { 1 => BondKinds.Ring, 2 => BondKinds.Chain, _ => BondKinds.Any });
        }
    }

    /// <summary>Old programs write a symbol all in capitals. Returns -1 for one that names no element.</summary>
    private static int FindElement(ReadOnlySpan<char> symbol) => symbol is [var first, >= 'A' and <= 'Z' and var second]
        ? Elements.Find(first, char.ToLowerInvariant(second))
        : Elements.Find(symbol);

    private static string Shown(ReadOnlySpan<char> field) =>
        field.Trim() is { Length: > 20 } text ? $"{text[..20]}..." : $"{field.Trim()}";

    private void ReadLines()
    {
        string counts = NextLine("the counts line");
        if (counts.Contains("V3000", StringComparison.OrdinalIgnoreCase))
            new V3000Reader(this).Read();
        else
            new V2000Reader(this).Read(counts);
        if (Draft.AtomCount == 0)
            throw Draft.Error(CountsLine, "the molfile has no atoms");
    }

    private void ReadOtherSymbol(int index, string symbol)
    {
        if (symbol == "L")
            Drawing.Atom(index).AwaitList();
        else if (QueryAtom.IsGeneric(symbol))
            Drawing.Atom(index).SetGeneric(symbol);
        else if (Abbreviations.IsKnown(symbol))
            Drawing.Labels.Add(new AtomLabel(index, symbol, LabelKind.Symbol));
        else if (symbol == "LP")
            Draft.WarnOnce("a lone pair that is drawn as an atom is read as an unknown atom");
        else if (!AtomLabels.IsPlaceholder(symbol))
            throw Error($"'{Shown(symbol)}' is not an element or a known abbreviation");
    }

    /// <summary>The length of each bond of the text, or null unless the coordinates are in three dimensions.</summary>
    private double[]? BondLengths()
    {
        bool saysSo = lines[1].Length >= 22 && lines[1].AsSpan(20, 2) is "3D";
        if (!points.Exists(point => Math.Abs(point.Z) > 1e-4 || (saysSo && point != points[0])))
            return null;
        var lengths = new double[Draft.BondCount];
        foreach (var bond in Draft.Bonds)
        {
            var (a, b) = (points[bond.A], points[bond.B]);
            lengths[bond.Number] = double.Hypot(double.Hypot(a.X - b.X, a.Y - b.Y), a.Z - b.Z);
        }

        return lengths;
    }

    /// <summary>The bonds inside an abbreviation have no length.</summary>
    private LabelledGraph Weighted(LabelledGraph graph, double[] lengths)
    {
        var weights = new double[graph.EdgeCount];
        for (int edge = 0; edge < weights.Length; edge++)
            weights[edge] = Draft.Bonds[edge].Number is var bond && bond < lengths.Length ? lengths[bond] : double.NaN;
        return new LabelledGraph(graph.Labels, graph.Edges)
        {
            Atoms = graph.Atoms,
            Numbers = graph.Numbers,
            EdgeWeights = weights.Length > 0 ? weights : null,
        };
    }

    private readonly record struct Point(double X, double Y, double Z);
}
