using static GraphSieve.Chemistry.AtomClasses;
using static GraphSieve.Chemistry.AtomicNumbers;

namespace GraphSieve.Chemistry;

/// <summary>
/// The octanol-water partition coefficient of Wildman and Crippen, "Prediction of physicochemical parameters by atomic
/// contributions". Each atom, hydrogens included, adds the figure of the first type that fits it. The comments give the
/// paper's names for the types. Where two types overlap, the one that RDKit chooses comes first.
/// </summary>
internal static class CrippenLogP
{
    private const double OtherCarbon = 0.08129, OtherNitrogen = -0.4806, OtherOxygen = -0.1188, OtherHydrogen = 0.1125;

    public static double Of(MoleculeView molecule)
    {
        double sum = 0;
        for (int index = 0; index < molecule.Atoms.Length; index++)
        {
            ref readonly var atom = ref molecule.Atoms[index];
            var around = new HeavyNeighbours(molecule, index);
            int hydrogens = molecule.TotalHydrogens(index);
            sum += atom.Element switch
            {
                C when atom.Aromatic => OfAromaticCarbon(around, hydrogens),
                C => OfAliphaticCarbon(around, hydrogens, molecule.Connections(index)),
                N => OfNitrogen(atom, around, hydrogens),
                O => OfOxygen(molecule, index, around),
                S => OfSulfur(atom, around),
                H => molecule.Links(index) is [var link, ..] ? OfHydrogenOn(molecule, link.Atom)
                    : atom.Hydrogens > 0 ? OfHydrogenOn(molecule, index) : OtherHydrogen,
                _ => OfOtherElement(atom.Element, atom.Charge),
            };
            if (atom.Hydrogens > 0)
                sum += atom.Hydrogens * OfHydrogenOn(molecule, index);
        }

        return sum;
    }

    private static double OfAliphaticCarbon(in HeavyNeighbours around, int hydrogens, int connections)
    {
        if (connections == 4)
        {
            return around switch
            {
                _ when around.Carbons + hydrogens == 4 => hydrogens >= 2 ? 0.1441 : 0, // C1, C2
                { Aromatics: 0 } when around.SingleTo(Heteroatom) && around.DoubleBonds == 0 =>
                    hydrogens >= 2 ? -0.2035 : -0.2051, // C3, C4
                { Aromatics: > 0 } => hydrogens switch
                {
                    3 => around.SingleTo(AromaticCarbon) ? 0.08452 : -0.1444, // C8, C9
                    2 => -0.0516, // C10
                    1 => 0.1193, // C11
                    _ => -0.0967, // C12
                },
                _ => around.SingleTo(OtherAliphatic) ? 0.2148 : OtherCarbon, // C27
            };
        }

        return around switch
        {
            _ when around.DoubleTo(Heteroatom | OtherAliphatic) => -0.2783, // C5
            _ when around.DoubleTo(AromaticCarbon) => 0.264, // C26
            _ when around.DoubleTo(Carbon) && (around.Aliphatics + hydrogens >= 2 || around.DoubleBonds == 2) => 0.1551, // C6
            _ when around.TripleTo(Aliphatic) && connections == 2 => 0.0017, // C7
            { Aromatics: > 0 } when around.DoubleTo(Carbon)
                && (around.Aliphatics + hydrogens > 0 || (around.Aromatics > 1 && around.SingleTo(AromaticCarbon))) =>
                0.264, // C26
            _ => OtherCarbon,
        };
    }

    private static double OfAromaticCarbon(in HeavyNeighbours around, int hydrogens) => around switch
    {
        _ when hydrogens == 0 && around.SingleTo(Phosphorus | OtherAliphatic) => -0.5443, // C13
        _ when around.SingleTo(Fluorine | Iodine) => 0, // C14, C17
        _ when around.SingleTo(Chlorine) => 0.245, // C15
        _ when around.SingleTo(Bromine) => 0.198, // C16
        _ when hydrogens == 1 => 0.1581, // C18
        { AromaticBonds: >= 3 } => 0.2955, // C19
        { AromaticBonds: < 2 } => OtherCarbon,
        { Aromatics: > 0 } => 0.2713, // C20
        _ when around.SingleTo(Carbon) => 0.136, // C21
        _ when around.SingleTo(Nitrogen) => 0.4619, // C22
        _ when around.SingleTo(Oxygen) => 0.5437, // C23
        _ when around.SingleTo(Sulfur) => 0.1893, // C24
        _ when around.DoubleTo(Carbon | Nitrogen | Oxygen) => -0.8186, // C25
        _ => OtherCarbon,
    };

    private static double OfNitrogen(in DraftAtom atom, in HeavyNeighbours around, int h) => (atom.Charge, h) switch
    {
        (0, _) when atom.Aromatic => -0.3239, // N11
        ( > 0, _) when atom.Aromatic => -1.119, // N12
        _ when atom.Aromatic => OtherNitrogen,
        (0, 2) when around.SingleBonds > 0 => around.Aromatics == 0 ? -1.019 : -1.027, // N1, N3
        (0, 1) when around.SingleBonds > 1 => around.Aromatics == 0 ? -0.7096 : -0.5188, // N2, N4
        (0, 1) when around.DoubleTo(Any) => 0.08387, // N5
        (0, _) when around.DoubleTo(Any) && around.SingleBonds > 0 => 0.1836, // N6
        (0, _) when around.SingleBonds > 2 => around.Aromatics == 0 ? -0.3187 : -0.4458, // N7, N8
        (0, _) when around.TripleTo(Aliphatic) => 0.01508, // N9
        ( > 0, >= 1 and <= 3) => -1.95, // N10
        ( > 0, 0) when around.Aliphatics == 4
            || (around.DoubleTo(Aliphatic) && around.Aliphatics > 0 && around.SingleBonds > 1)
            || (around.DoubleTo(AnyCarbon) && around.DoubleTo(AnyNitrogen)) => -0.3396, // N13
        ( > 0, _) when around.TripleTo(Aliphatic) => 0.2887, // N14
        ( > 0, _) when around is { DoubleBonds: 2, HasAnion: true } && !around.DoubleTo(Any & ~Nitrogen) => 0.2887, // N14
        ( < 0, _) => 0.2887, // N14
        _ => OtherNitrogen,
    };

    private static double OfOxygen(MoleculeView molecule, int index, in HeavyNeighbours around)
    {
        ref readonly var atom = ref molecule.Atoms[index];
        if (atom.Aromatic)
            return 0.1552; // O1
        if (molecule.TotalHydrogens(index) is 1 or 2)
            return -0.2893; // O2
        if (around.SingleBonds > 1)
            return around.Aliphatics > 1 ? -0.0684 : -0.4195; // O3, O4
        if (around.DoubleTo(AnyNitrogen | Oxygen))
            return 0.0335; // O5
        if (around.DoubleTo(AromaticCarbon))
            return 0.1788; // O8
        foreach (var (other, bond) in molecule.Links(index))
        {
            if (atom.Charge < 0 && molecule.Connections(index) == 1 && molecule.Bonds[bond].Order == 1)
                return OfOxide(molecule, other);
            if (molecule.Bonds[bond].Order != 2)
                continue;
            if (molecule.Atoms[other] is { Element: S, Charge: 0 } && atom.Charge == 0)
                return -0.3339; // O6
            if (molecule.Atoms[other].Element == C)
                return OfCarbonylOxygen(new HeavyNeighbours(molecule, other), molecule.TotalHydrogens(other));
        }

        return OtherOxygen;
    }

    /// <summary>A negative oxygen, whose only neighbour is <paramref name="bearer"/>.</summary>
    private static double OfOxide(MoleculeView molecule, int bearer) => molecule.Atoms[bearer].Element switch
    {
        N => 0.0335, // O5
        S => -0.3339, // O6
        C when molecule.AliphaticElement(bearer) == C && new HeavyNeighbours(molecule, bearer).DoubleTo(Oxygen) => -1.326, // O12
        _ => -1.189, // O7
    };

    private static double OfCarbonylOxygen(in HeavyNeighbours carbon, int hydrogens) => carbon switch
    {
        _ when hydrogens == 2 || (hydrogens == 1 && carbon.SingleTo(Carbon | Nitrogen | Oxygen)) => -0.1526, // O9
        { Carbons: > 0, Aliphatics: > 1 } => -0.1526, // O9
        { DoubleBonds: 2 } when !carbon.DoubleTo(Any & ~Oxygen) => -0.1526, // O9
        _ when carbon.SingleTo(AnyCarbon) && carbon.Aromatics > 0 && carbon.SingleBonds + hydrogens > 1 => 0.1129, // O10
        { SingleBonds: > 1 } when !carbon.SingleTo(AnyCarbon) => 0.4833, // O11
        _ => OtherOxygen,
    };

    private static double OfSulfur(in DraftAtom atom, in HeavyNeighbours around) => atom.Aromatic ? 0.6237 // S3
        : atom.Charge != 0 || around.DoubleTo(Nitrogen | Oxygen | Phosphorus | Sulfur) ? -0.0024 // S2
        : 0.6482; // S1

    private static double OfHydrogenOn(MoleculeView molecule, int bearer) => molecule.Atoms[bearer].Element switch
    {
        C or H => 0.123, // H1
        N => 0.2142, // H3
        O => molecule.Atoms[bearer].Aromatic ? OtherHydrogen : OfHydroxyHydrogen(molecule, bearer),
        _ => -0.2677, // H2
    };

    private static double OfHydroxyHydrogen(MoleculeView molecule, int oxygen)
    {
        var around = new HeavyNeighbours(molecule, oxygen);
        bool isAcid = around.SingleTo(Oxygen | Sulfur);
        bool isAlcohol =
            molecule.TotalHydrogens(oxygen) > 1 || around.SingleTo(Any & ~(Carbon | AnyNitrogen | Oxygen | AnySulfur));
        foreach (var (other, bond) in molecule.Links(oxygen))
        {
            if (molecule.AliphaticElement(other) != C || molecule.Bonds[bond].Order != 1)
                continue;
            isAlcohol |= molecule.Connections(other) == 4;
            isAcid |= new HeavyNeighbours(molecule, other).DoubleTo(AnyCarbon | AnyNitrogen | Oxygen | Sulfur);
        }

        return isAlcohol ? -0.2677 : around.SingleTo(AnyNitrogen) ? 0.2142 : isAcid ? 0.298 : OtherHydrogen; // H2, H3, H4
    }

    private static double OfOtherElement(int element, int charge) => (element, charge) switch
    {
        (F, 0) => 0.4202,
        (Cl, 0) => 0.6895,
        (Br, 0) => 0.8456,
        (I, 0) => 0.8857,
        (F or Cl or Br or I, -1) or (I, > 0) or (3 or 11 or 19 or 37 or 55, 1) => -2.996, // Halides and alkali cations
        (P, _) => 0.8612,
        (3 or 4 or 5 or (>= 11 and <= 14) or 19 or 20 or (>= 31 and <= 34) or 37 or 38 or (>= 49 and <= 52) or 55 or 56
            or (>= 81 and <= 84), _) => -0.3808, // Me1: the other main-group elements
        ((>= 21 and <= 30) or (>= 39 and <= 48) or (>= 72 and <= 80), _) => -0.0025, // Me2: transition metals
        _ => 0,
    };
}
