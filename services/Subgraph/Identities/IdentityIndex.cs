using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>The <see cref="Identity.Key"/> of every record of a segment, at one level.</summary>
/// <param name="Keys">In rising order.</param>
/// <param name="Ordinals">The record of each key.</param>
internal sealed record IdentityIndex(ReadOnlyArray<ulong> Keys, ReadOnlyArray<int> Ordinals)
{
    private static readonly KeyKind[] Kinds =
    [
        new("exact", new IdentityLevel(Parent: false, Tautomers: false)),
        new("parent", new IdentityLevel(Parent: true, Tautomers: false)),
        new("tautomer", new IdentityLevel(Parent: false, Tautomers: true)),
        new("parent-tautomer", new IdentityLevel(Parent: true, Tautomers: true)),
    ];

    /// <summary>A collection gets the index of a level when a search or a list of duplicates asks for that level.</summary>
    public static IEnumerable<EngineIndex> OnFirstUse =>
        Kinds.Select(kind => new EngineIndex(EngineIndex.Auto, kind) { IsBuiltUnasked = false });

    public static IndexKind<IdentityIndex> KindOf(IdentityLevel level) => Array.Find(Kinds, kind => kind.Level == level)!;

    /// <summary>Whether the segment has its index, which depends on no setting, and no record with the key.</summary>
    public static bool Lacks(Segment segment, IndexKind<IdentityIndex> kind, ulong key) =>
        segment.Indexes.Find(kind, IndexSettings.Defaults) is { } index && index.Find(key).IsEmpty;

    /// <summary>The place of the first key that is not less than the given one.</summary>
    public int LowerBound(ulong key)
    {
        // Keys are spread evenly, so two steps of interpolation land beside the place, with few cache misses.
        var keys = Keys.Span;
        if (keys.IsEmpty)
            return 0;
        int guess = Scaled(key);
        guess = Math.Clamp(guess + guess - Scaled(keys[guess]), 0, keys.Length - 1);
        int low = guess, high = guess;
        for (int step = 4; low > 0 && keys[low - 1] >= key; step *= 2)
            low = Math.Max(low - step, 0);
        for (int step = 4; high < keys.Length && keys[high] < key; step *= 2)
            high = Math.Min(high + step, keys.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = keys[middle] < key ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The records that have the key.</summary>
    public ReadOnlySpan<int> Find(ulong key)
    {
        int start = LowerBound(key), end = start;
        while (end < Keys.Length && Keys[end] == key)
            end++;
        return Ordinals.AsSpan(start..end);
    }

    /// <summary>Clears the records that have another key. Returns false if none is left.</summary>
    public bool Narrow(Bitmap records, ulong key)
    {
        List<int>? kept = null;
        foreach (int ordinal in Find(key))
        {
            if (records[ordinal])
                (kept ??= []).Add(ordinal);
        }

        Array.Clear(records.Words);
        kept?.ForEach(records.Set);
        return kept is not null;
    }

    private int Scaled(ulong key) => (int)Math.BigMul(key, (ulong)Keys.Length, out _);

    private sealed class KeyKind(string name, IdentityLevel level) : IndexKind<IdentityIndex>
    {
        public override string Name => name;

        public override int Version => Identity.KeyVersion;

        public IdentityLevel Level => level;

        public override bool Suits(RecordKind kind) =>
            kind == RecordKind.Molecule || (kind == RecordKind.Graph && level == default);

        public override IdentityIndex Build(IndexInput input) => Update(new IdentityIndex(default, default), [], input);

        public override IdentityIndex Update(IdentityIndex earlier, int[] newOrdinals, IndexInput input)
        {
            var known = new ulong?[input.Segment.Count];
            for (int at = 0; at < earlier.Keys.Length; at++)
            {
                if (newOrdinals[earlier.Ordinals[at]] is >= 0 and int ordinal)
                    known[ordinal] = earlier.Keys[at];
            }

            var keys = new ulong[known.Length];
            int[] ordinals = [.. Enumerable.Range(0, keys.Length)];
            foreach (int ordinal in ordinals)
            {
                input.Deadline.Check();
                keys[ordinal] = known[ordinal] ?? new Identity(input.Graphs[ordinal].Unpack(), level).Key;
            }

            Array.Sort(keys, ordinals);
            return new IdentityIndex(keys, ordinals);
        }

        public override void Write(IdentityIndex index, SectionWriter writer)
        {
            writer.WriteArray(index.Keys);
            writer.WriteArray(index.Ordinals);
        }

        public override IdentityIndex Read(SectionReader reader, IndexInput input) =>
            new(reader.ReadInPlace<ulong>(), reader.ReadInPlace<int>());

        public override long Bytes(IdentityIndex index) => index.Keys.Bytes + index.Ordinals.Bytes;
    }
}
