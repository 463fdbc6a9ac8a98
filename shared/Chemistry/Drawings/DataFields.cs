using System.Globalization;

namespace GraphSieve.Chemistry;

/// <summary>The data S-groups in which Marvin, Ketcher and RDKit save what the formats have no field for.</summary>
internal static class DataFields
{
    /// <param name="queryType">The group's query type, such as <c>SMARTSQ</c>, or empty.</param>
    /// <param name="atoms">The group's atoms, as indexes of the draft.</param>
    public static void Apply(Drawing drawing, string name, string queryType, string data, int[] atoms, int place)
    {
        var draft = drawing.Draft;
        switch (queryType is "SMARTSQ" or "SQ" ? "SMARTSQ" : name)
        {
            case "SMARTSQ":
                Array.ForEach(atoms, atom => drawing.SetSmarts(atom, data, replaces: true, place));
                break;
            case "MRV_IMPLICIT_H":
                int hydrogens = Number(data.Replace("IMPL_H", "", StringComparison.Ordinal), 0, byte.MaxValue);
                foreach (int atom in atoms)
                    (draft.Atoms[atom].Hydrogens, draft.Atoms[atom].CountIsStated) = (hydrogens, true);
                break;
            case "MRV_COORDINATE_BOND_TYPE":
                int between = atoms is [int a, int b] ? drawing.FindBond(a, b) : -1;
                MakeDative(drawing, between >= 0 ? between : Number(data, 1, draft.BondCount) - 1);
                break;
            case "MRV_MULTICENTER_ATOM_INDEX":
                drawing.AddAttachment(Number(data, 1, draft.AtomCount) - 1, atoms, place);
                break;
            case "INDIGO_ALIAS":
                drawing.Labels.AddRange(atoms.Select(atom => new AtomLabel(atom, data, LabelKind.Alias)));
                break;
            case "MRV_CHARGE_ON_GROUP" or "ZBO" or "ZCH" or "HYD":
                draft.WarnOnce($"the data field '{name}' is not applied");
                break;
            case var _ when queryType.Length > 0:
                draft.WarnOnce("queries on data fields are not applied");
                break;
        }

        int Number(string text, int min, int max) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
                ? value
                : throw draft.Error(place, $"the data field '{name}' should hold a number from {min} to {max}");
    }

    /// <summary>Marvin writes such a bond as "any". It starts at the donor, which is not the metal.</summary>
    private static void MakeDative(Drawing drawing, int index)
    {
        ref var bond = ref drawing.Draft.Bonds[index];
        var atoms = drawing.Draft.Atoms;
        if (Elements.IsMetal(atoms[bond.A].Element) && !Elements.IsMetal(atoms[bond.B].Element))
            (bond.A, bond.B) = (bond.B, bond.A);
        (bond.Order, bond.Dative, bond.Aromatic) = (1, true, false);
        drawing.Bonds.Remove(bond.Number);
    }
}
