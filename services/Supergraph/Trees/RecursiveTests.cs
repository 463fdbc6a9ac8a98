using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// Settles the atom tests that hold recursive patterns, for a word of places at a time. Such a pattern's code is walked over
/// the same tables as the records', and goes to the matcher only where that leaves it undecided. One thread owns it.
/// </summary>
/// <remarks>A pattern within a pattern comes back here, no deeper than the readers let patterns nest.</remarks>
internal sealed class RecursiveTests(PatternShapes shapes, QueryTables tables)
{
    private readonly Stack<GpTreeTest> idleWalks = [];

    /// <summary>Those of the places that pass the test.</summary>
    public ulong Passing(int test, int word, ulong places) => Passing(shapes.Tests[test].Atom!, word, places);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Passing(AtomTest test, int word, ulong places) => places == 0 ? 0 : test switch
    {
        AtomTest.Environment environment => Anchors(environment.Pattern, word, places),
        AtomTest.Disjunction either when Passing(either.Left, word, places) is var left =>
            left | Passing(either.Right, word, places & ~left),
        AtomTest.Conjunction both => Passing(both.Right, word, Passing(both.Left, word, places)),
        AtomTest.Negation negation => places & ~Passing(negation.Test, word, places),
        _ => PassingPrimitive(test, word, places),
    };

    private ulong PassingPrimitive(AtomTest test, int word, ulong places)
    {
        var query = tables.Query;
        for (ulong left = places; left != 0; left &= left - 1)
        {
            int vertex = FirstVertex(word, left);
            bool holds = test is AtomTest.Computed computed
                ? computed.Holds(tables.Packed[0], vertex)
                : test.Evaluate(query.Labels[vertex], query.Atoms?[vertex] ?? default) != false;
            if (!holds)
                places ^= 1UL << BitOperations.TrailingZeroCount(left);
        }

        return places;
    }

    private ulong Anchors(QueryGraph pattern, int word, ulong places)
    {
        var walk = idleWalks.TryPop(out var idle) ? idle : new GpTreeTest(tables);
        var (found, undecided) = shapes.CodeOf(pattern) is { } code ? walk.MatchesAt(code, word, places) : (0, places);
        idleWalks.Push(walk);
        if (undecided == 0)
            return found;

        var matcher = new Matcher(MatchPlan.CompileAnchored(pattern, tables.Packed), tables.Deadline);
        for (; undecided != 0; undecided &= undecided - 1)
        {
            if (matcher.MatchesAt(tables.Packed[0], FirstVertex(word, undecided)))
                found |= 1UL << BitOperations.TrailingZeroCount(undecided);
        }

        return found;
    }

    private int FirstVertex(int word, ulong places) =>
        tables.Layout.VertexAt((word << 6) + BitOperations.TrailingZeroCount(places));
}
