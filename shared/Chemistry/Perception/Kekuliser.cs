namespace GraphSieve.Chemistry;

/// <summary>What to do about a ring such as pyrrole's, if the text gives its nitrogen no hydrogen.</summary>
internal enum MissingHydrogens
{
    Refuse,

    /// <summary>For a query, where the hydrogen asks for nothing.</summary>
    Add,

    /// <summary>For a molfile, which has no standard way to state it. The tautomer may not be the one that was meant.</summary>
    AddAndWarn,
}

/// <summary>
/// Replaces the aromatic marks of the text by single and double bonds, so that aromaticity can be perceived afresh.
/// </summary>
internal sealed class Kekuliser(Draft draft, BlossomMatching matching)
{
    /// <summary>Returns an atom that no Kekulé form has a double bond for, leaving the draft as it was, or -1.</summary>
    public int Apply(MissingHydrogens missing)
    {
        var atoms = draft.Atoms;
        var bonds = draft.Bonds;
        int leftOver = Pair(largestDonorRing: 0);

        // Azoles come first, so that the hydrogen of an azaindole is not put on its pyridine ring.
        if (leftOver >= 0 && (missing == MissingHydrogens.Refuse || (Pair(5) >= 0 && Pair(int.MaxValue) >= 0)))
            return leftOver;
        matching.PairOptionalAtoms();
        if (leftOver >= 0 && missing == MissingHydrogens.AddAndWarn)
            WarnOfAddedHydrogens();
        for (int bond = 0; bond < bonds.Length; bond++)
        {
            if (matching.IsPaired(bond))
                draft.SetOrder(bond, 2);
            bonds[bond].Aromatic = false;
        }

        foreach (ref var atom in atoms)
            atom.Aromatic = false;
        return -1;
    }

    /// <summary>Returns an atom that is left without a double bond, or -1.</summary>
    /// <param name="largestDonorRing">A nitrogen in a ring of up to this size may take a hydrogen instead.</param>
    private int Pair(int largestDonorRing)
    {
        var atoms = draft.Atoms;
        var bonds = draft.Bonds;
        matching.Reset();
        for (int atom = 0; atom < atoms.Length; atom++)
        {
            if (atoms[atom].RingBonds == 0)
                continue;
            bool isOptional = atoms[atom].SmallestRing <= largestDonorRing && MayTakeHydrogen(atom);
            matching.Ask(atom, isOptional ? Pairing.Optional : NeedOf(atom));
        }

        for (int bond = 0; bond < bonds.Length; bond++)
        {
            if (bonds[bond].InRing && (bonds[bond].Aromatic || JoinsUnknownAtoms(bonds[bond])))
                matching.Allow(bond);
        }

        return matching.Solve();
    }

    private bool MayTakeHydrogen(int atom) =>
        draft.Atoms[atom] is { Element: Elements.Nitrogen, Charge: 0, CountIsStated: false } && NeedOf(atom) == Pairing.Required;

    private void WarnOfAddedHydrogens()
    {
        for (int atom = 0; atom < draft.AtomCount && draft.Warnings.Count < 5; atom++)
        {
            if (MayTakeHydrogen(atom) && !Array.Exists(draft.Links(atom).ToArray(), link => matching.IsPaired(link.Bond)))
                draft.Warn(atom, "is given a hydrogen, without which its aromatic ring has no Kekulé form");
        }
    }

    /// <summary>An unknown atom has no small letter, so nothing marks a bond between two of them as aromatic.</summary>
    private bool JoinsUnknownAtoms(in DraftBond bond) =>
        !bond.Dative && draft.Atoms[bond.A].Element == Elements.Unknown && draft.Atoms[bond.B].Element == Elements.Unknown;

    private Pairing NeedOf(int index)
    {
        ref var atom = ref draft.Atoms[index];
        int aromaticBonds = ChargeSeparation.AromaticBonds(draft, index);
        if (aromaticBonds == 0 && !atom.Aromatic)
            return Pairing.Never;
        if (atom.Element == Elements.Unknown)
            return atom.BondOrders > draft.Degree(index) ? Pairing.Never : Pairing.Optional;
        return Valences.NeedsDoubleBond(atom, aromaticBonds) ? Pairing.Required : Pairing.Never;
    }
}
