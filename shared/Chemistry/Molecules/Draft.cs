using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A molecule while it is read or written: atoms and bonds that can still change. One thread owns it.</summary>
internal sealed class Draft
{
    public const int MostCharge = 15, MostIsotope = 999;

    // Enough for any molecule, and about a second of work. It turns a dense graph that poses as one into an error.
    private const long WorkLimit = 300_000_000;

    private DraftAtom[] atoms = new DraftAtom[64];
    private DraftBond[] bonds = new DraftBond[64];
    private Link[] links = [];
    private int[] linkStarts = [], marks = [];
    private List<string>? warnings;
    private long work;

    public int AtomCount { get; private set; }

    public int BondCount { get; private set; }

    public Span<DraftAtom> Atoms => atoms.AsSpan(0, AtomCount);

    public Span<DraftBond> Bonds => bonds.AsSpan(0, BondCount);

    /// <summary>Whether places are lines, not characters.</summary>
    public bool PlacesAreLines { get; private set; }

    public bool HasStereo { get; set; }

    public IReadOnlyList<string> Warnings => warnings ?? (IReadOnlyList<string>)[];

    public void Clear(bool placesAreLines)
    {
        (AtomCount, BondCount, work) = (0, 0, 0);
        (PlacesAreLines, HasStereo, warnings) = (placesAreLines, false, null);
    }

    public ref DraftAtom AddAtom(int element, int number, int place)
    {
        if (AtomCount == Limits.Vertices)
            Limits.Check(AtomCount + 1, Limits.Vertices, "atoms");
        if (AtomCount == atoms.Length)
            Array.Resize(ref atoms, 2 * AtomCount);
        atoms[AtomCount] = new DraftAtom { Element = element, Number = number, Place = place };
        return ref atoms[AtomCount++];
    }

    public ref DraftBond AddBond(int a, int b, int order, int place)
    {
        if (BondCount == Limits.Edges)
            Limits.Check(BondCount + 1, Limits.Edges, "bonds");
        if (BondCount == bonds.Length)
            Array.Resize(ref bonds, 2 * BondCount);
        bonds[BondCount] = new DraftBond { A = a, B = b, Order = order, Number = BondCount, RingNumber = -1, Place = place };
        return ref bonds[BondCount++];
    }

    public void Truncate(int atomCount, int bondCount) => (AtomCount, BondCount) = (atomCount, bondCount);

    /// <summary>The atom's bonds, as of the last <see cref="Connect"/>.</summary>
    public ReadOnlySpan<Link> Links(int atom) => links.AsSpan(linkStarts[atom], linkStarts[atom + 1] - linkStarts[atom]);

    public int Degree(int atom) => linkStarts[atom + 1] - linkStarts[atom];

    /// <summary>Lists each atom's bonds and sums their orders.</summary>
    public void Connect()
    {
        var starts = Scratch.Filled(ref linkStarts, AtomCount + 2);
        if (links.Length < 2 * BondCount)
            links = new Link[4 * BondCount];
        foreach (ref var bond in Bonds)
        {
            starts[bond.A + 2]++;
            starts[bond.B + 2]++;
        }

        for (int atom = 0; atom < AtomCount; atom++)
        {
            starts[atom + 2] += starts[atom + 1];
            atoms[atom].BondOrders = 0;
        }

        for (int index = 0; index < BondCount; index++)
        {
            ref var bond = ref bonds[index];
            links[starts[bond.A + 1]++] = new Link(bond.B, index);
            links[starts[bond.B + 1]++] = new Link(bond.A, index);
            atoms[bond.A].BondOrders += bond.OrderAt(bond.A);
            atoms[bond.B].BondOrders += bond.Order;
        }
    }

    public void RefuseRepeatedBonds()
    {
        var lastSeenFrom = Scratch.Filled(ref marks, AtomCount, -1);
        for (int atom = 0; atom < AtomCount; atom++)
        {
            foreach (var (other, bond) in Links(atom))
            {
                if (lastSeenFrom[other] == atom)
                    throw Error(bonds[bond].Place, "two bonds join the same pair of atoms");
                lastSeenFrom[other] = atom;
            }
        }
    }

    /// <summary>Changes the order of a bond that is not dative, and the sums at its ends.</summary>
    public void SetOrder(int index, int order)
    {
        ref var bond = ref bonds[index];
        atoms[bond.A].BondOrders += order - bond.Order;
        atoms[bond.B].BondOrders += order - bond.Order;
        bond.Order = order;
    }

    /// <summary>Counts the steps of a search whose length the size of the text does not bound.</summary>
    public void Spend(long steps)
    {
        if ((work += steps) > WorkLimit)
            throw TooEntangled();
    }

    public static GraphSieveException TooEntangled() =>
        new(Fault.LimitExceeded, "the rings are too many and too entangled for a molecule; import it as a plain graph");

    public void Warn(string message) => (warnings ??= []).Add(message);

    public void WarnOnce(string message)
    {
        if (!Warnings.Contains(message))
            Warn(message);
    }

    public void Warn(int atom, string predicate) =>
        Warn($"{(PlacesAreLines ? "" : $"character {atoms[atom].Place}: ")}{Name(atom)} {predicate}");

    public GraphSieveException Error(int place, string message) => PlacesAreLines
        ? new GraphSieveException(Fault.MalformedInput, message) { Line = place }
        : new GraphSieveException(Fault.MalformedInput, $"character {place}: {message}");

    /// <summary>The atom as a message names it.</summary>
    public string Name(int atom) => $"atom {atoms[atom].Number} ({Elements.Symbol(atoms[atom].Element)})";

    /// <summary>A neighbouring atom and the bond to it.</summary>
    internal readonly record struct Link(int Atom, int Bond);
}
