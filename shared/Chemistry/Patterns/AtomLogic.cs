using GraphSieve.Graphs;
using static GraphSieve.Graphs.AtomTest;

namespace GraphSieve.Chemistry;

/// <summary>
/// Builds atom tests in a normal form: constants are folded, ranges of one property are merged, and operands are distinct
/// and sorted, with recursive patterns last. So two spellings of a test are usually equal, and cheap operands come first.
/// </summary>
internal static class AtomLogic
{
    public static AtomTest True { get; } = new InRange(AtomProperty.Aromatic, 0, 1);

    public static AtomTest False { get; } = new InRange(AtomProperty.Aromatic, 1, 0);

    public static AtomTest Aromatic { get; } = Equal(AtomProperty.Aromatic, 1);

    public static AtomTest Aliphatic { get; } = Equal(AtomProperty.Aromatic, 0);

    public static AtomTest Is(int element) => new Element(Elements.Symbol(element));

    public static AtomTest AtLeast(AtomProperty property, int least) => Range(property, least, int.MaxValue);

    public static AtomTest Exactly(AtomProperty property, int value) => Range(property, value, value);

    public static AtomTest Range(AtomProperty property, int least, int most)
    {
        var (lowest, highest) = Bounds(property);
        (least, most) = (Math.Max(least, lowest), Math.Min(most, highest));

        // Three properties can say whether an atom is in a ring.
        if (property is AtomProperty.SmallestRing or AtomProperty.RingBonds && (least, most) is (0, 0) or (1, int.MaxValue))
            property = AtomProperty.Rings;
        return least > most ? False : (least, most) == (lowest, highest) ? True : new InRange(property, least, most);
    }

    public static AtomTest Not(AtomTest test) => test switch
    {
        _ when test == True => False,
        _ when test == False => True,
        Negation negation => negation.Test,
        InRange range when range.Least == Bounds(range.Property).Lowest => AtLeast(range.Property, range.Most + 1),
        InRange range when range.Most == Bounds(range.Property).Highest => Range(range.Property, int.MinValue, range.Least - 1),
        _ => new Negation(test),
    };

    public static AtomTest All(params List<AtomTest> tests) => Combine(tests, all: true);

    public static AtomTest Any(params List<AtomTest> tests) => Combine(tests, all: false);

    /// <summary>The test with each leaf replaced. It does not look inside recursive patterns.</summary>
    public static AtomTest Substitute(AtomTest test, Func<AtomTest, AtomTest> replace) => test switch
    {
        Negation negation => Not(Substitute(negation.Test, replace)),
        Conjunction => All(AddOperands([], test, all: true).ConvertAll(operand => Substitute(operand, replace))),
        Disjunction => Any(AddOperands([], test, all: false).ConvertAll(operand => Substitute(operand, replace))),
        _ => replace(test),
    };

    /// <summary>What is left of the test for an atom that is known to be aromatic, or not to be.</summary>
    public static AtomTest Given(AtomTest test, bool aromatic) =>
        Substitute(test, leaf => leaf == Aromatic || leaf == Aliphatic ? leaf == Aromatic == aromatic ? True : False : leaf);

    /// <summary>Whether the test looks beyond the atom, by a recursive pattern or a computed number.</summary>
    public static bool IsRecursive(AtomTest test) => test switch
    {
        Negation negation => IsRecursive(negation.Test),
        Conjunction both => IsRecursive(both.Left) || IsRecursive(both.Right),
        Disjunction either => IsRecursive(either.Left) || IsRecursive(either.Right),
        _ => test is AtomTest.Environment or Computed,
    };

    public static List<AtomTest> Leaves(AtomTest test)
    {
        List<AtomTest> leaves = [];
        Collect(test);
        return leaves;

        void Collect(AtomTest node)
        {
            if (node is Negation negation)
                Collect(negation.Test);
            else if (node is Conjunction or Disjunction)
                AddOperands([], node, all: node is Conjunction).ForEach(Collect);
            else
                leaves.Add(node);
        }
    }

    private static (int Lowest, int Highest) Bounds(AtomProperty property) =>
        (property == AtomProperty.Charge ? int.MinValue : 0, property == AtomProperty.Aromatic ? 1 : int.MaxValue);

    /// <summary>Adds the operands of a chain of conjunctions, or of disjunctions. Chains lean to the right.</summary>
    private static List<AtomTest> AddOperands(List<AtomTest> operands, AtomTest test, bool all)
    {
        for (; all && test is Conjunction both; test = both.Right)
            operands.Add(both.Left);
        for (; !all && test is Disjunction either; test = either.Right)
            operands.Add(either.Left);
        operands.Add(test);
        return operands;
    }

    /// <summary>The operands of all the tests, in order. The sort is stable, and quick on the usual two or three.</summary>
    private static List<AtomTest> SortedOperands(List<AtomTest> tests, bool all)
    {
        List<AtomTest> operands = [];
        foreach (var test in tests)
            AddOperands(operands, test, all);
        Span<long> keys = new long[operands.Count];
        for (int next = 0; next < keys.Length; next++)
        {
            keys[next] = SortKey(operands[next]);
            for (int at = next; at > 0 && keys[at - 1] > keys[at]; at--)
            {
                (keys[at - 1], keys[at]) = (keys[at], keys[at - 1]);
                (operands[at - 1], operands[at]) = (operands[at], operands[at - 1]);
            }
        }

        return operands;
    }

    private static AtomTest Combine(List<AtomTest> tests, bool all)
    {
        if (tests.Count == 1)
            return tests[0];
        var (neutral, decisive) = all ? (True, False) : (False, True);
        List<AtomTest> operands = [];
        foreach (var operand in SortedOperands(tests, all))
        {
            if (operand == neutral)
                continue;
            var merged = operands.Count > 0 && operand != decisive ? Merge(operands[^1], operand, all) : null;
            if ((merged ?? operand) == decisive)
                return decisive;
            if (merged is not null)
                operands[^1] = merged;
            else if (operand is InRange || !operands.Contains(operand))
                operands.Add(operand);
        }

        var result = operands.Count == 0 ? neutral : operands[^1];
        for (int index = operands.Count - 2; index >= 0; index--)
            result = all ? new Conjunction(operands[index], result) : new Disjunction(operands[index], result);
        return result;
    }

    private static AtomTest? Merge(AtomTest lower, AtomTest higher, bool all) =>
        lower is not InRange first || higher is not InRange second || first.Property != second.Property ? null
        : all ? Range(first.Property, second.Least, Math.Min(first.Most, second.Most))
        : second.Least <= first.Most + 1L ? Range(first.Property, first.Least, Math.Max(first.Most, second.Most))
        : null;

    /// <summary>
    /// Ranges by property and lower bound, then elements, compound tests, and what needs a search, in the text's order.
    /// </summary>
    private static long SortKey(AtomTest test) => test switch
    {
        InRange range => ((long)range.Property << 32) + range.Least,
        Element element => (1L << 40) + Elements.Find(element.Symbol),
        _ when IsRecursive(test) => long.MaxValue,
        _ => (1L << 41) + Leaves(test).Sum(SortKey),
    };
}
