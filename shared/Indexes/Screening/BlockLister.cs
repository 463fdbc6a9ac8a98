using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>The exact features of 64 consecutive records: the number of each, and the word of its records.</summary>
/// <param name="Lister">Gave the features their numbers.</param>
internal sealed record FeatureBlock(BlockLister Lister, int[] Features, ulong[] Words);

/// <summary>
/// Lists the features of a segment's records, 64 records at a time. One thread owns it. Several may share the arrays that they
/// fill, since each block has its own words there.
/// </summary>
/// <param name="hashed">The hashed columns, one after the other. Empty if the depth does not reach them.</param>
/// <param name="shallow">For each lesser depth, the records that are too dense to go deeper.</param>
internal sealed class BlockLister(GraphStore graphs, int depth, ulong[] hashed, ulong[][] shallow)
{
    private readonly FeatureLister lister = new();
    private readonly int aromaticLabel = graphs.EdgeLabels.Find(Edge.AromaticBond);

    // The words of the block at hand: of each hashed column, and of each exact feature by its number.
    private readonly ulong[] hashedWords = new ulong[Screen.HashedColumns];
    private ulong[] words = new ulong[1024];

    // The numbers of the features whose words are not zero.
    private int[] present = new int[1025];
    private int presentCount;

    /// <summary>A slot's place is its feature's number.</summary>
    public FeatureTable Features { get; } = FeatureTable.For(1024);

    public FeatureBlock List(int block, Deadline deadline)
    {
        for (int ordinal = 64 * block; ordinal < Math.Min(64 * (block + 1), graphs.Count); ordinal++)
        {
            deadline.Check();
            ListRecord(ordinal);
        }

        for (int column = 0; hashed.Length > 0 && column < hashedWords.Length; column++)
            hashed[(column * Bitmap.WordsFor(graphs.Count)) + block] = hashedWords[column];
        Array.Clear(hashedWords);

        var listed = new FeatureBlock(this, present[..presentCount], new ulong[presentCount]);
        for (int index = 0; index < presentCount; index++)
            (listed.Words[index], words[present[index]]) = (words[present[index]], 0);
        presentCount = 0;
        return listed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListRecord(int ordinal)
    {
        var graph = graphs[ordinal];
        lister.Graph.Fill(graph);
        int reached = lister.List(depth);
        ulong bit = 1UL << ordinal;
        if (reached < depth)
            shallow[reached][ordinal >> 6] |= bit;
        Reserve(Features.Added + lister.Keys.Length + graph.VertexCount + 1);

        // A slot's count is the last record that had the feature, and below that how often it did. Records come in rising order.
        int first = (ordinal + 1) * (Screen.MostTimes + 1);
        foreach (ulong key in lister.Keys)
        {
            ref var slot = ref Features.FindOrAdd(key);
            int earlier = slot.Count - first;
            earlier &= ~(earlier >> 31);
            int times = earlier + Unsafe.BitCast<bool, byte>(earlier < Screen.MostTimes);
            slot.Count = first + times;
            Mark(slot.Place, bit);
            hashedWords[Screen.HashedColumnOf(Screen.HashOfCount(key, Screen.CountThreshold(key, times)))] |=
                (ulong)Unsafe.BitCast<bool, byte>(times > 1) << ordinal;
        }

        foreach (ulong hash in lister.Hashes)
            hashedWords[Screen.HashedColumnOf(hash)] |= bit;
        for (int vertex = 0; graphs.HasAtoms && vertex < graph.VertexCount; vertex++)
            Mark(Features.FindOrAdd(FeatureKey.Of(Shape.AtomType, (uint)graph.AtomType(vertex))).Place, bit);
        if (graphs.HasAtoms && AromaticRings.IsException(graph, aromaticLabel))
            Mark(Features.FindOrAdd(AromaticRings.ExceptionKey).Place, bit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int feature, ulong bit)
    {
        ref ulong word = ref words[feature];
        present[presentCount] = feature;
        presentCount += Unsafe.BitCast<bool, byte>(word == 0);
        word |= bit;
    }

    private void Reserve(int features)
    {
        if (words.Length >= features)
            return;
        Array.Resize(ref words, 2 * features);
        Array.Resize(ref present, words.Length + 1);
    }
}
