using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphSieve.Superimposed;

/// <summary>
/// Bounds a distance from <see cref="GraphCounts"/>, a block of graphs at a time. Each demand belongs to the column in which it
/// is cheapest. For each that a graph has no room for there, it pays at least the least surcharge of another column.
/// </summary>
internal sealed class CountScreen
{
    private readonly GraphCounts counts;
    private readonly Test[] tests;
    private readonly int leastSteps;

    public CountScreen(TapePrices prices, Scale scale)
    {
        counts = prices.Tape.Counts;
        var query = prices.Query;
        var structure = new byte[GraphCounts.Structural];
        StructureCounts.Fill(query.Skeleton.Starts, query.Skeleton.Arcs, query.Skeleton.Cycles, structure);
        int[] needs = [.. structure.Select(count => (int)count), .. new int[GraphCounts.Columns - structure.Length]];
        int[] surcharges = [.. needs.Select(_ => (int)byte.MaxValue)];
        foreach (var (demand, uses) in query.VertexDemands.Concat(query.EdgeDemands).CountBy(demand => demand))
        {
            var (column, least, elsewhere) = prices.HomeOf(demand);
            leastSteps += uses * scale.Steps(least);
            if (scale.Steps(elsewhere) - scale.Steps(least) is > 0 and int surcharge)
                (needs[column], surcharges[column]) = (needs[column] + uses, Math.Min(surcharges[column], surcharge));
        }

        tests = [.. Enumerable.Range(0, needs.Length).Where(column => needs[column] > 0).Select(column => new Test(
            Vector256.Create(byte.CreateSaturating(needs[column])), Multiples(surcharges[column]), column * GraphCounts.Block))];
    }

    /// <summary>One bit for each graph of the block whose bound is within the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Passing(int block, int budget)
    {
        ref byte columns = ref Unsafe.AsRef(in counts.Bytes[block * GraphCounts.Block * GraphCounts.Columns]);
        var bound = Vector256.Create(byte.CreateSaturating(leastSteps));
        foreach (ref var test in tests.AsSpan())
        {
            var lack = Vector256.SubtractSaturate(test.Need, Vector256.LoadUnsafe(ref columns, (nuint)test.Offset));
            bound = Vector256.AddSaturate(bound, Rows.Shuffle(test.Costs, Vector256.Min(lack, Vector256.Create((byte)15))));
        }

        return Vector256.LessThanOrEqual(bound, Vector256.Create((byte)budget)).ExtractMostSignificantBits();
    }

    /// <summary>One bit for each graph of the block that has the shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint WithShape(int block, Shape shape) => Vector256.Equals(
        Vector256.LoadUnsafe(in counts.Bytes[((block * GraphCounts.Columns) + GraphCounts.ShapeColumn) * GraphCounts.Block]),
        Vector256.Create((byte)shape)).ExtractMostSignificantBits();

    private static Vector256<byte> Multiples(int surcharge)
    {
        Span<byte> multiples = stackalloc byte[ArcTape.Row];
        for (int lack = 0; lack < multiples.Length; lack++)
            multiples[lack] = byte.CreateSaturating(lack * surcharge);
        return Vector256.Create(Vector128.Create<byte>(multiples));
    }

    /// <param name="Costs">What it costs to lack 0, 1, 2 and so on.</param>
    private record struct Test(Vector256<byte> Need, Vector256<byte> Costs, int Offset);
}
