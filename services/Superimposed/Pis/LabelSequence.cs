using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Up to sixteen label ids, packed so that sequences compare as their labels do.</summary>
internal readonly record struct LabelSequence(UInt128 Head, UInt128 Tail) : IComparable<LabelSequence>
{
    private const int Half = 8;

    public ushort this[int index] => (ushort)((index < Half ? Head : Tail) >> (16 * (Half - 1 - (index % Half))));

    /// <summary>
    /// The least sequence that the labels give under any automorphism, of the first <paramref name="length"/> places.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LabelSequence Least(ReadOnlySpan<ushort> labels, int[][] automorphisms, int length)
    {
        int[] least = automorphisms[0];
        foreach (int[] other in automorphisms.AsSpan(1))
        {
            int place = 0;
            while (place < length - 1 && labels[other[place]] == labels[least[place]])
                place++;
            least = labels[other[place]] < labels[least[place]] ? other : least;
        }

        return new LabelSequence(
            new UInt128(Word(labels, least, 0, length), Word(labels, least, 4, length)),
            new UInt128(Word(labels, least, 8, length), Word(labels, least, 12, length)));
    }

    public bool Equals(LabelSequence other) => Head == other.Head && Tail == other.Tail;

    public int CompareTo(LabelSequence other) => Head != other.Head ? Head.CompareTo(other.Head) : Tail.CompareTo(other.Tail);

    public override int GetHashCode()
    {
        ulong head = Hashing.Spread((ulong)(Head >> 64)) ^ ulong.RotateLeft((ulong)Head, 7);
        ulong tail = Hashing.Spread((ulong)(Tail >> 64)) ^ ulong.RotateLeft((ulong)Tail, 7);
        return (int)(Hashing.Mix(head + ulong.RotateLeft(tail, 29)) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(ReadOnlySpan<ushort> labels, int[] places, int first, int length)
    {
        ulong word = 0;
        for (int place = first; place < Math.Min(first + 4, length); place++)
            word |= (ulong)labels[places[place]] << (16 * (first + 3 - place));
        return word;
    }
}
