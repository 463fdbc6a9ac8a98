using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Block = System.Numerics.Vector<ulong>;

namespace GraphSieve.Similarity;

/// <summary>
/// Counts, for every record of a tile, the bits that it shares with a query. The counters are bit-sliced: a block of records
/// has one vector for each binary digit of their counts, and carry-save adders take in eight columns at a time. A block is
/// dropped once none of its records can reach the count that a hit needs. One thread owns it.
/// </summary>
internal sealed class SharedBitCounter
{
    private const int Group = 8, TileWords = FingerprintIndex.TileRecords / 64;

    private readonly ushort[] bits;
    private readonly int digits;

    // By block, and then from the lowest digit.
    private readonly Block[] counts;
    private readonly ulong[] spare = new ulong[Group * TileWords];

    /// <param name="bits">The query's bits. With the rarest first, most blocks are dropped early.</param>
    public SharedBitCounter(ushort[] bits)
    {
        (this.bits, digits) = (bits, BitOperations.Log2((uint)Math.Max(bits.Length + 1, Group)) + 1);
        counts = new Block[digits * TileWords / Block.Count];
    }

    public static int BlockRecords => 64 * Block.Count;

    /// <summary>How often one column was added to one block.</summary>
    public long BlocksRead { get; private set; }

    /// <summary>Counts a tile. The result has a bit for each block in which some record shares enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Count(FingerprintIndex index, int tile, int minShared)
    {
        int words = index.WordsOf(tile), blocks = words / Block.Count;
        counts.AsSpan(0, blocks * digits).Clear();
        ulong open = ulong.MaxValue >> (64 - blocks);
        for (int first = 0; first < bits.Length && open != 0; first += Group)
        {
            int done = Math.Min(first + Group, bits.Length);
            BlocksRead += (done - first) * BitOperations.PopCount(open);
            AddGroup(index, tile, first, words, open);

            // A record may yet share every bit that is still to be read.
            int needed = minShared - (bits.Length - done);
            if (needed > 0)
                open = StillOpen(open, needed);
        }

        return open;
    }

    /// <summary>The records of a block that share at least that many bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block AtLeast(int block, int shared)
    {
        // From the lowest digit up: where the number has a 1 the count needs one too, and elsewhere a 1 puts the count ahead.
        var enough = Block.AllBitsSet;
        foreach (var digit in counts.AsSpan(block * digits, digits))
        {
            enough = (shared & 1) != 0 ? enough & digit : enough | digit;
            shared >>= 1;
        }

        return enough;
    }

    /// <summary>The count of one record of a block that <see cref="Count"/> left open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SharedBy(int block, int record)
    {
        var words = MemoryMarshal.Cast<Block, ulong>(counts.AsSpan(block * digits, digits));
        int shared = 0;
        for (int digit = 0, at = record >> 6; at < words.Length; digit++, at += Block.Count)
            shared |= (int)((words[at] >> record) & 1) << digit;
        return shared;
    }

    /// <summary>Adds two vectors to a digit, and returns the carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block Add(ref Block digit, Block first, Block second)
    {
        Block odd = first ^ second, carry = Vector.ConditionalSelect(odd, digit, first);
        digit ^= odd;
        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(FingerprintIndex index, int tile, int first, int words, ulong open)
    {
        ReadOnlySpan<Block> a = Column(0), b = Column(1), c = Column(2), d = Column(3);
        ReadOnlySpan<Block> e = Column(4), f = Column(5), g = Column(6), h = Column(7);
        for (; open != 0; open &= open - 1)
        {
            int block = BitOperations.TrailingZeroCount(open);
            var count = counts.AsSpan(block * digits, digits);
            Block ones = count[0], twos = count[1], fours = count[2];
            Block firstFour = Add(ref twos, Add(ref ones, a[block], b[block]), Add(ref ones, c[block], d[block]));
            Block secondFour = Add(ref twos, Add(ref ones, e[block], f[block]), Add(ref ones, g[block], h[block]));
            var carry = Add(ref fours, firstFour, secondFour);
            (count[0], count[1], count[2]) = (ones, twos, fours);
            for (int digit = 3; digit < count.Length; digit++)
                (count[digit], carry) = (count[digit] ^ carry, count[digit] & carry);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        ReadOnlySpan<Block> Column(int place)
        {
            var room = spare.AsSpan(place * TileWords, words);
            if (first + place < bits.Length)
                return MemoryMarshal.Cast<ulong, Block>(index.Column(bits[first + place], tile, room));
            room.Clear();
            return MemoryMarshal.Cast<ulong, Block>(room);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong StillOpen(ulong open, int needed)
    {
        ulong kept = 0;
        for (; open != 0; open &= open - 1)
        {
            int block = BitOperations.TrailingZeroCount(open);
            kept |= (AtLeast(block, needed) != Block.Zero ? 1UL : 0) << block;
        }

        return kept;
    }
}
