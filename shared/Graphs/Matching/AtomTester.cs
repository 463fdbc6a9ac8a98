using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Evaluates one vertex test on vertices. For each atom type of the store last seen, it remembers what is left of the test once
/// the type is known: yes, no, or a formula on the vertex's surroundings. One thread owns it.
/// </summary>
/// <param name="plan">Recursive patterns are compiled for its store.</param>
internal sealed class AtomTester(VertexTest test, MatchPlan plan)
{
    private const byte Unknown = 0, No = 1, Yes = 2, AskFormula = 3;

    private readonly uint sureBits = plan.IndexedDomains?.SureBitsOf(plan.Query, test) ?? 0;
    private Dictionary<QueryGraph, Formula>? patterns;
    private GraphStore? remembered;
    private byte[] verdicts = [];
    private Formula?[]? formulas;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(in GraphView graph, int vertex, Deadline deadline)
    {
        int type = graph.Store.HasAtoms ? graph.AtomType(vertex) : graph.Label(vertex);
        int verdict = ReferenceEquals(graph.Store, remembered) ? verdicts[type] : Unknown;
        return verdict != No && ((verdict == Yes && test.Weight is null) || AcceptsOnLook(graph, vertex, type, deadline));
    }

    private bool AcceptsOnLook(in GraphView graph, int vertex, int type, Deadline deadline)
    {
        var owner = graph.Store;
        if (!ReferenceEquals(owner, remembered))
        {
            verdicts = new byte[owner.HasAtoms ? owner.AtomTypes.Length : owner.VertexLabels.Count];
            (remembered, formulas) = (owner, null);
        }

        if (verdicts[type] == Unknown)
            verdicts[type] = Judge(type, owner.VertexLabels[graph.Label(vertex)], graph.Atom(vertex));
        if (verdicts[type] == No || (test.Weight is { } range && !range.Contains(graph.VertexWeight(vertex))))
            return false;
        return verdicts[type] == Yes || (plan.KeyOf(graph, vertex) & sureBits) != 0
            || formulas![type]!.Holds(graph, vertex, deadline);
    }

    private byte Judge(int type, string label, in Atom atom)
    {
        var left = !test.Labels.Contains(label) ? Formula.False : test.Atom is null ? Formula.True : Left(test.Atom, label, atom);
        if (left == Formula.False || left == Formula.True)
            return left == Formula.True ? Yes : No;
        (formulas ??= new Formula?[verdicts.Length])[type] = left;
        return AskFormula;
    }

    private Formula Left(AtomTest part, string label, in Atom atom) => part switch
    {
        AtomTest.Negation negation => Formula.Not(Left(negation.Test, label, atom)),
        AtomTest.Conjunction both => Left(both.Left, label, atom) is var first && first == Formula.False
            ? first
            : Formula.And(first, Left(both.Right, label, atom)),
        AtomTest.Disjunction either => Left(either.Left, label, atom) is var first && first == Formula.True
            ? first
            : Formula.Or(first, Left(either.Right, label, atom)),
        AtomTest.Environment { Pattern: var pattern } =>
            pattern.Vertices[0].Evaluate(label, atom) == false ? Formula.False : FormulaOf(pattern),
        AtomTest.Computed computed => Formula.Computing(computed),
        _ => part.Evaluate(label, atom) == true ? Formula.True : Formula.False,
    };

    private Formula FormulaOf(QueryGraph pattern)
    {
        patterns ??= new(ReferenceEqualityComparer.Instance);
        return patterns.TryGetValue(pattern, out var known) ? known : patterns[pattern] = Formula.Matching(pattern, plan.Store);
    }
}
