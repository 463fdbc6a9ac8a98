using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Collects the sequences of a <see cref="LabelTrie"/>. Graphs must come in rising order.</summary>
internal sealed class LabelTrieBuilder(int length, int graphs)
{
    private readonly Dictionary<LabelSequence, Entry> entries = [];

    // Each sequence's graphs form a chain, from the last back to the first.
    private readonly List<(int Ordinal, int Previous)> chains = [];

    /// <summary>Adds a fragment in one orientation only: a range query tries the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<ushort> labels, FragmentShape shape, int ordinal)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(
            entries, LabelSequence.Least(labels, shape.Automorphisms, length), out bool known);
        if (known && entry.LastOrdinal == ordinal)
            return;
        chains.Add((ordinal, known ? entry.LastLink : -1));
        entry = new Entry(entry.Count + 1, ordinal, chains.Count - 1);
    }

    public LabelTrie Build()
    {
        List<LabelTrie.Node> nodes = [];
        List<int> lists = [];
        List<ulong> bitmaps = [];
        var path = new int[length];
        foreach (var (sequence, entry) in entries.OrderBy(pair => pair.Key))
        {
            int shared = 0;
            while (nodes.Count > 0 && nodes[path[shared]].Label == sequence[shared])
                shared++;
            for (int depth = shared; depth < length; depth++)
            {
                path[depth] = nodes.Count;
                nodes.Add(new LabelTrie.Node(sequence[depth], (ushort)depth, 0, 0));
            }

            var all = CollectionsMarshal.AsSpan(nodes);
            foreach (int ancestor in path)
                all[ancestor].End = all.Length;
            (all[^1].Start, all[^1].End) = Store(entry, lists, bitmaps);
        }

        return new LabelTrie(length, nodes.ToArray(), lists.ToArray(), bitmaps.ToArray());
    }

    /// <summary>Appends a sequence's graphs in whichever form is smaller.</summary>
    private (int Start, int End) Store(Entry entry, List<int> lists, List<ulong> bitmaps)
    {
        var bitmap = entry.Count > 2 * Bitmap.WordsFor(graphs) ? new Bitmap(graphs) : null;
        for (int link = entry.LastLink; link >= 0; link = chains[link].Previous)
        {
            if (bitmap is null)
                lists.Add(chains[link].Ordinal);
            else
                bitmap.Set(chains[link].Ordinal);
        }

        bitmaps.AddRange(bitmap?.Words ?? []);
        return bitmap is null ? (lists.Count - entry.Count, lists.Count) : (bitmaps.Count - bitmap.Words.Length, -1);
    }

    private readonly record struct Entry(int Count, int LastOrdinal, int LastLink);
}
