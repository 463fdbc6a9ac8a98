using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>An atom of a <see cref="StructureDiagram"/>. Bonds have a length of about 1, and y points up.</summary>
/// <param name="Hydrogens">Those that are not drawn as atoms.</param>
public readonly record struct DiagramAtom(Vector2 Point, string Label, int Charge = 0, int Isotope = 0, int Hydrogens = 0);

/// <summary>A bond of a <see cref="StructureDiagram"/>, in a Kekulé form. A wedge has its narrow end at the first atom.</summary>
public readonly record struct DiagramBond(int A, int B, int Order = 1, BondStyle Style = BondStyle.Plain);

/// <summary>
/// A molecule or a graph, laid out in the plane. Its vertices and edges keep their indexes, and any hydrogens that are drawn
/// follow them. The same input always gives the same diagram. Any thread may call these methods.
/// </summary>
public sealed record StructureDiagram(DiagramAtom[] Atoms, DiagramBond[] Bonds)
{
    /// <summary>The most vertices that are laid out. Time grows with their square.</summary>
    public const int MaxVertices = 2000;

    /// <summary>Draws a molecule as a chemist would, with the stereo of its text.</summary>
    /// <exception cref="GraphSieveException">If it is too large, or some label is no element or no bond.</exception>
    public static StructureDiagram OfMolecule(GraphRecord record)
    {
        Limits.Check(record.Graph.VertexCount, MaxVertices, "atoms to draw");
        var drawing = new MoleculeDrawing(Stereoisomer.Of(record.Graph, record.Source, record.Notation), losses: null);
        var draft = drawing.Stereo.Draft;
        return new StructureDiagram(
            [.. draft.Atoms.ToArray().Zip(drawing.Points, (atom, point) =>
                new DiagramAtom(ToVector(point), Elements.Symbol(atom.Element), atom.Charge, atom.Isotope, atom.Hydrogens))],
            [.. draft.Bonds.ToArray().Zip(drawing.Styles, (bond, style) => new DiagramBond(bond.A, bond.B, bond.Order, style))]);
    }

    /// <summary>Draws any graph, with its labels as they are and every edge single.</summary>
    /// <exception cref="GraphSieveException">If it is too large.</exception>
    public static StructureDiagram OfGraph(LabelledGraph graph)
    {
        Limits.Check(graph.VertexCount, MaxVertices, "vertices to draw");
        return new StructureDiagram(
            [.. GraphLayout.Of(graph).Zip(graph.Labels, (point, label) => new DiagramAtom(ToVector(point), label))],
            Array.ConvertAll(graph.Edges, edge => new DiagramBond(edge.A, edge.B)));
    }

    private static Vector2 ToVector(Complex point) => new((float)point.Real, (float)point.Imaginary);
}
