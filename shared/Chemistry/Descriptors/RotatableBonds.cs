using static GraphSieve.Chemistry.AtomicNumbers;

namespace GraphSieve.Chemistry;

/// <summary>
/// Counts rotatable bonds by RDKit's default, strict rule: the single bonds outside rings at which both atoms can turn, and
/// at least one is no part of an amide, ester or similar linkage.
/// </summary>
internal static class RotatableBonds
{
    public static double Count(MoleculeView molecule)
    {
        int count = 0;
        foreach (ref readonly var bond in molecule.Bonds)
        {
            if (IsChainSingle(bond) && CanTurn(molecule, bond.A) && CanTurn(molecule, bond.B)
                && !(IsInLinkage(molecule, bond.A) && IsInLinkage(molecule, bond.B)))
                count++;
        }

        return count;
    }

    private static bool IsChainSingle(in DraftBond bond) => bond is { Order: 1, InRing: false };

    /// <summary>False where turning changes no shape: at an end, a triple bond, or a CX3 or tert-butyl group.</summary>
    private static bool CanTurn(MoleculeView molecule, int atom)
    {
        var links = molecule.Links(atom);
        int fluorines = 0, chlorines = 0, bromines = 0, methyls = 0;
        foreach (var (other, bond) in links)
        {
            if (molecule.Bonds[bond].Order == 3)
                return false;
            int element = molecule.AliphaticElement(other);
            fluorines += element == F ? 1 : 0;
            chlorines += element == Cl ? 1 : 0;
            bromines += element == Br ? 1 : 0;
            methyls += element == C && molecule.TotalHydrogens(other) == 3 ? 1 : 0;
        }

        bool isThreefold = fluorines >= 3 || chlorines >= 3 || bromines >= 3 || methyls >= 3;
        return links.Length > 1 && !(isThreefold && molecule.AliphaticElement(atom) == C);
    }

    /// <summary>Whether the atom is at either end of a chain bond from an acyl carbon to nitrogen, oxygen or sulfur.</summary>
    private static bool IsInLinkage(MoleculeView molecule, int atom)
    {
        foreach (var (other, bond) in molecule.Links(atom))
        {
            if (IsChainSingle(molecule.Bonds[bond])
                && ((IsLinking(molecule, other) && IsAcyl(molecule, atom))
                    || (IsLinking(molecule, atom) && IsAcyl(molecule, other))))
                return true;
        }

        return false;
    }

    private static bool IsLinking(MoleculeView molecule, int atom) => molecule.Atoms[atom].Element == N
        || molecule.AliphaticElement(atom) == O || (molecule.AliphaticElement(atom) == S && molecule.Links(atom).Length > 1);

    private static bool IsAcyl(MoleculeView molecule, int atom)
    {
        var links = molecule.Links(atom);
        foreach (var (other, bond) in links.Length == 3 && molecule.AliphaticElement(atom) == C ? links : [])
        {
            if (molecule.Bonds[bond].Order == 2 && molecule.AliphaticElement(other) is N or O or S)
                return true;
        }

        return false;
    }
}
