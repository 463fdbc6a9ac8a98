namespace GraphSieve.Graphs;

/// <summary>A number that an <see cref="AtomTest"/> reads from an <see cref="Atom"/>.</summary>
public enum AtomProperty
{
    /// <summary>1 if aromatic, else 0.</summary>
    Aromatic,
    Charge,
    Isotope,
    Hydrogens,
    TotalHydrogens,
    Degree,

    /// <summary>Neighbours, with hydrogens that are not vertices: SMARTS <c>X</c>.</summary>
    Connections,
    Valence,
    Rings,
    SmallestRing,
    RingBonds,
}

/// <summary>A number that no <see cref="Atom"/> holds, worked out from the vertex and its surroundings.</summary>
public delegate int AtomFunction(in GraphView graph, int vertex);

/// <summary>A predicate on an atom: what SMARTS and molfile queries compile to. Readers bound its depth.</summary>
public abstract record AtomTest
{
    private AtomTest()
    {
    }

    public static AtomTest Equal(AtomProperty property, int value) => new InRange(property, value, value);

    public static AtomTest Both(AtomTest? first, AtomTest second) => first is null ? second : new Conjunction(first, second);

    /// <summary>Evaluates the test in three-valued logic: null if the result hangs on the atom's surroundings.</summary>
    public bool? Evaluate(string label, in Atom atom)
    {
        switch (this)
        {
            case InRange range:
                int value = Read(range.Property, atom);
                return value >= range.Least && value <= range.Most;
            case Element element:
                return element.Symbol == label;
            case Negation negation:
                return !negation.Test.Evaluate(label, atom);
            case Conjunction both:
                bool? first = both.Left.Evaluate(label, atom);
                return first == false ? false : first & both.Right.Evaluate(label, atom);
            case Disjunction either:
                bool? left = either.Left.Evaluate(label, atom);
                return left == true ? true : left | either.Right.Evaluate(label, atom);
            default:
                return null;
        }
    }

    private static int Read(AtomProperty property, in Atom atom) => property switch
    {
        AtomProperty.Aromatic => atom.Aromatic ? 1 : 0,
        AtomProperty.Charge => atom.Charge,
        AtomProperty.Isotope => atom.Isotope,
        AtomProperty.Hydrogens => atom.Hydrogens,
        AtomProperty.TotalHydrogens => atom.TotalHydrogens,
        AtomProperty.Degree => atom.Degree,
        AtomProperty.Connections => atom.Degree + atom.Hydrogens,
        AtomProperty.Valence => atom.Valence,
        AtomProperty.Rings => atom.Rings,
        AtomProperty.SmallestRing => atom.SmallestRing,
        AtomProperty.RingBonds => atom.RingBonds,
        _ => throw new ArgumentOutOfRangeException(nameof(property)),
    };

    public sealed record InRange(AtomProperty Property, int Least, int Most) : AtomTest;

    public sealed record Element(string Symbol) : AtomTest;

    public sealed record Negation(AtomTest Test) : AtomTest;

    public sealed record Conjunction(AtomTest Left, AtomTest Right) : AtomTest;

    public sealed record Disjunction(AtomTest Left, AtomTest Right) : AtomTest;

    /// <summary>A range of a number that depends on the atom's neighbours, such as its hybridisation.</summary>
    public sealed record Computed(AtomFunction Function, int Min, int Max) : AtomTest
    {
        public bool Holds(in GraphView graph, int vertex) => Function(graph, vertex) is var value && value >= Min && value <= Max;
    }

    /// <summary>Recursive SMARTS: the pattern matches with its vertex 0 on the atom.</summary>
    public sealed record Environment(QueryGraph Pattern) : AtomTest;
}
