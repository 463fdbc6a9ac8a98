using static GraphSieve.Chemistry.AtomicNumbers;

namespace GraphSieve.Chemistry;

/// <summary>
/// TPSA, in square ångströms, from Ertl, Rohde and Selzer, "Fast calculation of molecular polar surface area as a sum of
/// fragment-based contributions and its application to the prediction of drug transport properties". As in RDKit, sulfur
/// and phosphorus add nothing, and an atom that the paper's table lacks gets an estimate from its numbers of neighbours.
/// </summary>
internal static class PolarSurfaceArea
{
    public static double Of(MoleculeView molecule)
    {
        double area = 0;
        for (int atom = 0; atom < molecule.Atoms.Length; atom++)
        {
            if (molecule.Atoms[atom].Element == N)
                area += OfNitrogen(FragmentAt(molecule, atom));
            else if (molecule.Atoms[atom].Element == O)
                area += OfOxygen(FragmentAt(molecule, atom));
        }

        return area;
    }

    // Each row is (single, double, triple and aromatic bonds to heavy atoms, hydrogens, charge).
    private static double OfNitrogen(Fragment fragment) => fragment switch
    {
        (3, 0, 0, 0, 0, 0) => fragment.InThreeRing ? 3.01 : 3.24,
        (1, 1, 0, 0, 0, 0) => 12.36,
        (0, 0, 1, 0, 0, 0) => 23.79,
        (1, 2, 0, 0, 0, 0) => 11.68,
        (0, 1, 1, 0, 0, 0) => 13.60,
        (2, 0, 0, 0, 1, 0) => fragment.InThreeRing ? 21.94 : 12.03,
        (0, 1, 0, 0, 1, 0) => 23.85,
        (1, 0, 0, 0, 2, 0) => 26.02,
        (4, 0, 0, 0, 0, 1) => 0,
        (2, 1, 0, 0, 0, 1) => 3.01,
        (1, 0, 1, 0, 0, 1) => 4.36,
        (3, 0, 0, 0, 1, 1) => 4.44,
        (1, 1, 0, 0, 1, 1) => 13.97,
        (2, 0, 0, 0, 2, 1) => 16.61,
        (0, 1, 0, 0, 2, 1) => 25.59,
        (1, 0, 0, 0, 3, 1) => 27.64,
        (0, 0, 0, 2, 0, 0) => 12.89,
        (0, 0, 0, 3, 0, 0) => 4.41,
        (1, 0, 0, 2, 0, 0) => 4.93,
        (0, 1, 0, 2, 0, 0) => 8.39,
        (0, 0, 0, 2, 1, 0) => 15.79,
        (0, 0, 0, 3, 0, 1) => 4.10,
        (1, 0, 0, 2, 0, 1) => 3.88,
        (0, 0, 0, 2, 1, 1) => 14.14,
        _ => Math.Max(30.5 - (8.2 * fragment.Neighbours) + (1.5 * fragment.Hydrogens), 0),
    };

    private static double OfOxygen(Fragment fragment) => fragment switch
    {
        (2, 0, 0, 0, 0, 0) => fragment.InThreeRing ? 12.53 : 9.23,
        (0, 1, 0, 0, 0, 0) => 17.07,
        (1, 0, 0, 0, 1, 0) => 20.23,
        (1, 0, 0, 0, 0, -1) => 23.06,
        (0, 0, 0, 2, 0, 0) => 13.14,
        _ => Math.Max(28.5 - (8.6 * fragment.Neighbours) + (1.5 * fragment.Hydrogens), 0),
    };

    private static Fragment FragmentAt(MoleculeView molecule, int atom)
    {
        int singles = 0, doubles = 0, triples = 0, aromatics = 0;
        foreach (var (other, index) in molecule.Links(atom))
        {
            ref readonly var bond = ref molecule.Bonds[index];
            if (molecule.Atoms[other].Element == H)
                continue;
            aromatics += bond.Aromatic ? 1 : 0;
            singles += bond is { Order: 1, Aromatic: false } ? 1 : 0;
            doubles += bond.Order == 2 ? 1 : 0;
            triples += bond.Order >= 3 ? 1 : 0;
        }

        return new Fragment(singles, doubles, triples, aromatics, molecule.TotalHydrogens(atom), molecule.Atoms[atom].Charge)
        {
            InThreeRing = molecule.Perceived(atom).SmallestRing == 3,
        };
    }

    private readonly record struct Fragment(int Singles, int Doubles, int Triples, int Aromatics, int Hydrogens, int Charge)
    {
        public bool InThreeRing { get; init; }

        public int Neighbours => Singles + Doubles + Triples + Aromatics;
    }
}
