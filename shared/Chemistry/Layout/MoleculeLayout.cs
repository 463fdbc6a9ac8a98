using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>Gives every atom a point, with bonds of length 1. Components lie flat, side by side, in rows.</summary>
internal static class MoleculeLayout
{
    private const double Gap = 2, MinRowWidth = 30;

    public static Complex[] Of(StereoDraft stereo)
    {
        var draft = stereo.Draft;
        var (points, sizes) = (new Complex[draft.AtomCount], new int[draft.AtomCount]);
        List<List<int>> components = [];
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            if (sizes[atom] > 0)
                continue;
            components.Add(new ComponentLayout(stereo, points, sizes).Draw(Farthest(draft, atom)));
            LayFlat(draft, components[^1], points);
        }

        Arrange(components, points);
        return points;
    }

    /// <summary>An end of a long chain, from which the main chain is drawn in one zigzag.</summary>
    private static int Farthest(Draft draft, int atom)
    {
        HashSet<int> reached = [atom];
        for (Queue<int> pending = new([atom]); pending.Count > 0;)
        {
            foreach (var link in draft.Links(atom = pending.Dequeue()))
            {
                if (reached.Add(link.Atom))
                    pending.Enqueue(link.Atom);
            }
        }

        return atom;
    }

    /// <summary>
    /// Turns a component so that its hexagons stand on a corner, it is as low as can be, and it reads from the left.
    /// </summary>
    private static void LayFlat(Draft draft, List<int> atoms, Complex[] points)
    {
        // Directions 60 degrees apart have the same sixth power.
        Complex sum = 0;
        foreach (int atom in atoms)
        {
            foreach (var link in draft.Links(atom))
                sum += Plane.Turn(6 * (points[link.Atom] - points[atom]).Phase);
        }

        double upright = atoms.Count == 2 ? -sum.Phase / 6 : (Math.PI - sum.Phase) / 6;
        var turn = Enumerable.Range(0, 3).Select(step => Plane.Turn(upright + (step * Math.PI / 3)))
            .MinBy(turn => Extent(atoms, atom => (points[atom] * turn).Imaginary) is var (min, max) ? max - min : 0);
        if (((points[atoms.Min()] - points[atoms[0]]) * turn).Real > 0)
            turn = -turn;
        atoms.ForEach(atom => points[atom] *= turn);
    }

    private static void Arrange(List<List<int>> components, Complex[] points)
    {
        double rowWidth = Math.Max(MinRowWidth, 3 * Math.Sqrt(points.Length)), x = 0, y = 0, rowHeight = 0;
        foreach (var atoms in components.OrderByDescending(atoms => atoms.Count))
        {
            var (left, right) = Extent(atoms, atom => points[atom].Real);
            var (bottom, top) = Extent(atoms, atom => points[atom].Imaginary);
            if (x > rowWidth)
                (x, y, rowHeight) = (0, y - rowHeight - Gap, 0);
            rowHeight = Math.Max(rowHeight, top - bottom);
            var shift = new Complex(x - left, y - ((rowHeight + top + bottom) / 2));
            atoms.ForEach(atom => points[atom] += shift);
            x += right - left + Gap;
        }
    }

    private static (double Min, double Max) Extent(List<int> atoms, Func<int, double> coordinate) =>
        (atoms.Min(coordinate), atoms.Max(coordinate));
}
