using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>The records that have a vertex of each class: a bitmap if they are many, else a list.</summary>
/// <param name="Lists">Each class's number of records, and where they start among the words or the ordinals.</param>
internal sealed record PostingLists(
    ReadOnlyArray<PostingLists.Entry> Lists, ReadOnlyArray<ulong> Words, ReadOnlyArray<ushort> Ordinals)
{
    /// <summary>Unions are what these lists are for, and a bitmap is the faster to add from one record in this many.</summary>
    private const int BitmapShare = 64;

    public static PostingLists None { get; } = new(default, default, default);

    public long Bytes => Lists.Bytes + Words.Bytes + Ordinals.Bytes;

    /// <param name="classOfVertex">For each vertex of the store.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PostingLists Of(GraphStore graphs, ushort[] classOfVertex, int classes)
    {
        var (lists, lastRecords, next) = (new Entry[classes], new int[classes], new int[classes]);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            foreach (ushort vertexClass in ClassesOf(ordinal))
            {
                lists[vertexClass].Count += lastRecords[vertexClass] == ordinal + 1 ? 0 : 1;
                lastRecords[vertexClass] = ordinal + 1;
            }
        }

        int wordCount = 0, ordinalCount = 0;
        foreach (ref var list in lists.AsSpan())
        {
            (list.Start, wordCount, ordinalCount) = IsBitmap(list.Count, graphs.Count)
                ? (wordCount, wordCount + Bitmap.WordsFor(graphs.Count), ordinalCount)
                : (ordinalCount, wordCount, ordinalCount + list.Count);
        }

        var (words, ordinals) = (new ulong[wordCount], new ushort[ordinalCount]);
        for (int ordinal = 0; ordinal < graphs.Count; ordinal++)
        {
            foreach (ushort vertexClass in ClassesOf(ordinal))
            {
                var list = lists[vertexClass];
                if (IsBitmap(list.Count, graphs.Count))
                    words[list.Start + (ordinal >> 6)] |= 1UL << ordinal;
                else if (next[vertexClass] == 0 || ordinals[list.Start + next[vertexClass] - 1] != ordinal)
                    ordinals[list.Start + next[vertexClass]++] = (ushort)ordinal;
            }
        }

        return new PostingLists(lists, words, ordinals);

        Span<ushort> ClassesOf(int ordinal) => classOfVertex.AsSpan(graphs[ordinal].FirstVertex, graphs[ordinal].VertexCount);
    }

    public static PostingLists Read(SectionReader reader) =>
        new(reader.ReadInPlace<Entry>(), reader.ReadInPlace<ulong>(), reader.ReadInPlace<ushort>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Lists);
        writer.WriteArray(Words);
        writer.WriteArray(Ordinals);
    }

    /// <summary>The records that have a vertex of any of the classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bitmap Union(ReadOnlySpan<int> classes, int recordCount)
    {
        var union = new Bitmap(recordCount);
        var lists = Lists.Span;
        var ordinals = Ordinals.Span;
        ulong[] words = union.Words;
        foreach (int vertexClass in classes)
        {
            var list = lists[vertexClass];
            if (IsBitmap(list.Count, recordCount))
            {
                union.Or(Words.AsSpan(list.Start, words.Length));
                continue;
            }

            foreach (ushort ordinal in ordinals.Slice(list.Start, list.Count))
                words[ordinal >> 6] |= 1UL << ordinal;
        }

        return union;
    }

    /// <summary>The sum of the classes' numbers of records, and the nanoseconds that their union takes, roughly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Size, long Cost) Measure(ReadOnlySpan<int> classes, int recordCount)
    {
        const int CostOfAList = 4;
        long size = 0, cost = 0;
        var lists = Lists.Span;
        foreach (int vertexClass in classes)
        {
            int count = lists[vertexClass].Count;
            (size, cost) = (size + count, cost + CostOfAList + Math.Min(count, recordCount / BitmapShare));
        }

        return (size, cost);
    }

    private static bool IsBitmap(int count, int records) => BitmapShare * count > records;

    internal struct Entry
    {
        public int Count, Start;
    }
}
