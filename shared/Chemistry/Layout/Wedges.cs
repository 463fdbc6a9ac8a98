using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Shows a molecule's stereo on its drawing: one wedge or hash at each centre, and a cross on each double bond that would
/// otherwise read as specified. The drawing is then read as a molfile would be, so that whatever it does not show is reported.
/// </summary>
internal sealed class Wedges(StereoDraft stereo, Complex[] points)
{
    private const double MinVolume = 0.05, ClearVolume = 0.4;

    private readonly Draft draft = stereo.Draft;
    private readonly BondStyle[] styles = new BondStyle[stereo.Draft.BondCount];

    /// <summary>The style of each bond. A wedged bond of the draft is turned so that it starts at its centre.</summary>
    public BondStyle[] Assign(ICollection<string>? losses)
    {
        // A centre with few bonds to choose from goes first.
        var centres = stereo.Molecule.Units.Where(unit => !unit.IsBond).ToList();
        foreach (var centre in centres.OrderBy(unit => draft.Links(unit.Atom).ToArray().Count(link => !IsCentre(link.Atom))))
            AddWedge(centre);

        var read = Read();
        if (centres.Exists(centre => !centre.IsImplied && !Array.Exists(read, unit => unit.Atom == centre.Atom && !unit.IsBond)))
            losses?.Add(StereoLosses.Centre);
        int kept = 0;
        foreach (var unit in read.Where(unit => unit.IsBond))
        {
            if (stereo.AreCis(unit.First, unit.Atom, unit.Partner, unit.Third) == true)
                kept += stereo.DoubleBondAt(unit.Atom)!.Value.IsImplied ? 0 : 1;
            else
                styles[Array.Find(draft.Links(unit.Atom).ToArray(), link => link.Atom == unit.Partner).Bond] = BondStyle.Either;
        }

        if (kept < stereo.Molecule.Units.Count(unit => unit.IsBond && !unit.IsImplied))
            losses?.Add(StereoLosses.DoubleBond);
        return styles;
    }

    private bool IsCentre(int atom) => stereo.CentreAt(atom) is not null;

    private StereoUnit[] Read()
    {
        var reader = new MolfileStereo(draft);
        foreach (var (bond, style) in styles.Index().Where(bond => bond.Item != BondStyle.Plain))
            reader.SetStyle(bond, style);
        var graph = stereo.Molecule.Graph;
        return reader.ToMarks(Array.ConvertAll(points, point => new Vector3((float)point.Real, (float)point.Imaginary, 0)))
            .On(new LabelledGraph(graph.Labels, graph.Edges) { Atoms = graph.Atoms });
    }

    /// <summary>Prefers a bond whose wedge is plain to read: to no other centre, outside the rings, and to an end atom.</summary>
    private void AddWedge(in StereoUnit centre)
    {
        var best = (Cost: double.MaxValue, Bond: -1, Volume: 0.0);
        foreach (var (other, index) in draft.Links(centre.Atom))
        {
            var bond = draft.Bonds[index];
            double volume = Volume(centre, other);
            if (bond is not { Order: 1, Dative: false } || styles[index] != BondStyle.Plain || Math.Abs(volume) < MinVolume)
                continue;
            double cost = (Math.Abs(volume) < ClearVolume ? 16 : 0) + (IsBetweenNeighbours(centre.Atom, other) ? 12 : 0)
                + (IsCentre(other) ? 4 : 0) + (bond.InRing ? 6 : 0) + (draft.Degree(other) > 1 ? 2 : 0) - (Math.Abs(volume) / 4);
            if (cost < best.Cost)
                best = (cost, index, volume);
        }

        if (best.Bond < 0)
            return;
        ref var chosen = ref draft.Bonds[best.Bond];
        (chosen.A, chosen.B) = (centre.Atom, chosen.Other(centre.Atom));
        styles[best.Bond] = best.Volume < 0 ? BondStyle.Wedge : BondStyle.Hash;
    }

    /// <summary>
    /// Whether three bonds point into one half plane, with this one in the middle. Programs differ on such a wedge.
    /// </summary>
    private bool IsBetweenNeighbours(int atom, int neighbour)
    {
        if (draft.Degree(atom) != 3)
            return false;
        var others = draft.Links(atom).ToArray().Where(link => link.Atom != neighbour)
            .Select(link => points[link.Atom] - points[atom]).ToList();
        var own = points[neighbour] - points[atom];
        double span = Plane.Cross(others[0], others[1]);
        return Plane.Cross(others[0], own) * span > 0 && Plane.Cross(own, others[1]) * span > 0;
    }

    /// <summary>
    /// The signed volume between the ligands if one is raised. It is negative if that gives the unit's configuration.
    /// </summary>
    private double Volume(in StereoUnit centre, int raised)
    {
        Span<Vector3> tips = stackalloc Vector3[StereoUnit.Ligands];
        foreach (var (other, _) in draft.Links(centre.Atom))
        {
            var direction = Plane.Unit(points[other] - points[centre.Atom]);
            tips[stereo.SlotOf(centre, other)] = new((float)direction.Real, (float)direction.Imaginary, other == raised ? 1 : 0);
        }

        return MolfileStereo.Volume(tips);
    }
}
