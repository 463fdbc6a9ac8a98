using static GraphSieve.Chemistry.AtomicNumbers;

namespace GraphSieve.Chemistry;

/// <summary>Counts the atoms that can give or take a hydrogen bond, as RDKit's NumHBD and NumHBA do.</summary>
internal static class HydrogenBonding
{
    public static double Donors(MoleculeView molecule)
    {
        int count = 0;
        for (int atom = 0; atom < molecule.Atoms.Length; atom++)
            count += IsDonor(molecule, atom) ? 1 : 0;
        return count;
    }

    public static double Acceptors(MoleculeView molecule)
    {
        int count = 0;
        for (int atom = 0; atom < molecule.Atoms.Length; atom++)
            count += IsAcceptor(molecule, atom) ? 1 : 0;
        return count;
    }

    private static bool IsDonor(MoleculeView molecule, int index)
    {
        ref readonly var atom = ref molecule.Atoms[index];
        int hydrogens = molecule.TotalHydrogens(index);
        return (atom.Element, atom.Aromatic) switch
        {
            (N, false) => hydrogens > 0 && (molecule.Valence(index), atom.Charge) is (3, _) or (4, 1),
            (N, true) or (O or S, false) => hydrogens == 1 && atom.Charge == 0,
            _ => false,
        };
    }

    private static bool IsAcceptor(MoleculeView molecule, int index)
    {
        ref readonly var atom = ref molecule.Atoms[index];
        int hydrogens = molecule.TotalHydrogens(index), valence = molecule.Valence(index);
        return (atom.Element, atom.Aromatic) switch
        {
            (N, false) => valence == 3 && !IsAmideLike(molecule, index),
            (N, true) => hydrogens == 0 && atom.Charge == 0,
            (O or S, true) => atom.Charge == 0,
            (O or S, false) =>
                atom.Charge == -1 || (valence == 2 && (hydrogens == 0 || (hydrogens == 1 && !IsAcid(molecule, index)))),
            _ => false,
        };
    }

    /// <summary>Whether a hydroxy or thiol group is on an atom with a double bond to a heteroatom, or on nothing.</summary>
    private static bool IsAcid(MoleculeView molecule, int atom)
    {
        foreach (var link in molecule.Links(atom))
        {
            if (!HasDoubleBondToHeteroatom(molecule, link.Atom, countsRingBonds: true))
                return false;
        }

        return true;
    }

    private static bool IsAmideLike(MoleculeView molecule, int nitrogen)
    {
        foreach (var (other, bond) in molecule.Links(nitrogen))
        {
            if (molecule.Bonds[bond].Order == 1 && HasDoubleBondToHeteroatom(molecule, other, countsRingBonds: false))
                return true;
        }

        return false;
    }

    private static bool HasDoubleBondToHeteroatom(MoleculeView molecule, int atom, bool countsRingBonds)
    {
        foreach (var (other, bond) in molecule.Links(atom))
        {
            if (molecule.Bonds[bond].Order == 2 && (countsRingBonds || !molecule.Bonds[bond].InRing)
                && molecule.AliphaticElement(other) is N or O or P or S)
                return true;
        }

        return false;
    }
}
