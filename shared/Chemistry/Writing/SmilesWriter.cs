using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Writes a draft in depth-first order. Bonds outside the search tree become ring numbers. The string depends on nothing but the
/// order of the draft's atoms and bonds, so a canonical order gives a canonical string.
/// </summary>
internal sealed class SmilesWriter
{
    private const int Unvisited = -2, Root = -1;

    private readonly Draft draft;
    private readonly StereoDraft stereo;
    private readonly BondDirections? directions;
    private readonly StringBuilder text;

    // By atom: the bond that leads to it, its last child, and its place in the string.
    private readonly int[] parentBonds, lastChildren, places;
    private readonly int[] ringNumbers;
    private readonly PriorityQueue<int, int> freeNumbers = new();
    private readonly List<int> closedNumbers = [];
    private StereoSuffix? suffix;
    private int highestNumber, writtenBonds;

    public SmilesWriter(StereoDraft stereo)
    {
        (this.stereo, draft) = (stereo, stereo.Draft);

        // This may draw hydrogens, so it comes before the atoms are counted.
        directions = stereo.HasDoubleBonds ? new BondDirections(stereo) : null;
        (parentBonds, lastChildren, places) = (new int[draft.AtomCount], new int[draft.AtomCount], new int[draft.AtomCount]);
        (ringNumbers, text) = (new int[draft.BondCount], new StringBuilder(3 * draft.AtomCount));
    }

    /// <summary>Whether a specified double bond is written as open.</summary>
    public bool LosesDoubleBond => directions?.Misread.Any(bond => stereo.DoubleBondAt(draft.Bonds[bond].A) is not null) == true;

    private StereoSuffix Suffix => suffix ??= new StereoSuffix(stereo.Molecule);

    public string Write()
    {
        int previous = -1;
        foreach (int atom in DepthFirstOrder())
        {
            if (parentBonds[atom] == Root)
            {
                text.Append(previous < 0 ? "" : ".");
            }
            else
            {
                // Every child but the last is a branch, which its next sibling closes.
                int parent = draft.Bonds[parentBonds[atom]].Other(atom);
                if (previous != parent)
                    text.Append(')');
                if (lastChildren[parent] != atom)
                    text.Append('(');
                WriteBond(parentBonds[atom], parent);
                CountBond(parentBonds[atom]);
            }

            WriteAtom(atom);
            WriteRingNumbers(previous = atom);
        }

        return text.Append(suffix?.ToString()).ToString();
    }

    private List<int> DepthFirstOrder()
    {
        List<int> order = new(draft.AtomCount);
        Stack<Draft.Link> pending = new(draft.AtomCount);
        Array.Fill(parentBonds, Unvisited);
        for (int root = 0; root < draft.AtomCount; root++)
        {
            pending.Push(new Draft.Link(root, Root));
            while (pending.TryPop(out var link))
            {
                if (parentBonds[link.Atom] != Unvisited)
                    continue;
                parentBonds[link.Atom] = link.Bond;
                places[link.Atom] = order.Count;
                order.Add(link.Atom);
                if (link.Bond != Root)
                    lastChildren[draft.Bonds[link.Bond].Other(link.Atom)] = link.Atom;

                // End atoms come off the stack first, which keeps branches short.
                PushNeighbours(pending, link.Atom, ends: false);
                PushNeighbours(pending, link.Atom, ends: true);
            }
        }

        return order;
    }

    private void PushNeighbours(Stack<Draft.Link> pending, int atom, bool ends)
    {
        var links = draft.Links(atom);
        for (int index = links.Length - 1; index >= 0; index--)
        {
            if (parentBonds[links[index].Atom] == Unvisited && (draft.Degree(links[index].Atom) == 1) == ends)
                pending.Push(links[index]);
        }
    }

    private bool IsRingNumber(int bond) => bond != parentBonds[draft.Bonds[bond].A] && bond != parentBonds[draft.Bonds[bond].B];

    /// <summary>A suffix numbers the bonds in the order in which they are completed.</summary>
    private void CountBond(int bond)
    {
        if (directions?.Misread.Contains(bond) == true)
            Suffix.AddOpenBond(writtenBonds);
        writtenBonds++;
    }

    private void WriteBond(int index, int from)
    {
        ref var bond = ref draft.Bonds[index];
        if (directions?.Slash(index, from) is > '\0' and char slash)
            text.Append(slash);
        else if (bond.Dative)
            text.Append(bond.A == from ? "->" : "<-");
        else if (bond.Order > 1)
            text.Append("=#$"[bond.Order - 2]);
        else if (!bond.Aromatic && (ReadsAsAromatic(bond, bond.A) || ReadsAsAromatic(bond, bond.B)))
            text.Append('-');
    }

    private bool ReadsAsAromatic(in DraftBond bond, int end) => draft.Atoms[end].Aromatic
        && (draft.Atoms[bond.Other(end)].Aromatic || (bond.InRing && draft.Atoms[bond.Other(end)].Element == Elements.Unknown));

    /// <summary>
    /// Whether the centre's ligands run clockwise in the order of the string, which <see cref="LineStereo"/> gives.
    /// </summary>
    private bool IsClockwise(in StereoUnit centre)
    {
        // Ring numbers are written in the order of the atom's bonds.
        const int Parent = -9, Hydrogen = -8, FirstRingNumber = -7;
        Span<int> written = stackalloc int[StereoUnit.Ligands];
        for (int slot = 0; slot < written.Length; slot++)
            written[slot] = centre[slot] == StereoUnit.Hydrogen ? Hydrogen : int.MaxValue;
        int closures = 0, inversions = 0;
        foreach (var (other, bond) in draft.Links(centre.Atom))
        {
            written[stereo.SlotOf(centre, other)] =
                bond == parentBonds[centre.Atom] ? Parent : IsRingNumber(bond) ? FirstRingNumber + closures++ : places[other];
        }

        for (int slot = 1; slot < written.Length; slot++)
        {
            foreach (int earlier in written[..slot])
                inversions += earlier > written[slot] ? 1 : 0;
        }

        bool lonePairFollowsClosure = closures == 1 && draft.Degree(centre.Atom) == 3 && draft.Atoms[centre.Atom].Hydrogens == 0
            && !Array.Exists(draft.Links(centre.Atom).ToArray(), link => draft.Bonds[link.Bond].Order == 2);
        return int.IsOddInteger(inversions) != lonePairFollowsClosure;
    }

    private void WriteSymbol(in DraftAtom atom)
    {
        foreach (char letter in Elements.Symbol(atom.Element))
            text.Append(atom.Aromatic ? char.ToLowerInvariant(letter) : letter);
    }

    private void WriteAtom(int index)
    {
        ref var atom = ref draft.Atoms[index];
        var centre = stereo.HasCentres ? stereo.CentreAt(index) : null;
        if (centre is null && Elements.IsOrganic(atom.Element) && atom is { Charge: 0, Isotope: 0 }
            && (atom.Aromatic ? !atom.CountIsStated : KekuleForm.HydrogensAreImplied(atom)))
        {
            WriteSymbol(atom);
            return;
        }

        text.Append('[');
        if (atom.Isotope > 0)
            text.Append(atom.Isotope);
        WriteSymbol(atom);
        if (centre is { } unit)
        {
            bool isClockwise = IsClockwise(unit);
            if (unit.Group > 0)
                isClockwise = Suffix.AddCentre(unit.Group, places[index], isClockwise);
            text.Append('@', isClockwise ? 2 : 1);
        }

        WriteCount('H', atom.Hydrogens);
        WriteCount(atom.Charge > 0 ? '+' : '-', Math.Abs(atom.Charge));
        text.Append(']');
    }

    private void WriteCount(char symbol, int count)
    {
        if (count > 0)
            text.Append(symbol);
        if (count > 1)
            text.Append(count);
    }

    private void WriteRingNumbers(int atom)
    {
        closedNumbers.Clear();
        foreach (var (_, bond) in draft.Links(atom))
        {
            if (!IsRingNumber(bond))
                continue;
            if (ringNumbers[bond] > 0)
            {
                closedNumbers.Add(ringNumbers[bond]);
                CountBond(bond);
            }
            else
            {
                ringNumbers[bond] = freeNumbers.Count > 0 ? freeNumbers.Dequeue() : ++highestNumber;
                WriteBond(bond, atom);
            }

            int number = ringNumbers[bond];
            text.Append(number < 10 ? "" : number < 100 ? "%" : "%(").Append(number).Append(number < 100 ? "" : ")");
        }

        foreach (int number in closedNumbers)
            freeNumbers.Enqueue(number, number);
    }
}
