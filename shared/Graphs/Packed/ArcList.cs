using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>A run of a graph's arcs, read in place like a span, whether they are stored in two bytes each or in four.</summary>
public readonly ref struct ArcList
{
    private readonly ref byte first;
    private readonly bool isWide;

    internal ArcList(ref byte first, int length, bool isWide)
    {
        this.first = ref first;
        (Length, this.isWide) = (length, isWide);
    }

    public int Length { get; }

    public bool IsEmpty => Length == 0;

    public Arc this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length);
            return At(ref first, index, isWide);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArcList Slice(int start, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)start + (uint)length, (uint)Length);
        return new ArcList(ref Unsafe.Add(ref first, (uint)start << (isWide ? 2 : 1)), length, isWide);
    }

    public void CopyTo(Span<Arc> arcs)
    {
        for (int index = 0; index < Length; index++)
            arcs[index] = At(ref first, index, isWide);
    }

    public Arc[] ToArray()
    {
        var arcs = new Arc[Length];
        CopyTo(arcs);
        return arcs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Enumerator GetEnumerator() => new(ref first, Length, isWide);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Arc At(ref byte first, int index, bool isWide)
    {
        if (isWide)
        {
            uint both = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref first, 4 * (nuint)(uint)index));
            return new Arc((int)(both >> 16), (ushort)both);
        }

        ref byte kind = ref Unsafe.Add(ref first, 2 * (nuint)(uint)index);
        return new Arc(Unsafe.Add(ref kind, 1), kind);
    }

    public ref struct Enumerator
    {
        private readonly ref byte first;
        private readonly int length;
        private readonly bool isWide;
        private int index;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Enumerator(ref byte first, int length, bool isWide)
        {
            this.first = ref first;
            (this.length, this.isWide, index) = (length, isWide, -1);
        }

        public readonly Arc Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => At(ref first, index, isWide);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++index < length;
    }
}
