using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Reads one SMARTS atom in brackets. From loosest to tightest, the operators are <c>; , &amp; !</c>.</summary>
internal sealed class AtomExpression(Cursor cursor, SmartsParser parser)
{
    /// <summary>Tests are evaluated by recursion, so their length is bounded.</summary>
    public const int MostPrimitives = 500;

    private const int MostCount = byte.MaxValue;

    private readonly int start = cursor.Position;
    private int primitives;

    /// <summary>Reads an atom that has no brackets, or returns null.</summary>
    public static AtomTest? ReadBare(Cursor cursor) =>
        cursor.Take('*') ? AtomLogic.True
        : cursor.Take('a') ? AtomLogic.Aromatic
        : cursor.Take('A') ? AtomLogic.Aliphatic
        : cursor.OrganicElement(out bool aromatic) is >= 0 and int element ? OfSymbol(element, aromatic)
        : null;

    /// <summary>Reads from after the opening bracket through the closing one.</summary>
    public AtomTest Read()
    {
        List<AtomTest> all = [];
        do
        {
            List<AtomTest> any = [];
            do
                any.Add(ReadConjunction());
            while (cursor.Take(','));
            all.Add(AtomLogic.Any(any));
        }
        while (cursor.Take(';'));

        if (cursor.Take(':') && cursor.Number(99_999_999, "an atom class") is null)
            throw cursor.Expected("the number of an atom class");
        return cursor.Take(']') ? AtomLogic.All(all) : throw cursor.Expected("']'");
    }

    /// <summary>As in RDKit, a capital means aliphatic only for the elements that need no brackets.</summary>
    private static AtomTest OfSymbol(int element, bool aromatic) => AtomLogic.All(
        AtomLogic.Is(element), aromatic
            ? AtomLogic.Aromatic
            : Elements.IsOrganic(element) ? AtomLogic.Aliphatic : AtomLogic.True);

    private AtomTest ReadConjunction()
    {
        List<AtomTest> all = [];
        do
        {
            bool negated = false;
            while (cursor.Take('!'))
                negated = !negated;

            // A stereo mark is no test of one atom: StereoMarks reads it, for a check of the whole mapping.
            if (cursor.Chirality())
            {
                cursor.Take('?');
                parser.NoteStereo();
            }
            else
            {
                all.Add(negated ? AtomLogic.Not(ReadCounted()) : ReadCounted());
            }
        }
        while (cursor.Take('&') || !(cursor.AtBreak || cursor.Current is ',' or ';' or ':' or ']'));
        return AtomLogic.All(all);
    }

    /// <summary>A recursive pattern brings the test of its first atom along, and counts for as much.</summary>
    private AtomTest ReadCounted()
    {
        bool isRecursive = cursor.Current == '$';
        var test = ReadPrimitive();
        primitives += isRecursive ? AtomLogic.Leaves(test).Count : 1;
        return primitives <= MostPrimitives
            ? test
            : throw cursor.Error($"an atom can have at most {MostPrimitives} primitives", fault: Fault.LimitExceeded);
    }

    private AtomTest ReadPrimitive()
    {
        if (cursor.Number(Draft.MostIsotope, "a mass number") is int isotope)
            return AtomLogic.Exactly(AtomProperty.Isotope, isotope);
        if (cursor.Current is '+' or '-')
            return AtomLogic.Exactly(AtomProperty.Charge, cursor.Charge());
        if (cursor.Take('#'))
            return AtomLogic.Is(
                cursor.Number(Elements.Count - 1, "an atomic number") ?? throw cursor.Expected("an atomic number"));
        if (cursor.Take('$'))
        {
            var test = cursor.Take('(') ? parser.ReadRecursive() : throw cursor.Expected("'(' after '$'");
            return cursor.Take(')') ? test : throw cursor.Expected("')' to end the recursive pattern");
        }

        // As in RDKit, this is a nitrogen with implicit hydrogens, not nihonium.
        if ((cursor.Current, cursor.Peek(1)) is ('N', 'h'))
            return ReadBare(cursor)!;

        int position = cursor.Position;
        int element = cursor.BracketElement(out bool aromatic);
        if (element > 0 && (element != Elements.Hydrogen || IsHydrogenAtom(position)))
            return OfSymbol(element, aromatic);
        cursor.Position = position;
        return ReadCount() ?? ReadComputed() ?? ReadBare(cursor) ?? throw cursor.Expected("an element or an atom primitive");
    }

    /// <summary>
    /// H is an atom only with nothing beside it but a mass number, a charge and a class. Otherwise it is a count.
    /// </summary>
    private bool IsHydrogenAtom(int position)
    {
        var after = cursor.Text.AsSpan(position + 1);
        if (after is ['+' or '-', ..])
            after = after.TrimStart("+-").TrimStart("0123456789");
        return after is [']' or ':', ..] && !cursor.Text.AsSpan(start..position).ContainsAnyExceptInRange('0', '9');
    }

    private AtomTest? ReadCount()
    {
        char letter = cursor.Current;
        AtomProperty? named = letter switch
        {
            'D' => AtomProperty.Degree,
            'X' => AtomProperty.Connections,
            'H' => AtomProperty.TotalHydrogens,
            'v' => AtomProperty.Valence,
            'h' => AtomProperty.Hydrogens,
            'R' => AtomProperty.Rings,
            'r' => AtomProperty.SmallestRing,
            'x' => AtomProperty.RingBonds,
            _ => null,
        };
        if (named is not { } property)
            return null;
        cursor.Position++;
        var (min, max) = ReadRange(isOpenByDefault: letter is not ('D' or 'X' or 'H' or 'v'));
        return AtomLogic.Range(property, min, max);
    }

    /// <summary>Reads one of RDKit's extensions, which a stored atom has no field for.</summary>
    private AtomTest.Computed? ReadComputed()
    {
        if (cursor.Take('^'))
        {
            int kind = cursor.Number(Hybridisation.Max, "a hybridisation") ?? throw cursor.Expected("a hybridisation, such as 2");
            return new AtomTest.Computed(Hybridisation.Of, kind, kind);
        }

        char letter = cursor.Current;
        AtomFunction? count = letter switch
        {
            'z' => NeighbourCounts.Heteroatoms,
            'Z' => NeighbourCounts.AliphaticHeteroatoms,
            'd' => NeighbourCounts.NonHydrogens,
            _ => null,
        };
        if (count is null)
            return null;
        cursor.Position++;
        var (min, max) = ReadRange(isOpenByDefault: letter != 'd');
        return new AtomTest.Computed(count, min, max);
    }

    /// <summary>Reads a number, a range in braces, or nothing.</summary>
    /// <param name="isOpenByDefault">Whether nothing means at least one, and not exactly one.</param>
    private (int Min, int Max) ReadRange(bool isOpenByDefault)
    {
        // A stored count stops at MostCount, so that number stands for every larger one too.
        if (!cursor.Take('{'))
        {
            return cursor.Number(MostCount - 1, "a count") is int count
                ? (count, count)
                : (1, isOpenByDefault ? int.MaxValue : 1);
        }

        int min = cursor.Number(MostCount, "a count") ?? 0;
        int? max = cursor.Take('-') ? cursor.Number(MostCount - 1, "a count") : throw cursor.Expected("'-' in the range");
        return cursor.Take('}') ? (min, max ?? int.MaxValue) : throw cursor.Expected("'}'");
    }
}
