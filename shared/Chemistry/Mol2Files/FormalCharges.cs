namespace GraphSieve.Chemistry;

/// <summary>
/// Works out the formal charges of a mol2 molecule from its valences, since the file's column of charges holds partial ones.
/// A charge that the file states is kept.
/// </summary>
internal static class FormalCharges
{
    public static void Assign(Mol2Table table)
    {
        var atoms = table.Draft.Atoms;
        for (int atom = 0; atom < atoms.Length; atom++)
        {
            if (atoms[atom].Charge == 0)
                atoms[atom].Charge = table.Draft.Degree(atom) == 0 ? OfIon(table, atom) : OfBonded(table, atom);
        }
    }

    private static int OfIon(Mol2Table table, int atom) => table.Atoms[atom].Symbol switch
    {
        "Li" or "Na" or "K" or "Rb" or "Cs" => 1,
        "Mg" or "Ca" or "Sr" or "Ba" or "Zn" => 2,
        "F" or "Cl" or "Br" or "I" => -1,
        _ => table.Atoms[atom].Type == "n.4" ? 1 : 0,
    };

    private static int OfBonded(Mol2Table table, int atom)
    {
        var draft = table.Draft;
        var (type, valence) = (table.Atoms[atom].Type, draft.Atoms[atom].BondOrders);

        // The end of a nitro group, an N-oxide, an azide or an isonitrile.
        bool endsAtCation = draft.Links(atom) is [var (other, _)]
            && draft.Atoms[other] is { Element: Elements.Nitrogen, BondOrders: 4 };
        return (table.Atoms[atom].Symbol, valence) switch
        {
            ("N" or "P" or "As" or "Sb", 4) or ("O" or "S" or "Se", 3) or ("I", 2) => 1,
            ("Cl", 4) when table.HasHydrogens => 3,
            ("N", < 4) when type == "n.4" || (!table.HasHydrogens && IsAmidiniumEnd(table, atom)) => 1,
            ("N", 2) or ("O" or "S" or "Se", 1) when table.HasHydrogens || endsAtCation || type == "o.co2" => -1,
            ("C", 3) when endsAtCation => -1,
            ("C", 3) when type == "c.cat" && draft.Degree(atom) == 3 => 1,
            ("B", 4) or ("P", 6) => -1,
            _ => 0,
        };
    }

    private static bool IsAmidiniumEnd(Mol2Table table, int nitrogen) => Array.Exists(
        table.Draft.Links(nitrogen).ToArray(),
        link => table.Atoms[link.Atom].Type == "c.cat" && table.Draft.Bonds[link.Bond].Order == 2);
}
