using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// The index of each vertex's first arc among its graph's, and then their number. It is read in place like a span, whether
/// the indexes are stored in one byte each or in four.
/// </summary>
public readonly ref struct ArcStartList
{
    private readonly ref byte first;
    private readonly bool isWide;

    internal ArcStartList(ref byte first, int length, bool isWide)
    {
        this.first = ref first;
        (Length, this.isWide) = (length, isWide);
    }

    public int Length { get; }

    public int this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)vertex, (uint)Length);
            return At(vertex);
        }
    }

    /// <summary>The vertex's first arc, and the one past its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) RangeOf(int vertex)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)vertex, (uint)(Length - 1));
        if (isWide)
            return (At(vertex), At(vertex + 1));
        ref byte start = ref Unsafe.Add(ref first, (uint)vertex);
        return (start, Unsafe.Add(ref start, 1));
    }

    public void CopyTo(Span<int> starts)
    {
        for (int vertex = 0; vertex < Length; vertex++)
            starts[vertex] = At(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int At(int vertex) =>
        isWide ? Unsafe.ReadUnaligned<int>(ref Unsafe.Add(ref first, 4 * (uint)vertex)) : Unsafe.Add(ref first, (uint)vertex);
}
