using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Finds the rings of a perceived query whose aromaticity depends on what their query atoms and bonds match, such as benzene
/// with "any" in place of a double bond. Each such ring is matched both as it is drawn and as an aromatic ring.
/// </summary>
/// <param name="tests">The test of each atom.</param>
/// <param name="queryKinds">What each query bond accepts. Null for a bond that has an ordinary order.</param>
/// <param name="written">Whether each bond is written as aromatic.</param>
internal sealed class UncertainRings(Draft draft, RingSet rings, AtomTest[] tests, BondKinds?[] queryKinds, bool[] written)
{
    private const int LargestRing = 8;

    // A set of electron counts has one bit for each count.
    private const int Zero = 1 << 0, One = 1 << 1, Two = 1 << 2, SixOrTen = (1 << 6) | (1 << 10);

    private const BondKinds Conjugated = (BondKinds.Single | BondKinds.Double | BondKinds.Aromatic) & BondKinds.Ring;

    private static readonly string[] LonePairDonors = ["N", "O", "S", "P", "Se", "Te"];

    /// <summary>What each bond accepts if query atoms are taken as unknown atoms, and query bonds as single bonds.</summary>
    public BondKinds[] AsPerceived() =>
        [.. Enumerable.Range(0, draft.BondCount).Select(bond => KindsOf(bond, draft.Bonds[bond].Aromatic))];

    /// <summary>What each bond accepts, for each choice of the uncertain rings that are aromatic.</summary>
    public IEnumerable<BondKinds[]> Readings()
    {
        var asDrawn = AsPerceived();
        List<int[]> uncertain = [];
        HashSet<int> certainBonds = [];
        for (int ring = 0; ring < rings.Count; ring++)
        {
            int[] bonds = [.. rings.Bonds(ring)];
            bool perceived = Array.TrueForAll(bonds, bond => draft.Bonds[bond].Aromatic);
            if (bonds.Length <= LargestRing && IsUncertain([.. rings.Atoms(ring)], bonds, perceived))
                uncertain.Add(bonds);
            else if (perceived)
                certainBonds.UnionWith(bonds);
        }

        foreach (int bond in uncertain.SelectMany(bonds => bonds).Except(certainBonds).Where(bond => !written[bond]))
            asDrawn[bond] = KindsOf(bond, aromatic: false);
        foreach (int[] choice in Enumeration.Choices(uncertain.ConvertAll(_ => 2)))
        {
            BondKinds[] kinds = [.. asDrawn];
            foreach (int bond in uncertain.Where((_, ring) => choice[ring] == 1).SelectMany(bonds => bonds))
                kinds[bond] = BondKinds.Aromatic;
            yield return kinds;
        }
    }

    private BondKinds KindsOf(int bond, bool aromatic) => queryKinds[bond] is { } kinds
        ? kinds | (aromatic ? BondKinds.Aromatic : BondKinds.None)
        : EdgeTests.KindsOf(BondLabels.Of(draft.Bonds[bond] with { Aromatic = aromatic }));

    private bool IsUncertain(int[] atoms, int[] bonds, bool perceived)
    {
        if (perceived)
            return Array.Exists(atoms, HangsOnElement) && !Array.Exists(bonds, bond => written[bond]);
        if (Array.Exists(bonds, bond => (KindsOf(bond, aromatic: false) & Conjugated) == 0)
            || Array.TrueForAll(bonds, bond => (KindsOf(bond, draft.Bonds[bond].Aromatic) & BondKinds.Aromatic) != 0))
            return false;

        int sums = Zero;
        bool isOpen = Array.TrueForAll(atoms, IsUnknown);
        foreach (int atom in atoms)
        {
            int counts = ElectronCounts(atom);
            isOpen |= HangsOnElement(atom) || CountsByQueryBonds(atom) != 0;
            sums = ((counts & Zero) != 0 ? sums : 0) | ((counts & One) != 0 ? sums << 1 : 0)
                | ((counts & Two) != 0 ? sums << 2 : 0);
        }

        return isOpen && (sums & (atoms.Length == 3 ? Two : SixOrTen)) != 0;
    }

    /// <summary>The numbers of electrons that the atom can give to an aromatic ring.</summary>
    private int ElectronCounts(int atom)
    {
        int given = PiElectrons.Of(draft, atom);
        if (DoubleBondAt(atom) is var (other, bond))
        {
            return given == PiElectrons.Barred ? 0
                : draft.Bonds[bond].InRing ? One
                : IsUnknown(atom) || IsUnknown(other) ? Zero | One : 1 << given;
        }

        int own = IsUnknown(atom) ? Array.Exists(LonePairDonors, VertexTests.Of(tests[atom]).Labels.Contains) ? Two : 0
            : given == PiElectrons.Barred ? 0 : 1 << given;
        return own | CountsByQueryBonds(atom);
    }

    /// <summary>What the atom can give if one of its query bonds matches a double or an aromatic bond.</summary>
    private int CountsByQueryBonds(int atom)
    {
        ref var own = ref draft.Atoms[atom];
        if (!Elements.CanBeAromatic(own.Element) || draft.Degree(atom) + own.DrawnHydrogens > 3 || DoubleBondAt(atom) is not null)
            return 0;
        int counts = 0;
        foreach (var (_, bond) in draft.Links(atom))
        {
            var kinds = queryKinds[bond] ?? BondKinds.None;
            counts |= (kinds & (BondKinds.Double | BondKinds.Aromatic)) != 0 ? One : 0;
            counts |= (kinds & BondKinds.Double) != 0 && !draft.Bonds[bond].InRing ? Zero : 0;
        }

        return counts;
    }

    /// <summary>Whether a ring atom's electrons depend on its own element, or on that of its partner out of the ring.</summary>
    private bool HangsOnElement(int atom) => DoubleBondAt(atom) is var (other, bond)
        ? !draft.Bonds[bond].InRing && (IsUnknown(atom) || IsUnknown(other))
        : IsUnknown(atom);

    private bool IsUnknown(int atom) => draft.Atoms[atom].Element == Elements.Unknown;

    private Draft.Link? DoubleBondAt(int atom)
    {
        foreach (var link in draft.Links(atom))
        {
            if (draft.Bonds[link.Bond].Order > 1)
                return link;
        }

        return null;
    }
}
