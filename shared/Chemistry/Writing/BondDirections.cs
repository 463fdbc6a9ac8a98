namespace GraphSieve.Chemistry;

/// <summary>
/// Chooses the bonds that SMILES writes as <c>/</c> or <c>\</c>. A slash speaks for both its atoms, so in a conjugated system it
/// can specify a double bond that is open, or contradict another around a ring. Then hydrogens are drawn to carry the slashes.
/// </summary>
internal sealed class BondDirections
{
    private readonly StereoDraft stereo;
    private readonly Draft draft;

    // For each bond: whether it has a slash, 1 or -1 as it rises or falls from its first atom, and the first bond of the
    // conjugated system that fixes its direction. All the slashes of a system can be turned over together.
    private bool[] isMarked = [];
    private int[] rises = [], systems = [], turns = [];

    public BondDirections(StereoDraft stereo)
    {
        (this.stereo, draft) = (stereo, stereo.Draft);
        Choose();
        if (Misread.Count == 0)
            return;
        stereo.DrawHydrogens(atom => stereo.DoubleBondAt(atom) is { } unit && draft.Links(atom).ToArray()
            .All(link => link.Atom == unit.Partner || DoubleBondOf(link.Atom) >= 0));
        Choose();
    }

    /// <summary>The double bonds that the slashes would get wrong, and that a suffix has to declare open.</summary>
    public HashSet<int> Misread { get; } = [];

    /// <summary>
    /// The bond's slash as it is written from the atom, or 0. The first to be asked for in a system is <c>/</c>.
    /// </summary>
    public char Slash(int bond, int from)
    {
        if (!isMarked[bond])
            return '\0';
        int rise = RiseFrom(from, bond);
        if (turns[systems[bond]] == 0)
            turns[systems[bond]] = rise;
        return rise == turns[systems[bond]] ? '/' : '\\';
    }

    private int RiseFrom(int atom, int bond) => draft.Bonds[bond].A == atom ? rises[bond] : -rises[bond];

    private int DoubleBondOf(int atom)
    {
        foreach (var link in draft.Links(atom))
        {
            if (draft.Bonds[link.Bond].Order == 2)
                return link.Bond;
        }

        return -1;
    }

    private bool HasSlash(int atom)
    {
        foreach (var link in draft.Links(atom))
        {
            if (isMarked[link.Bond])
                return true;
        }

        return false;
    }

    private void Choose()
    {
        int count = draft.BondCount;
        (isMarked, rises, systems, turns) = (new bool[count], new int[count], new int[count], new int[count]);
        Misread.Clear();
        for (int atom = 0; atom < draft.AtomCount; atom++)
        {
            if (stereo.DoubleBondAt(atom) is not null && !HasSlash(atom))
                MarkOneBond(atom);
        }

        for (int index = 0; index < count; index++)
        {
            var bond = draft.Bonds[index];
            if (isMarked[index] && rises[index] == 0)
                Propagate(index);
            if (bond.Order == 2 && HasSlash(bond.A) && HasSlash(bond.B) && stereo.DoubleBondAt(bond.A) is null
                && stereo.Molecule.Skeleton.BondLabel(bond.A, bond.B) == BondLabels.Double
                && !stereo.Molecule.Skeleton.IsInSmallRing(bond.A, bond.B))
                Misread.Add(index);
        }
    }

    /// <summary>Prefers a bond that leads to no other double bond, and then one outside the rings.</summary>
    private void MarkOneBond(int atom)
    {
        var best = (Cost: int.MaxValue, Bond: -1);
        foreach (var (other, index) in draft.Links(atom))
        {
            var bond = draft.Bonds[index];
            int cost = (DoubleBondOf(other) < 0 ? 0 : stereo.DoubleBondAt(other) is null ? 4 : 2) + (bond.InRing ? 1 : 0);
            if (bond is { Order: 1, Dative: false } && cost < best.Cost)
                best = (cost, index);
        }

        if (best.Bond >= 0)
            isMarked[best.Bond] = true;
        else
            Misread.Add(DoubleBondOf(atom));
    }

    private void Propagate(int first)
    {
        Stack<int> pending = new([first]);
        (rises[first], systems[first]) = (1, first);
        while (pending.TryPop(out int bond))
        {
            foreach (int atom in (ReadOnlySpan<int>)[draft.Bonds[bond].A, draft.Bonds[bond].B])
            {
                if (stereo.DoubleBondAt(atom) is not { } unit)
                    continue;

                // The first ligands of the two ends are cis, so they rise alike.
                int rise = RiseFrom(atom, bond) * (stereo.SlotOf(unit, draft.Bonds[bond].Other(atom)) == 0 ? 1 : -1);
                foreach (var end in (ReadOnlySpan<Graphs.StereoUnit>)[unit, unit.Reversed])
                {
                    foreach (var (other, next) in draft.Links(end.Atom))
                    {
                        int wanted = stereo.SlotOf(end, other) == 0 ? rise : -rise;
                        if (!isMarked[next] || RiseFrom(end.Atom, next) == wanted)
                            continue;
                        if (rises[next] != 0)
                        {
                            Misread.Add(DoubleBondOf(atom));
                            continue;
                        }

                        (rises[next], systems[next]) = (draft.Bonds[next].A == end.Atom ? wanted : -wanted, first);
                        pending.Push(next);
                    }
                }
            }
        }
    }
}
