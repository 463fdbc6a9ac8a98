using static GraphSieve.Chemistry.AtomicNumbers;

namespace GraphSieve.Chemistry;

/// <summary>What Wildman and Crippen's atom types ask of a neighbour. An element's name alone means aliphatic.</summary>
[Flags]
internal enum AtomClasses
{
    None = 0,
    Carbon = 1 << 0,
    Nitrogen = 1 << 1,
    Oxygen = 1 << 2,
    Sulfur = 1 << 3,
    Phosphorus = 1 << 4,
    Fluorine = 1 << 5,
    Chlorine = 1 << 6,
    Bromine = 1 << 7,
    Iodine = 1 << 8,
    OtherAliphatic = 1 << 9,
    AromaticCarbon = 1 << 10,
    AromaticNitrogen = 1 << 11,
    AromaticSulfur = 1 << 12,
    OtherAromatic = 1 << 13,
    Heteroatom = Nitrogen | Oxygen | Sulfur | Phosphorus | Fluorine | Chlorine | Bromine | Iodine,
    Aliphatic = Carbon | Heteroatom | OtherAliphatic,
    Aromatic = AromaticCarbon | AromaticNitrogen | AromaticSulfur | OtherAromatic,
    AnyCarbon = Carbon | AromaticCarbon,
    AnyNitrogen = Nitrogen | AromaticNitrogen,
    AnySulfur = Sulfur | AromaticSulfur,
    Any = Aliphatic | Aromatic,
}

/// <summary>A summary of one atom's heavy neighbours, by the bonds to them.</summary>
internal readonly struct HeavyNeighbours
{
    private readonly AtomClasses bySingle, byDouble, byTriple;

    public HeavyNeighbours(MoleculeView molecule, int atom)
    {
        foreach (var (other, index) in molecule.Links(atom))
        {
            ref readonly var bond = ref molecule.Bonds[index];
            var kind = ClassOf(molecule.Atoms[other]);
            HasAnion |= molecule.Atoms[other].Charge < 0;
            if (bond.Aromatic)
            {
                AromaticBonds++;
            }
            else if (bond.Order == 1)
            {
                bySingle |= kind;
                Carbons += kind == AtomClasses.Carbon ? 1 : 0;
                Aliphatics += (kind & AtomClasses.Aliphatic) != 0 ? 1 : 0;
                Aromatics += (kind & AtomClasses.Aromatic) != 0 ? 1 : 0;
            }
            else if (bond.Order == 2)
            {
                byDouble |= kind;
                DoubleBonds++;
            }
            else if (bond.Order == 3)
            {
                byTriple |= kind;
            }
        }
    }

    /// <summary>The aliphatic carbons that single bonds lead to.</summary>
    public int Carbons { get; }

    /// <summary>The aliphatic atoms that single bonds lead to.</summary>
    public int Aliphatics { get; }

    /// <summary>The aromatic atoms that single bonds lead to.</summary>
    public int Aromatics { get; }

    public int SingleBonds => Aliphatics + Aromatics;

    public int DoubleBonds { get; }

    public int AromaticBonds { get; }

    public bool HasAnion { get; }

    public bool SingleTo(AtomClasses classes) => (bySingle & classes) != 0;

    public bool DoubleTo(AtomClasses classes) => (byDouble & classes) != 0;

    public bool TripleTo(AtomClasses classes) => (byTriple & classes) != 0;

    private static AtomClasses ClassOf(in DraftAtom atom) => atom.Element switch
    {
        H => AtomClasses.None,
        C => atom.Aromatic ? AtomClasses.AromaticCarbon : AtomClasses.Carbon,
        N => atom.Aromatic ? AtomClasses.AromaticNitrogen : AtomClasses.Nitrogen,
        S => atom.Aromatic ? AtomClasses.AromaticSulfur : AtomClasses.Sulfur,
        _ when atom.Aromatic => AtomClasses.OtherAromatic,
        O => AtomClasses.Oxygen,
        P => AtomClasses.Phosphorus,
        F => AtomClasses.Fluorine,
        Cl => AtomClasses.Chlorine,
        Br => AtomClasses.Bromine,
        I => AtomClasses.Iodine,
        _ => AtomClasses.OtherAliphatic,
    };
}
