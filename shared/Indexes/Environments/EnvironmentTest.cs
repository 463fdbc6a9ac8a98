using System.Buffers;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// A pattern's vertex test, evaluated on the atom types and environments of an index in <see cref="Verdicts"/>.
/// </summary>
internal sealed class EnvironmentTest(EnvironmentTests all, VertexTest test)
{
    private const byte Unknown = byte.MaxValue;

    private readonly GraphStore graphs = all.Index.Graphs;
    private byte[]? settled;

    /// <summary>The atom types that may pass, as far as they alone can tell.</summary>
    public int[] AtomTypes => field ??= [.. Enumerable.Range(0, ByType.Length).Where(type => ByType[type] != Verdicts.No)];

    /// <summary>The number of recursive patterns in the test, with those inside them.</summary>
    public int Recursions { get; } = CountRecursions(test.Atom);

    private byte[] ByType => field ??= JudgeTypes();

    /// <summary>The verdict on an atom type in all of its environments.</summary>
    public byte OnType(int atomType)
    {
        if (ByType[atomType] != Verdicts.Maybe)
            return ByType[atomType];
        if (settled is null)
            Array.Fill(settled = new byte[ByType.Length], Unknown);
        if (settled[atomType] == Unknown)
        {
            int count = all.Index.EnvironmentCount(atomType);
            byte[] rented = ArrayPool<byte>.Shared.Rent(count);
            OnEnvironments(atomType, rented.AsSpan(0, count));
            settled[atomType] = Verdicts.Common(rented.AsSpan(0, count));
            ArrayPool<byte>.Shared.Return(rented);
        }

        return settled[atomType];
    }

    /// <summary>Writes the verdict on each environment of an atom type.</summary>
    public void OnEnvironments(int atomType, Span<byte> verdicts)
    {
        if (ByType[atomType] != Verdicts.Maybe || test.Weight is not null)
            verdicts.Fill(ByType[atomType]);
        else
            Evaluate(test.Atom!, atomType, verdicts);
    }

    private static int CountRecursions(AtomTest? part) => part switch
    {
        AtomTest.Negation negation => CountRecursions(negation.Test),
        AtomTest.Conjunction both => CountRecursions(both.Left) + CountRecursions(both.Right),
        AtomTest.Disjunction either => CountRecursions(either.Left) + CountRecursions(either.Right),
        AtomTest.Environment environment => 1 + CountRecursions(environment.Pattern.Vertices[0].Atom),
        _ => 0,
    };

    private byte[] JudgeTypes()
    {
        var accepted = new bool[graphs.VertexLabels.Count];
        foreach (int label in graphs.VertexLabels.Find(test.Labels))
            accepted[label] = true;
        var verdicts = new byte[graphs.AtomTypes.Length];
        for (int type = 0; type < verdicts.Length; type++)
        {
            ref readonly var atomType = ref graphs.AtomTypes[type];
            if (accepted[atomType.Label])
                verdicts[type] = test.Atom is null ? Verdicts.Yes : Judge(test.Atom, type);
            if (test.Weight is not null)
                verdicts[type] &= Verdicts.Maybe;
        }

        return verdicts;
    }

    /// <summary>What the atom type alone says. A recursive pattern fails if its first atom does.</summary>
    private byte Judge(AtomTest part, int type) => part switch
    {
        AtomTest.Conjunction both => Judge(both.Left, type) is not Verdicts.No and var left
            ? (byte)(left & Judge(both.Right, type))
            : Verdicts.No,
        AtomTest.Disjunction either => Judge(either.Left, type) is not Verdicts.Yes and var left
            ? (byte)(left | Judge(either.Right, type))
            : Verdicts.Yes,
        AtomTest.Environment environment => (byte)(all.RootOf(environment.Pattern).Centre.ByType[type] & Verdicts.Maybe),
        _ => Verdicts.Of(part.Evaluate(graphs.VertexLabels[graphs.AtomTypes[type].Label], graphs.AtomTypes[type].Atom)),
    };

    private void Evaluate(AtomTest part, int atomType, Span<byte> verdicts)
    {
        switch (part)
        {
            case AtomTest.Negation negation:
                Evaluate(negation.Test, atomType, verdicts);
                Verdicts.Negate(verdicts);
                break;
            case AtomTest.Conjunction both:
                Join(both.Left, both.Right, atomType, verdicts, byAnd: true);
                break;
            case AtomTest.Disjunction either:
                Join(either.Left, either.Right, atomType, verdicts, byAnd: false);
                break;
            case AtomTest.Environment environment:
                all.RootOf(environment.Pattern).OnEnvironments(atomType, verdicts);
                break;
            default:
                verdicts.Fill(Judge(part, atomType));
                break;
        }
    }

    private void Join(AtomTest left, AtomTest right, int atomType, Span<byte> verdicts, bool byAnd)
    {
        Evaluate(left, atomType, verdicts);
        if (!verdicts.ContainsAnyExcept(byAnd ? Verdicts.No : Verdicts.Yes))
            return;
        byte[] others = ArrayPool<byte>.Shared.Rent(verdicts.Length);
        Evaluate(right, atomType, others.AsSpan(0, verdicts.Length));
        Verdicts.Join(verdicts, others, byAnd);
        ArrayPool<byte>.Shared.Return(others);
    }
}
