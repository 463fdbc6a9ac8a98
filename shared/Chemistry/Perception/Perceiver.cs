using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Takes a molecule from what its text says to its one graph. Each thread keeps one, with its buffers.</summary>
internal sealed class Perceiver
{
    private const int MostValenceWarnings = 5;

    [ThreadStatic]
    private static Perceiver? current;

    private readonly RingSet rings;
    private readonly RingFinder ringFinder;
    private readonly Kekuliser kekuliser;
    private readonly KekuleChoice kekuleChoice;
    private readonly Aromaticity aromaticity;

    public Perceiver()
    {
        rings = new RingSet(Draft);
        ringFinder = new RingFinder(Draft, rings);
        var matching = new BlossomMatching(Draft);
        kekuliser = new Kekuliser(Draft, matching);
        kekuleChoice = new KekuleChoice(Draft, matching);
        aromaticity = new Aromaticity(Draft, rings);
    }

    public static Perceiver OfThisThread => current ??= new Perceiver();

    /// <summary>What a reader clears and fills before it calls <see cref="FindRings"/>.</summary>
    public Draft Draft { get; } = new();

    /// <summary>The rings of the draft, as of the last <see cref="FindRings"/>.</summary>
    public RingSet Rings => rings;

    /// <summary>The first half of perception, which folds hydrogens and so renumbers the draft.</summary>
    /// <param name="mayHaveRings">False if the reader knows that the bonds form a forest.</param>
    /// <param name="isExact">For a query, whether the bond of that number is an ordinary one.</param>
    public void FindRings(bool mayHaveRings = true, Predicate<int>? isExact = null)
    {
        Draft.Connect();
        if (mayHaveRings)
            Draft.RefuseRepeatedBonds();
        HydrogenFolding.Apply(Draft, isExact);
        if (mayHaveRings)
            ringFinder.Find();
        else
            rings.Clear();
    }

    /// <summary>The second half: charges, bond orders, hydrogens and aromaticity.</summary>
    /// <param name="isQuery">Whether this is a part of a molecule, whose aromatic marks need no Kekulé form.</param>
    /// <param name="missing">What to do about aromatic rings that have a Kekulé form only with more hydrogens.</param>
    public Structure Finish(bool isQuery = false, MissingHydrogens missing = MissingHydrogens.Refuse)
    {
        bool writtenAromatic = CheckAromaticMarks(isQuery);
        ChargeSeparation.Apply(Draft);
        int leftOver = writtenAromatic ? kekuliser.Apply(missing) : -1;
        if (leftOver >= 0 && !isQuery)
        {
            throw Draft.Error(
                Draft.Atoms[leftOver].Place,
                $"the aromatic rings at {Draft.Name(leftOver)} have no Kekulé form; a charge or an [nH] may be missing");
        }

        AddHydrogens();
        if (rings.Count > 0)
            aromaticity.Perceive();
        if (writtenAromatic && !isQuery)
            kekuleChoice.Settle();
        return new Structure(ToGraph()) { HasStereo = Draft.HasStereo, Warnings = Draft.Warnings };
    }

    private static byte Saturated(int count) => (byte)Math.Min(count, byte.MaxValue);

    /// <summary>Makes aromatic bonds between rings single, as in biphenyl, and tells whether any mark is left.</summary>
    private bool CheckAromaticMarks(bool isQuery)
    {
        var atoms = Draft.Atoms;
        bool any = false;
        for (int index = 0; index < atoms.Length; index++)
        {
            if (atoms[index].Aromatic && atoms[index].RingBonds == 0)
                throw Draft.Error(atoms[index].Place, $"{Draft.Name(index)} is written as aromatic but is in no ring");
            any |= atoms[index].Aromatic;
        }

        foreach (ref var bond in Draft.Bonds)
        {
            if (bond.Aromatic && !bond.InRing && !isQuery)
            {
                if (!CanEndAromaticBond(bond.A) || !CanEndAromaticBond(bond.B))
                    throw Draft.Error(bond.Place, "the bond is written as aromatic but is in no ring");
                bond.Aromatic = false;
            }

            any |= bond.Aromatic;
        }

        return any;
    }

    private bool CanEndAromaticBond(int atom) => Draft.Atoms[atom] is { RingBonds: > 0 } or { Element: Elements.Unknown };

    private void AddHydrogens()
    {
        var atoms = Draft.Atoms;
        int odd = 0;
        for (int index = 0; index < atoms.Length; index++)
        {
            ref var atom = ref atoms[index];
            int added = Valences.ImplicitHydrogens(atom);
            atom.Hydrogens += added;
            if (added == 0 && Valences.IsOdd(atom) && odd++ < MostValenceWarnings)
                Draft.Warn(index, $"has the unusual valence {atom.Valence}");
        }

        if (odd > MostValenceWarnings)
            Draft.Warn($"{odd - MostValenceWarnings} more atoms have an unusual valence");
    }

    private LabelledGraph ToGraph()
    {
        var drafts = Draft.Atoms;
        var labels = new string[drafts.Length];
        var atoms = new Atom[drafts.Length];
        bool renumbered = false, hasHydrogenVertex = false;
        foreach (ref var atom in drafts)
            hasHydrogenVertex |= atom.Element == Elements.Hydrogen;
        for (int index = 0; index < drafts.Length; index++)
        {
            ref var atom = ref drafts[index];
            labels[index] = Elements.Symbol(atom.Element);
            renumbered |= atom.Number != index;
            atoms[index] = new Atom
            {
                Isotope = (ushort)atom.Isotope,
                Charge = (sbyte)atom.Charge,
                Hydrogens = Saturated(atom.Hydrogens),
                DrawnHydrogens = Saturated(atom.DrawnHydrogens),
                TotalHydrogens = Saturated(atom.Hydrogens + (hasHydrogenVertex ? HydrogenVerticesAt(index) : 0)),
                Degree = Saturated(Draft.Degree(index)),
                Valence = Saturated(atom.Valence),
                Rings = Saturated(atom.Rings),
                SmallestRing = Saturated(atom.SmallestRing),
                RingBonds = Saturated(atom.RingBonds),
                Aromatic = atom.Aromatic,
            };
        }

        var bonds = Draft.Bonds;
        var edges = new Edge[bonds.Length];
        for (int index = 0; index < edges.Length; index++)
            edges[index] = new Edge(bonds[index].A, bonds[index].B, BondLabels.Of(bonds[index]), bonds[index].InRing);
        long[]? numbers = renumbered ? new long[drafts.Length] : null;
        for (int index = 0; index < numbers?.Length; index++)
            numbers[index] = drafts[index].Number;
        return new LabelledGraph(labels, edges) { Atoms = atoms, Numbers = numbers };
    }

    private int HydrogenVerticesAt(int atom)
    {
        int count = 0;
        foreach (var link in Draft.Links(atom))
            count += Draft.Atoms[link.Atom].Element == Elements.Hydrogen ? 1 : 0;
        return count;
    }
}
