using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>The vertices and edges of a record to highlight, by their indexes in its graph.</summary>
public sealed record Highlight(IReadOnlyCollection<int> Vertices, IReadOnlyCollection<int> Edges)
{
    public static Highlight None { get; } = new([], []);

    /// <summary>The vertices with these numbers, as a mapping gives them, and every edge between two of them.</summary>
    public static Highlight OfNumbers(LabelledGraph graph, IEnumerable<long> numbers)
    {
        HashSet<long> wanted = [.. numbers];
        HashSet<int> vertices = [.. Enumerable.Range(0, graph.VertexCount).Where(at => wanted.Contains(graph.Number(at)))];
        var edges = graph.Edges.Index().Where(edge => vertices.Contains(edge.Item.A) && vertices.Contains(edge.Item.B));
        return new Highlight(vertices, [.. edges.Select(edge => edge.Index)]);
    }
}

/// <summary>Draws a molecule, or any other record as a labelled graph, as an SVG element that needs no style sheet.</summary>
public sealed class RecordPicture
{
    /// <summary>A larger record would not be legible.</summary>
    public const int MaxVertices = 500, MaxEdges = 2000;

    // In pixels.
    private const float BondLength = 28, Margin = 14, LetterWidth = 8, LabelRadius = 8, LineGap = 4.5f, WedgeWidth = 3;
    private const int MaxLabelLength = 12;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder svg = new();
    private readonly StructureDiagram diagram;
    private readonly Vector2[] points;
    private readonly List<int>[] neighbours;
    private readonly bool isMolecule;

    private RecordPicture(StructureDiagram diagram, bool isMolecule)
    {
        (this.diagram, this.isMolecule) = (diagram, isMolecule);
        points = Array.ConvertAll(diagram.Atoms, atom => atom.Point * new Vector2(BondLength, -BondLength));
        neighbours = Array.ConvertAll(points, _ => new List<int>());
        foreach (var bond in diagram.Bonds)
        {
            neighbours[bond.A].Add(bond.B);
            neighbours[bond.B].Add(bond.A);
        }
    }

    /// <returns>Null if the record is empty or too large to draw.</returns>
    public static string? Svg(GraphRecord record, Highlight? highlight = null)
    {
        var graph = record.Graph;
        if (graph.VertexCount is 0 or > MaxVertices || graph.EdgeCount > MaxEdges)
            return null;
        var molecule = record.Kind == RecordKind.Molecule ? TryDrawMolecule(record) : null;
        return new RecordPicture(molecule ?? StructureDiagram.OfGraph(graph), isMolecule: molecule is not null)
            .Write(graph, highlight ?? Highlight.None);
    }

    /// <summary>Null for a molecule with no Kekulé form, which can still be drawn as a graph.</summary>
    private static StructureDiagram? TryDrawMolecule(GraphRecord record)
    {
        try
        {
            return StructureDiagram.OfMolecule(record);
        }
        catch (GraphSieveException error) when (error.Fault == Fault.InvalidGraph)
        {
            return null;
        }
    }

    private static string Text(Vector2 point) => string.Create(Invariant, $"{point.X:0.#} {point.Y:0.#}");

    private static string Line(Vector2 from, Vector2 to) => $"M{Text(from)}L{Text(to)}";

    private static string Shortened(string label) =>
        label.Length > MaxLabelLength ? string.Concat(label.EnumerateRunes().Take(MaxLabelLength - 1)) + "…" : label;

    private static string ColourOf(string element) => element switch
    {
        "N" => "#2143c9",
        "O" => "#d01818",
        "S" or "Se" => "#9a7b00",
        "P" => "#c75f00",
        "F" or "Cl" => "#13862a",
        "Br" or "I" => "#8a2a6b",
        _ => "#222",
    };

    private string Write(LabelledGraph graph, Highlight highlight)
    {
        float letters = isMolecule ? 2 : graph.Labels.Max(label => Shortened(label).Length) / 2f;
        var border = new Vector2(Margin + (LetterWidth * letters), Margin + 4);
        Vector2 corner = points.Aggregate(Vector2.Min) - border, size = points.Aggregate(Vector2.Max) + border - corner;
        svg.Append(Invariant, $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{Text(corner)} {Text(size)}\" ")
            .Append(Invariant, $"width=\"{size.X:0}\" height=\"{size.Y:0}\" font-family=\"sans-serif\" font-size=\"12\" ")
            .Append("text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">");
        string marked = string.Concat(highlight.Vertices.Select(vertex => Line(points[vertex], points[vertex]))
            .Concat(highlight.Edges.Select(edge => Line(points[graph.Edges[edge].A], points[graph.Edges[edge].B]))));
        if (marked.Length > 0)
            svg.Append(Invariant, $"<path stroke=\"#ffd966\" stroke-width=\"13\" d=\"{marked}\"/>");
        svg.Append("<path stroke=\"#222\" fill=\"#222\" stroke-width=\"1.2\" d=\"");
        foreach (var bond in diagram.Bonds.Where(bond => points[bond.A] != points[bond.B]))
            WriteBond(bond);
        svg.Append("\"/>");
        if (!isMolecule && graph.Edges.DistinctBy(edge => edge.Label).Count() > 1)
            WriteEdgeLabels(graph);
        foreach (int atom in Enumerable.Range(0, points.Length).Where(HasLabel))
            WriteLabel(atom);
        return svg.Append("</svg>").ToString();
    }

    /// <summary>A plain carbon is only a corner, unless it stands alone or in the middle of a straight line.</summary>
    private bool HasLabel(int atom) => !isMolecule || diagram.Atoms[atom] is not { Label: "C", Charge: 0, Isotope: 0 }
        || neighbours[atom].Count == 0 || DoubleBondsAt(atom) == 2;

    private int DoubleBondsAt(int atom) => diagram.Bonds.Count(bond => bond.Order == 2 && (bond.A == atom || bond.B == atom));

    private void WriteBond(DiagramBond bond)
    {
        var along = Vector2.Normalize(points[bond.B] - points[bond.A]);
        var across = new Vector2(-along.Y, along.X);
        Vector2 from = points[bond.A] + (along * (HasLabel(bond.A) ? LabelRadius : 0));
        Vector2 to = points[bond.B] - (along * (HasLabel(bond.B) ? LabelRadius : 0));
        Vector2 gap = across * LineGap, left = to + (across * WedgeWidth), right = to - (across * WedgeWidth);
        svg.Append(bond switch
        {
            { Style: BondStyle.Wedge } => $"{Line(from, left)}L{Text(right)}Z",
            { Style: BondStyle.Hash } => string.Concat(Enumerable.Range(1, 6)
                .Select(step => Line(Vector2.Lerp(from, left, step / 6f), Vector2.Lerp(from, right, step / 6f)))),
            { Style: BondStyle.Either } => Line(from + (gap / 2), to - (gap / 2)) + Line(from - (gap / 2), to + (gap / 2)),
            { Order: 2 } when InnerSide(bond, across) is not 0 and int side =>
                Line(from, to) + Line(from + (gap * side) + (along * 3), to + (gap * side) - (along * 3)),
            _ => string.Concat(Enumerable.Range(0, bond.Order).Select(line => gap * (line - ((bond.Order - 1) / 2f)))
                .Select(shift => Line(from + shift, to + shift))),
        });
    }

    /// <summary>The side for a double bond's second line, which is inside its ring. 0 puts the two lines astride.</summary>
    private int InnerSide(DiagramBond bond, Vector2 across)
    {
        if (neighbours[bond.A].Count == 1 || neighbours[bond.B].Count == 1)
            return 0;
        int[] near = [.. neighbours[bond.A].Except([bond.B])], far = [.. neighbours[bond.B].Except([bond.A])];

        // In a ring of up to six, a neighbour of one end is at most three bonds from a neighbour of the other.
        var inRing = near.Where(first => far.Any(second =>
            neighbours[first].Except([bond.A]).Any(next => next == second || neighbours[next].Intersect(neighbours[second]).Any()
                || neighbours[next].Contains(second))));
        return Vector2.Dot(points[inRing.DefaultIfEmpty(near[0]).MaxBy(DoubleBondsAt)] - points[bond.A], across) < 0 ? -1 : 1;
    }

    private void WriteEdgeLabels(LabelledGraph graph)
    {
        svg.Append("<g font-size=\"8\" fill=\"#2143c9\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">");
        foreach (var edge in graph.Edges)
        {
            var middle = (points[edge.A] + points[edge.B]) / 2;
            WriteText(middle + new Vector2(0, 3), "", WebUtility.HtmlEncode(Shortened(edge.Label)));
        }

        svg.Append("</g>");
    }

    private void WriteLabel(int index)
    {
        var atom = diagram.Atoms[index];
        var baseline = points[index] + new Vector2(0, 4.3f);
        if (!isMolecule)
        {
            WriteText(baseline, "", atom.Label.Length == 0 ? "●" : WebUtility.HtmlEncode(Shortened(atom.Label)));
            return;
        }

        string hydrogens = atom.Hydrogens switch { 0 => "", 1 => "H", int count => "H" + Digits(count, "₀₁₂₃₄₅₆₇₈₉") };
        string charge = (Math.Abs(atom.Charge) > 1 ? Raised(Math.Abs(atom.Charge)) : "")
            + atom.Charge switch { > 0 => "⁺", < 0 => "⁻", _ => "" };
        string symbol = (atom.Isotope > 0 ? Raised(atom.Isotope) : "") + atom.Label;

        // The symbol stays on its point, and its hydrogens go where the bonds are not.
        var bonds = neighbours[index].Aggregate(Vector2.Zero, (sum, other) => sum + points[other] - points[index]);
        var half = new Vector2(LetterWidth * atom.Label.Length * 0.55f, 0);
        string fill = $" fill=\"{ColourOf(atom.Label)}\"";
        if (hydrogens.Length > 0 && neighbours[index].Count > 1 && Math.Abs(bonds.Y) > 2 * Math.Abs(bonds.X))
        {
            WriteText(baseline - new Vector2(0, 11 * Math.Sign(bonds.Y)), fill, hydrogens);
            hydrogens = "";
        }

        if (hydrogens.Length + charge.Length == 0)
            WriteText(baseline, fill, symbol);
        else if (bonds.X > 1 || (bonds == Vector2.Zero && charge.Length == 0 && atom.Label is "O" or "S" or "Cl" or "Br"))
            WriteText(baseline + half, fill + " text-anchor=\"end\"", charge + hydrogens + symbol);
        else
            WriteText(baseline - half, fill + " text-anchor=\"start\"", symbol + hydrogens + charge);

        static string Raised(int number) => Digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹");

        static string Digits(int number, string digits) => string.Concat(number.ToString(Invariant).Select(d => digits[d - '0']));
    }

    private void WriteText(Vector2 point, string attributes, string markup) =>
        svg.Append(Invariant, $"<text x=\"{point.X:0.#}\" y=\"{point.Y:0.#}\"{attributes}>{markup}</text>");
}
