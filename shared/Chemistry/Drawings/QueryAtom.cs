using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>What a drawing asks of one atom beyond its element, charge and isotope.</summary>
internal sealed class QueryAtom
{
    /// <summary>The codes of a count, as a molfile has them. 0 asks for nothing.</summary>
    public const int None = -1, AsDrawn = -2;

    private const int OpenEndedSubstituents = 6, OpenEndedRingBonds = 4;

    private static readonly Atom BoundHydrogen = new() { Degree = 1, Valence = 1 };
    private static readonly AtomTest Hydrogen = AtomLogic.Is(Elements.Hydrogen);
    private static readonly AtomTest HasMultipleBond = SmartsParser.ReadAtomTest("*!-*");

    /// <summary>The test that takes the place of the atom's element: a list, or a generic symbol's meaning.</summary>
    public AtomTest? Accepted { get; private set; }

    /// <summary>A SMARTS expression that must hold as well.</summary>
    public AtomTest? Expression { get; set; }

    /// <summary>Whether the symbol is <c>L</c> and its list is yet to come.</summary>
    public bool AwaitsList { get; private set; }

    /// <summary>Whether <see cref="Accepted"/> names hydrogen and nothing rules it out, so an implicit one will do.</summary>
    public bool MayBeHydrogen => Accepted is not null && AtomLogic.Leaves(Accepted).Contains(Hydrogen)
        && AtomLogic.All(Accepted, Demands(BoundHydrogen)).Evaluate("H", BoundHydrogen) == true;

    /// <summary>At least so many hydrogens beside those drawn, or <see cref="None"/>.</summary>
    public int Hydrogens { get; set; }

    /// <summary>So many neighbours. Six stands for six or more.</summary>
    public int Substituents { get; set; }

    /// <summary>So many ring bonds. Four stands for four or more.</summary>
    public int RingBonds { get; set; }

    public bool Unsaturated { get; set; }

    /// <summary>The SMARTS component group.</summary>
    public int Group { get; set; } = ComponentGroups.None;

    /// <summary>Some programs fill in <see cref="Hydrogens"/> for ordinary molecules, so that alone makes no pattern.</summary>
    public bool MakesPattern =>
        Accepted is not null || Expression is not null || AwaitsList || Substituents != 0 || RingBonds != 0 || Unsaturated;

    /// <summary>Whether a symbol, such as Q, stands for many elements.</summary>
    public static bool IsGeneric(ReadOnlySpan<char> symbol) =>
        symbol is "A" or "Q" or "X" or "M" or "AH" or "QH" or "XH" or "MH";

    public void SetGeneric(ReadOnlySpan<char> symbol)
    {
        var heavy = symbol[0] switch
        {
            'A' => AtomLogic.Not(Hydrogen),
            'Q' => AtomLogic.Not(AtomLogic.Any(AtomLogic.Is(Elements.Carbon), Hydrogen)),
            'X' => AnyOf([9, 17, 35, 53, 85]),
            _ => AtomLogic.Not(AnyOf(Enumerable.Range(0, Elements.Count).Where(element => !Elements.IsMetal(element)))),
        };
        Accepted = symbol.Length == 2 ? AtomLogic.Any(heavy, Hydrogen) : heavy;
    }

    public void AwaitList() => AwaitsList = true;

    public void SetList(IEnumerable<int> listed, bool excluded) =>
        SetAccepted(excluded ? AtomLogic.Not(AnyOf(listed)) : AnyOf(listed));

    public void SetAccepted(AtomTest test) => (Accepted, AwaitsList) = (test, false);

    /// <summary>All that is asked beside <see cref="Accepted"/>.</summary>
    /// <param name="drawn">The atom as the drawing has it.</param>
    public AtomTest Demands(Atom drawn) => AtomLogic.All(
        Expression ?? AtomLogic.True,
        AtomLogic.Range(
            AtomProperty.Hydrogens,
            Hydrogens > 0 ? Hydrogens + drawn.DrawnHydrogens : 0,
            Hydrogens < 0 ? drawn.DrawnHydrogens : int.MaxValue),
        Count(AtomProperty.Degree, Substituents, drawn.Degree, OpenEndedSubstituents),
        Count(AtomProperty.RingBonds, RingBonds, drawn.RingBonds, OpenEndedRingBonds),
        Unsaturated ? HasMultipleBond : AtomLogic.True);

    private static AtomTest AnyOf(IEnumerable<int> listed) => AtomLogic.Any([.. listed.Distinct().Select(AtomLogic.Is)]);

    private static AtomTest Count(AtomProperty property, int code, int drawn, int openEnded) => code switch
    {
        0 => AtomLogic.True,
        None => AtomLogic.Exactly(property, 0),
        AsDrawn => AtomLogic.Exactly(property, drawn),
        _ => code >= openEnded ? AtomLogic.AtLeast(property, code) : AtomLogic.Exactly(property, code),
    };
}
