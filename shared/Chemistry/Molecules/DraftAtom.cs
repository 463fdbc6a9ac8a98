namespace GraphSieve.Chemistry;

/// <summary>An atom of a <see cref="Draft"/>. A reader fills in what the text says, and perception the rest.</summary>
internal struct DraftAtom
{
    public int Element;
    public int Charge;
    public int Isotope;

    /// <summary>Hydrogens that are not atoms of the draft. Implicit ones are added once bond orders are known.</summary>
    public int Hydrogens;

    public int DrawnHydrogens;

    /// <summary>Unpaired electrons that the text states, each taking the place of an implicit hydrogen.</summary>
    public int Radicals;

    /// <summary>Whether the text gives the hydrogen count, so that none is implicit.</summary>
    public bool CountIsStated;

    /// <summary>As written until kekulisation, and as perceived afterwards.</summary>
    public bool Aromatic;

    /// <summary>Whether it is a copy that a link node made. It has the number of its original.</summary>
    public bool IsRepeat;

    /// <summary>The atom's number in the text.</summary>
    public int Number;

    /// <summary>Where the text has the atom, from 1: a character of a SMILES string or a line of a molfile.</summary>
    public int Place;

    /// <summary>The sum of <see cref="DraftBond.OrderAt"/> over its bonds.</summary>
    public int BondOrders;

    public int Rings;
    public int SmallestRing;
    public int RingBonds;

    public readonly int Valence => BondOrders + Hydrogens;
}
