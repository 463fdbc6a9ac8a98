using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>Builds a segment's <see cref="Screen"/>: some threads list its graphs' features, and one makes columns.</summary>
internal sealed class ScreenBuilder
{
    /// <summary>Distinct features that a screen may have beyond one for every second vertex and arc.</summary>
    private const int FreeFeatures = 20_000;

    /// <summary>Each thread numbers the features for itself, which pays only if it has this many blocks to list.</summary>
    private const int MinBlocksOfAThread = 32;

    private const int MaxThreads = 4;

    private readonly GraphStore graphs;
    private readonly int depth, columnWords;
    private readonly ulong[] hashed;
    private readonly ulong[][] shallow;
    private readonly FeatureBlock[] blocks;
    private readonly FeatureTable features = FeatureTable.For(1024);

    // For each lister, the number in `features` of each of its own.
    private readonly Dictionary<BlockLister, int[]> numbers = [];

    private ScreenBuilder(GraphStore graphs, int depth)
    {
        (this.graphs, this.depth, columnWords) = (graphs, depth, Bitmap.WordsFor(graphs.Count));
        hashed = new ulong[depth == FeatureKey.HashedDepth ? Screen.HashedColumns * columnWords : 0];
        shallow = [.. Enumerable.Range(0, depth).Select(_ => new ulong[columnWords])];
        blocks = new FeatureBlock[columnWords];
    }

    /// <summary>
    /// Where labels are so many that nearly every feature is new, the table would outgrow the graphs. The screen is then
    /// built less deep, which costs little, since small features of such graphs are rare already.
    /// </summary>
    public static Screen Build(GraphStore graphs, Deadline deadline)
    {
        for (int depth = FeatureKey.HashedDepth; ; depth = Math.Min(depth, 4) - 1)
        {
            var builder = new ScreenBuilder(graphs, depth);
            if (builder.ListAll(
                depth == 1 ? long.MaxValue : FreeFeatures + ((graphs.VertexCount + (long)graphs.ArcCount) / 2), deadline))
                return builder.Finish();
        }
    }

    /// <summary>False if there are more than <paramref name="maxFeatures"/>.</summary>
    private bool ListAll(long maxFeatures, Deadline deadline)
    {
        int threads = Math.Clamp(blocks.Length / MinBlocksOfAThread, 1, Math.Min(Environment.ProcessorCount, MaxThreads));
        BlockLister[] listers = [.. Enumerable.Range(0, threads).Select(_ => new BlockLister(graphs, depth, hashed, shallow))];
        int taken = 0;

        // The pool's threads serve calls, so the helpers have their own.
        Task[] helpers = [.. listers.Skip(1).Select(lister => Task.Factory.StartNew(
            () => ListSome(lister), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        try
        {
            ListSome(listers[0]);
        }
        finally
        {
            Task.WhenAll(helpers).GetAwaiter().GetResult();
        }

        return Array.TrueForAll(listers, lister => lister.Features.Added <= maxFeatures && Number(lister) <= maxFeatures);

        void ListSome(BlockLister lister)
        {
            while (lister.Features.Added <= maxFeatures
                && Interlocked.Increment(ref taken) - 1 is var block && block < blocks.Length)
                blocks[block] = lister.List(block, deadline);
        }
    }

    /// <summary>Adds a lister's features to the screen's, and returns how many those now are.</summary>
    private int Number(BlockLister lister)
    {
        int[] own = numbers[lister] = new int[lister.Features.Added];
        var keys = new ulong[own.Length];
        foreach (var slot in lister.Features.Slots.Where(slot => slot.Key != 0))
            keys[slot.Place] = slot.Key;

        // In the order of first appearance, so that common features lie first in their runs of slots.
        for (int number = 0; number < keys.Length; number++)
            own[number] = features.FindOrAdd(keys[number]).Place;
        return features.Added;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Screen Finish()
    {
        var counts = new int[features.Added];
        foreach (var (lister, listed, records) in blocks)
        {
            int[] own = numbers[lister];
            for (int index = 0; index < listed.Length; index++)
                counts[listed[index] = own[listed[index]]] += BitOperations.PopCount(records[index]);
        }

        // For each feature, where its next record goes: a place among the ordinals, or the complement of one among the words.
        var next = new int[counts.Length];
        int wordCount = hashed.Length, ordinalCount = 0;
        foreach (ref var slot in features.Slots.AsSpan())
        {
            if (slot.Key == 0)
                continue;
            bool isBitmap = Screen.KeepsAsBitmap(slot.Count = counts[slot.Place], graphs.Count);
            (next[slot.Place], slot.Place) = isBitmap ? (~wordCount, wordCount) : (ordinalCount, ordinalCount);
            (wordCount, ordinalCount) = isBitmap
                ? (wordCount + columnWords, ordinalCount)
                : (wordCount, ordinalCount + slot.Count);
        }

        var (words, ordinals) = (new ulong[wordCount], new ushort[ordinalCount]);
        hashed.CopyTo(words, 0);
        for (int block = 0; block < blocks.Length; block++)
            FillColumns(block, next, words, ordinals);

        var hashedCounts = new int[hashed.Length == 0 ? 0 : Screen.HashedColumns];
        for (int word = 0; word < hashed.Length; word++)
            hashedCounts[word / columnWords] += BitOperations.PopCount(hashed[word]);
        return new Screen(graphs)
        {
            Depth = depth,
            Features = features.Slots,
            Words = words,
            Ordinals = ordinals,
            HashedCounts = hashedCounts,
            Shallow = Array.ConvertAll(shallow, records => records.AsSpan().ContainsAnyExcept(0UL) ? records : []),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillColumns(int block, int[] next, ulong[] words, ushort[] ordinals)
    {
        var (_, listed, records) = blocks[block];
        for (int index = 0; index < listed.Length; index++)
        {
            ref int place = ref next[listed[index]];
            if (place < 0)
            {
                words[~place + block] = records[index];
                continue;
            }

            for (ulong bits = records[index]; bits != 0; bits &= bits - 1)
                ordinals[place++] = (ushort)((block << 6) + BitOperations.TrailingZeroCount(bits));
        }
    }
}
