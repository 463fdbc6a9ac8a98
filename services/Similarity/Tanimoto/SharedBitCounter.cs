using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Block = System.Runtime.Intrinsics.Vector512<ulong>;

namespace GraphSieve.Similarity;

/// <summary>
/// Counts, for every record of a tile, the bits that it shares with a query. The counters are bit-sliced: a block of records
/// has one vector for each binary digit of their counts, and carry-save adders take in eight columns at a time. A block is
/// dropped once none of its records can reach the count that a hit needs.
/// </summary>
/// <param name="bits">The query's bits. With the rarest first, most blocks are dropped early.</param>
internal readonly ref struct SharedBitCounter(ReadOnlySpan<ushort> bits, Span<Block> memory)
{
    /// <summary>The vectors of <c>memory</c> that a counter needs.</summary>
    public const int MemoryBlocks = (Group + MaxDigits) * TileBlocks;

    private const int Group = 8, MaxDigits = 15, TileBlocks = FingerprintIndex.TileRecords / FingerprintIndex.BlockRecords;

    private readonly ReadOnlySpan<ushort> bits = bits;
    private readonly int digits = BitOperations.Log2((uint)Math.Max(bits.Length + 1, Group)) + 1;

    // Room to write out a group of lists as bitmaps.
    private readonly Span<Block> spare = memory[..(Group * TileBlocks)];

    // By block, and then from the lowest digit.
    private readonly Span<Block> counts = memory[(Group * TileBlocks)..];

    /// <summary>Counts a tile. The result has a bit for each block in which some record shares enough.</summary>
    /// <param name="next">The tile that is likely to follow, whose memory is asked for meanwhile.</param>
    /// <param name="blocksRead">How often one column was added to one block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Count(in Tile tile, in Tile next, int minShared, out int blocksRead)
    {
        int blocks = tile.Index!.WordsOf(tile.Number) / Block.Count;
        blocksRead = 0;
        counts[..(blocks * digits)].Clear();
        ulong open = ulong.MaxValue >> (64 - blocks);
        for (int first = 0; first < bits.Length && open != 0; first += Group)
        {
            int done = Math.Min(first + Group, bits.Length);
            blocksRead += (done - first) * BitOperations.PopCount(open);

            // The columns that most of this tile needs are those that the next one will need.
            AddGroup(tile, 2 * BitOperations.PopCount(open) >= blocks ? next : default, first, open);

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
        foreach (var digit in counts.Slice(block * digits, digits))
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
        var words = MemoryMarshal.Cast<Block, ulong>(counts.Slice(block * digits, digits));
        int shared = 0;
        for (int digit = 0, at = record >> 6; at < words.Length; digit++, at += Block.Count)
            shared |= (int)((words[at] >> record) & 1) << digit;
        return shared;
    }

    /// <summary>Adds two vectors to a digit, and returns the carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block Add(ref Block digit, Block first, Block second)
    {
        Block odd = first ^ second, carry = Vector512.ConditionalSelect(odd, digit, first);
        digit ^= odd;
        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(in Tile tile, in Tile next, int first, ulong open)
    {
        ReadOnlySpan<Block> a = Column(tile, next, first), b = Column(tile, next, first + 1);
        ReadOnlySpan<Block> c = Column(tile, next, first + 2), d = Column(tile, next, first + 3);
        ReadOnlySpan<Block> e = Column(tile, next, first + 4), f = Column(tile, next, first + 5);
        ReadOnlySpan<Block> g = Column(tile, next, first + 6), h = Column(tile, next, first + 7);
        for (; open != 0; open &= open - 1)
        {
            int block = BitOperations.TrailingZeroCount(open);
            var count = counts.Slice(block * digits, digits);
            Block ones = count[0], twos = count[1], fours = count[2];
            Block firstFour = Add(ref twos, Add(ref ones, a[block], b[block]), Add(ref ones, c[block], d[block]));
            Block secondFour = Add(ref twos, Add(ref ones, e[block], f[block]), Add(ref ones, g[block], h[block]));
            var carry = Add(ref fours, firstFour, secondFour);
            (count[0], count[1], count[2]) = (ones, twos, fours);
            for (int digit = 3; digit < count.Length; digit++)
                (count[digit], carry) = (count[digit] ^ carry, count[digit] & carry);
        }
    }

    /// <summary>The column of the query's bit at that place. Past the last bit it is empty, to fill the group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Block> Column(in Tile tile, in Tile next, int place)
    {
        var room = spare.Slice(place % Group * TileBlocks, TileBlocks);
        if (place >= bits.Length)
        {
            room.Clear();
            return room;
        }

        next.Index?.Prefetch(bits[place], next.Number);
        var words = tile.Index!.Column(bits[place], tile.Number, MemoryMarshal.Cast<Block, ulong>(room));
        return MemoryMarshal.Cast<ulong, Block>(words);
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
