using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>A set of small integers, one bit each. Bits at and past <see cref="Length"/> are always clear.</summary>
public sealed class Bitmap
{
    public Bitmap(int length)
        : this(length, new ulong[WordsFor(length)])
    {
    }

    /// <summary>Takes ownership of <paramref name="words"/>.</summary>
    public Bitmap(int length, ulong[] words) => (Length, Words) = (length, words);

    public int Length { get; }

    public ulong[] Words { get; }

    public bool IsEmpty => !Words.AsSpan().ContainsAnyExcept(0UL);

    public bool this[int index] => (Words[index >> 6] & (1UL << index)) != 0;

    public static int WordsFor(int length) => (length + 63) >> 6;

    public static Bitmap Full(int length)
    {
        var bitmap = new Bitmap(length);
        bitmap.Words.AsSpan().Fill(ulong.MaxValue);
        bitmap.ClearFrom(length);
        return bitmap;
    }

    public Bitmap Clone() => new(Length, Words.AsSpan().ToArray());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index) => Words[index >> 6] |= 1UL << index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int index) => Words[index >> 6] &= ~(1UL << index);

    /// <summary>Removes every member below <paramref name="index"/>.</summary>
    public void ClearBefore(int index)
    {
        Words.AsSpan(0, index >> 6).Clear();
        if ((index & 63) != 0)
            Words[index >> 6] &= ulong.MaxValue << index;
    }

    /// <summary>Removes <paramref name="index"/> and every member above it.</summary>
    public void ClearFrom(int index)
    {
        Words.AsSpan(WordsFor(index)).Clear();
        if ((index & 63) != 0)
            Words[index >> 6] &= ~(ulong.MaxValue << index);
    }

    public int Count()
    {
        int count = 0;
        ReadOnlySpan<ulong> rest = Words;
        for (; rest.Length >= 4; rest = rest[4..])
            count += BitOperations.PopCount(rest[0]) + BitOperations.PopCount(rest[1]) + BitOperations.PopCount(rest[2])
                + BitOperations.PopCount(rest[3]);
        foreach (ulong word in rest)
            count += BitOperations.PopCount(word);
        return count;
    }

    public void And(Bitmap other) => And(other.Words);

    public void And(ReadOnlySpan<ulong> other) => Combine<Intersection>(other);

    /// <summary>Intersects, and returns the number of members that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IntersectAndCount(ReadOnlySpan<ulong> other)
    {
        int count = 0;
        var words = Words.AsSpan();
        for (other = other[..words.Length]; words.Length >= 4; words = words[4..], other = other[4..])
        {
            count += BitOperations.PopCount(words[3] &= other[3]) + BitOperations.PopCount(words[2] &= other[2])
                + BitOperations.PopCount(words[1] &= other[1]) + BitOperations.PopCount(words[0] &= other[0]);
        }

        for (int at = 0; at < words.Length; at++)
            count += BitOperations.PopCount(words[at] &= other[at]);
        return count;
    }

    public void Or(Bitmap other) => Or(other.Words);

    public void Or(ReadOnlySpan<ulong> other) => Combine<Union>(other);

    public void AndNot(Bitmap other) => Combine<Difference>(other.Words);

    /// <summary>The members in rising order. Those already passed may be cleared meanwhile.</summary>
    public Enumerator GetEnumerator() => new(Words);

    public int[] ToArray()
    {
        var members = new int[Count()];
        int count = 0;
        foreach (int member in this)
            members[count++] = member;
        return members;
    }

    private void Combine<TOperation>(ReadOnlySpan<ulong> other)
        where TOperation : IOperation
    {
        var words = Words.AsSpan();
        var vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(words);
        var others = MemoryMarshal.Cast<ulong, Vector<ulong>>(other)[..vectors.Length];
        for (int at = 0; at < vectors.Length; at++)
            vectors[at] = TOperation.Apply(vectors[at], others[at]);
        for (int at = vectors.Length * Vector<ulong>.Count; at < words.Length; at++)
            words[at] = TOperation.Apply(new Vector<ulong>(words[at]), new Vector<ulong>(other[at]))[0];
    }

    public struct Enumerator(ulong[] words)
    {
        private int index = -1;
        private ulong rest;

        public int Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++index >= words.Length)
                    return false;
                rest = words[index];
            }

            Current = (index << 6) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }

    private interface IOperation
    {
        static abstract Vector<ulong> Apply(Vector<ulong> left, Vector<ulong> right);
    }

    private readonly struct Intersection : IOperation
    {
        public static Vector<ulong> Apply(Vector<ulong> left, Vector<ulong> right) => left & right;
    }

    private readonly struct Union : IOperation
    {
        public static Vector<ulong> Apply(Vector<ulong> left, Vector<ulong> right) => left | right;
    }

    private readonly struct Difference : IOperation
    {
        public static Vector<ulong> Apply(Vector<ulong> left, Vector<ulong> right) => Vector.AndNot(left, right);
    }
}
