namespace GraphSieve.Chemistry;

/// <summary>
/// The grammar that SMILES and SMARTS share: chains, branches, ring numbers and dots. A language supplies its atoms and
/// bonds. Open branches are on a stack, so that no length or depth of branching recurses.
/// </summary>
internal abstract class ChainParser(Cursor cursor)
{
    /// <summary>The code of a bond that is not written.</summary>
    protected const int Unwritten = 0;

    private const int MostRingNumber = 99_999;

    private readonly List<int> branches = [];
    private OpenRing[] openRings = new OpenRing[10];
    private int openRingCount;

    protected Cursor Cursor { get; } = cursor;

    protected bool HasRingNumbers { get; private set; }

    /// <summary>Whether a dot and an opening parenthesis end the chains, since a SMARTS component group starts there.</summary>
    protected virtual bool StopsAtGroup => false;

    /// <summary>Reads an atom and returns its index, or -1 if none follows.</summary>
    protected abstract int ReadAtom();

    /// <summary>Reads a bond and returns the language's code for it, or <see cref="Unwritten"/>.</summary>
    protected abstract int ReadBond();

    /// <param name="ringNumber">The number that closes the bond, or -1 for a bond of a chain.</param>
    protected abstract void AddBond(int from, int to, int bond, int position, int ringNumber);

    /// <summary>The one bond that the two ends of a ring number describe, seen from the first, or -1 if they disagree.</summary>
    protected abstract int Reconcile(int opening, int closing);

    /// <summary>Reads up to white space or the end, or, if <paramref name="nested"/>, up to an unmatched parenthesis.</summary>
    protected void ReadChains(bool nested = false)
    {
        Reset();
        int previous = RequireAtom();
        while (!Cursor.AtBreak)
        {
            if (Cursor.Current == ')')
            {
                if (branches.Count == 0 && nested)
                    break;
                previous = CloseBranch();
                continue;
            }

            bool opensBranch = Cursor.Take('(');
            if (opensBranch)
            {
                branches.Add(Cursor.Position - 1);
                branches.Add(previous);
            }

            int position = Cursor.Position;
            if (Cursor.Current == '.')
            {
                if (Cursor.Peek(1) == '(' && branches.Count == 0 && StopsAtGroup)
                    break;
                Cursor.Position++;
                previous = RequireAtom();
                continue;
            }

            int bond = ReadBond();
            if (!opensBranch && Cursor.Current is '%' or (>= '0' and <= '9'))
            {
                ReadRingNumber(previous, bond);
                continue;
            }

            int atom = RequireAtom();
            AddBond(previous, atom, bond, position, -1);
            previous = atom;
        }

        RefuseWhatIsOpen();
    }

    private void Reset()
    {
        branches.Clear();
        HasRingNumbers = false;
        if (openRingCount > 0)
            (openRings, openRingCount) = (new OpenRing[10], 0);
    }

    private int RequireAtom()
    {
        if (ReadAtom() is >= 0 and int atom)
            return atom;
        int start = Cursor.Position - (char.IsAsciiLetterLower(Cursor.Current) ? 1 : 0);
        for (int length = 2; length > 0 && start >= 0; length--)
        {
            if (start + length <= Cursor.Text.Length && Elements.Find(Cursor.Text.AsSpan(start, length)) is > 0 and int element
                && !Elements.IsOrganic(element))
            {
                throw Cursor.Error($"{Elements.Symbol(element)} must be in brackets, as [{Elements.Symbol(element)}]", start);
            }
        }

        throw Cursor.Expected("an atom");
    }

    private int CloseBranch()
    {
        if (branches.Count == 0)
            throw Cursor.Error("')' closes no branch");
        int atom = branches[^1];
        branches.RemoveRange(branches.Count - 2, 2);
        Cursor.Position++;
        return atom;
    }

    private void ReadRingNumber(int atom, int bond)
    {
        int position = Cursor.Position, number = RingNumber();
        if (number >= openRings.Length)
            Array.Resize(ref openRings, 2 * number);
        var open = openRings[number];
        if (!open.IsOpen)
        {
            openRings[number] = new OpenRing(true, atom, bond, position);
            openRingCount++;
            return;
        }

        if (open.Atom == atom)
            throw Cursor.Error($"ring number {number} bonds an atom to itself", position);
        if ((bond = Reconcile(open.Bond, bond)) < 0)
            throw Cursor.Error($"the two ends of ring number {number} give different bonds", position);
        AddBond(open.Atom, atom, bond, position, number);
        (openRings[number], HasRingNumbers) = (default, true);
        openRingCount--;
    }

    private int RingNumber()
    {
        if (!Cursor.Take('%'))
            return Cursor.Text[Cursor.Position++] - '0';
        if (Cursor.Take('('))
        {
            int number = Cursor.Number(MostRingNumber, "a ring number") ?? throw Cursor.Expected("a ring number");
            return Cursor.Take(')') ? number : throw Cursor.Expected("')'");
        }

        if (!char.IsAsciiDigit(Cursor.Current) || !char.IsAsciiDigit(Cursor.Peek(1)))
            throw Cursor.Error("'%' takes two digits, or a number in parentheses", Cursor.Position - 1);
        Cursor.Position += 2;
        return (10 * (Cursor.Peek(-2) - '0')) + Cursor.Peek(-1) - '0';
    }

    private void RefuseWhatIsOpen()
    {
        if (branches.Count > 0)
            throw Cursor.Error("the branch that opens here is never closed", branches[^2]);
        for (int number = 0; openRingCount > 0; number++)
        {
            if (openRings[number].IsOpen)
                throw Cursor.Error($"ring number {number} is never closed", openRings[number].Position);
        }
    }

    private readonly record struct OpenRing(bool IsOpen, int Atom, int Bond, int Position);
}
