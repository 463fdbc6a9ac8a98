using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>How a molfile draws a bond. Its narrow end is the bond's first atom.</summary>
public enum BondStyle
{
    Plain,
    Wedge,
    Hash,

    /// <summary>A wavy single bond or a crossed double bond.</summary>
    Either,
}

/// <summary>
/// Collects a molfile's stereo fields while it is read, and then works out its marks: from the coordinates if they are in three
/// dimensions, from wedges if they are in two, and from atom parities if there are none.
/// </summary>
internal sealed class MolfileStereo(Draft draft)
{
    /// <summary>A sine or a depth under this is taken as straight or flat. It is about three degrees.</summary>
    private const float Tolerance = 0.05f;

    /// <summary>With bonds of length 1, an ideal centre has a volume of 0.77 for three of them, and of 3.1 for four.</summary>
    private const float MinVolumeIn3D = 0.2f;

    /// <summary>Layouts of cages and macrocycles leave some wedges on very narrow angles.</summary>
    private const float MinVolumeIn2D = 0.002f;

    private readonly Dictionary<int, BondStyle> styles = [];
    private readonly Dictionary<int, bool> isOddByAtom = [];
    private readonly Dictionary<string, ushort> groups = [];
    private readonly Dictionary<int, ushort> groupByNumber = [];
    private Vector3[] points = [];

    public void SetStyle(int bond, BondStyle style) => styles[bond] = style;

    public void SetParity(int atom, bool isOdd) => isOddByAtom[atom] = isOdd;

    /// <param name="name">The same for all the atoms of one racemic or relative group.</param>
    public void AddToGroup(string name, IEnumerable<int> atoms)
    {
        groups.TryAdd(name, (ushort)Math.Min(groups.Count + 1, ushort.MaxValue));
        foreach (int atom in atoms)
            groupByNumber[NumberOf(atom)] = groups[name];
    }

    /// <param name="coordinates">Those of each atom, relative to the first.</param>
    public StereoMarks ToMarks(Vector3[] coordinates)
    {
        points = coordinates;
        draft.Connect();
        bool hasCoordinates = Array.Exists(points, point => point != Vector3.Zero);
        var marks = new StereoMarks { IsFrom3D = Array.Exists(points, point => Math.Abs(point.Z) > Tolerance) };
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            if (draft.Degree(atom) >= 3 && (hasCoordinates ? CentreAt(atom, marks) : CentreByParity(atom)) is { } centre)
                marks.Units.Add(centre);
        }

        foreach (var bond in draft.Bonds)
        {
            if (bond.Order == 2 && styles.GetValueOrDefault(bond.Number) != BondStyle.Either && DoubleBond(bond) is { } unit)
                marks.Units.Add(unit);
        }

        marks.Group(
            groupByNumber,
            groups.Where(group => group.Key.Contains("STEREL", StringComparison.OrdinalIgnoreCase)).Select(group => group.Value));
        return marks;
    }

    /// <summary>It is negative if, seen from the first of four tips, the others run anticlockwise.</summary>
    public static float Volume(ReadOnlySpan<Vector3> tips) =>
        Vector3.Dot(tips[1] - tips[0], Vector3.Cross(tips[2] - tips[0], tips[3] - tips[0]));

    private static Vector3 Unit(Vector3 vector) => vector == Vector3.Zero ? vector : Vector3.Normalize(vector);

    private int NumberOf(int atom) => draft.Atoms[atom].Number;

    private BondStyle StyleFrom(int atom, int bond) =>
        styles.Count > 0 && draft.Bonds[bond] is { Order: 1 } drawn && drawn.A == atom
            ? styles.GetValueOrDefault(bond)
            : BondStyle.Plain;

    private StereoUnit? CentreAt(int atom, StereoMarks marks)
    {
        // A ligand that is not drawn stays at the centre, which is on the same side of the other three.
        Span<int> ligands = [StereoUnit.Unnamed, 0, 0, 0];
        Span<Vector3> tips = stackalloc Vector3[StereoUnit.Ligands], raised = stackalloc Vector3[StereoUnit.Ligands];
        int slot = StereoUnit.Ligands;
        bool hasWedge = false, isUnsaturated = false;
        foreach (var (other, bond) in draft.Links(atom))
        {
            var style = StyleFrom(atom, bond);
            if (style == BondStyle.Either)
                return null;
            hasWedge |= style != BondStyle.Plain;
            isUnsaturated |= draft.Bonds[bond] is { Order: > 1 } or { Aromatic: true };
            if (draft.Bonds[bond].Order == 0 || --slot < 0)
                continue;
            var direction = points[other] - points[atom];
            (ligands[slot], tips[slot]) = (NumberOf(other), Unit(direction));
            raised[slot] = Unit(direction with { Z = 0 }) with
            {
                Z = style switch { BondStyle.Wedge => 1, BondStyle.Hash => -1, _ => 0 },
            };
        }

        if (slot is < 0 or > 1 || (isUnsaturated && draft.Atoms[atom].Element == Elements.Carbon))
        {
            marks.HasOtherKinds |= hasWedge;
            return null;
        }

        float volume = marks.IsFrom3D && Volume(tips) is var solid && Math.Abs(solid) > MinVolumeIn3D ? solid : Volume(raised);
        var unit = StereoUnit.Centre(NumberOf(atom), ligands);
        return volume < -MinVolumeIn2D ? unit : volume > MinVolumeIn2D ? unit.Inverted : null;
    }

    /// <summary>An odd parity says that the neighbours run clockwise, with the last or a hydrogen pointing away.</summary>
    private StereoUnit? CentreByParity(int atom)
    {
        if (!isOddByAtom.TryGetValue(atom, out bool isOdd) || draft.Degree(atom) > StereoUnit.Ligands)
            return null;
        int[] order =
        [
            .. draft.Links(atom).ToArray().Select(link => link.Atom)
                .OrderBy(other => (draft.Atoms[other] is { Element: Elements.Hydrogen, Isotope: 0 }, other)).Select(NumberOf),
            StereoUnit.Unnamed,
        ];
        var unit = StereoUnit.Centre(NumberOf(atom), [order[3], order[0], order[1], order[2]]);
        return isOdd ? unit : unit.Inverted;
    }

    private StereoUnit? DoubleBond(in DraftBond bond)
    {
        var axis = Unit(points[bond.B] - points[bond.A]);
        if (EndOf(bond.A, bond.B, axis) is not { } first || EndOf(bond.B, bond.A, axis) is not { } second)
            return null;
        float cosine = Vector3.Dot(first.Side, second.Side);
        var unit = new StereoUnit(NumberOf(bond.A), NumberOf(bond.B), first.Near, first.Far, second.Near, second.Far);
        return cosine > Tolerance ? unit : cosine < -Tolerance ? unit.Inverted : null;
    }

    /// <summary>
    /// The ligands at one end of a double bond, and the direction from its axis to the first. That is zero if the ligands lie on
    /// the axis or on one side of it.
    /// </summary>
    private (int Near, int Far, Vector3 Side)? EndOf(int atom, int partner, Vector3 axis)
    {
        Span<int> ligands = [StereoUnit.Unnamed, StereoUnit.Unnamed];
        var side = Vector3.Zero;
        int count = 0;
        foreach (var (other, bond) in draft.Links(atom))
        {
            if (other == partner || draft.Bonds[bond].Order == 0)
                continue;
            if (count == 2 || StyleFrom(atom, bond) == BondStyle.Either)
                return null;
            var direction = Unit(points[other] - points[atom]);
            var across = direction - (Vector3.Dot(direction, axis) * axis);
            if (across.Length() > Tolerance)
                side += Unit(count == 0 ? across : -across);
            ligands[count++] = NumberOf(other);
        }

        return (ligands[0], ligands[1], side.Length() > Tolerance ? Unit(side) : Vector3.Zero);
    }
}
