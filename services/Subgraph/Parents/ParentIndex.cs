using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>The <see cref="Parent.Key"/> of every molecule of a segment.</summary>
/// <param name="Keys">In rising order.</param>
/// <param name="Ordinals">The record of each key.</param>
internal sealed record ParentIndex(ReadOnlyArray<ulong> Keys, ReadOnlyArray<int> Ordinals)
{
    public static IndexKind<ParentIndex> Kind { get; } = new ParentKind();

    /// <summary>Clears the records that have another key.</summary>
    public void Narrow(Bitmap records, ulong key)
    {
        var keys = Keys.Span;
        var found = new Bitmap(records.Length);
        int at = keys.BinarySearch(key);
        while (at > 0 && keys[at - 1] == key)
            at--;
        for (; at >= 0 && at < keys.Length && keys[at] == key; at++)
            found.Set(Ordinals[at]);
        records.And(found);
    }

    private sealed class ParentKind : IndexKind<ParentIndex>
    {
        public override string Name => "parent";

        public override int Version => 1;

        public override bool Suits(RecordKind kind) => kind == RecordKind.Molecule;

        public override ParentIndex Build(IndexInput input) => Update(new ParentIndex(default, default), [], input);

        public override ParentIndex Update(ParentIndex earlier, int[] newOrdinals, IndexInput input)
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
                keys[ordinal] = known[ordinal] ?? Parent.Of(input.Graphs[ordinal].Unpack()).Key;
            }

            Array.Sort(keys, ordinals);
            return new ParentIndex(keys, ordinals);
        }

        public override void Write(ParentIndex index, SectionWriter writer)
        {
            writer.WriteArray(index.Keys);
            writer.WriteArray(index.Ordinals);
        }

        public override ParentIndex Read(SectionReader reader, IndexInput input) =>
            new(reader.ReadInPlace<ulong>(), reader.ReadInPlace<int>());

        public override long Bytes(ParentIndex index) => index.Keys.Bytes + index.Ordinals.Bytes;
    }
}
