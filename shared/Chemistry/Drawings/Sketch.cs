namespace GraphSieve.Chemistry;

/// <summary>A copy of a draft's atoms and bonds from before perception, which can be varied and perceived again.</summary>
internal sealed record Sketch(List<DraftAtom> Atoms, List<DraftBond> Bonds)
{
    public static Sketch Of(Draft draft) => new([.. draft.Atoms], [.. draft.Bonds]);

    public Sketch Copy() => new([.. Atoms], [.. Bonds]);

    /// <summary>The sketch without these atoms and their bonds.</summary>
    public Sketch Without(HashSet<int> removed)
    {
        var rest = new Sketch([], []);
        var newIndexes = new int[Atoms.Count];
        for (int atom = 0; atom < Atoms.Count; atom++)
        {
            newIndexes[atom] = removed.Contains(atom) ? -1 : rest.Atoms.Count;
            if (newIndexes[atom] >= 0)
                rest.Atoms.Add(Atoms[atom]);
        }

        rest.Bonds.AddRange(Bonds.Select(bond => bond with { A = newIndexes[bond.A], B = newIndexes[bond.B] })
            .Where(bond => bond is { A: >= 0, B: >= 0 }));
        return rest;
    }

    /// <summary>For each atom, the indexes of its bonds.</summary>
    public ILookup<int, int> BondsByAtom() => Bonds.Index()
        .SelectMany(bond => new[] { (Atom: bond.Item.A, bond.Index), (Atom: bond.Item.B, bond.Index) })
        .ToLookup(end => end.Atom, end => end.Index);

    /// <summary>Replaces the draft's atoms and bonds. Its warnings and its count of work carry on.</summary>
    public void CopyTo(Draft draft)
    {
        draft.Truncate(0, 0);
        foreach (var atom in Atoms)
            draft.AddAtom(atom.Element, atom.Number, atom.Place) = atom;
        foreach (var bond in Bonds)
            draft.AddBond(bond.A, bond.B, bond.Order, bond.Place) = bond;
    }
}
