using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>The stereo units of every molecule of a segment.</summary>
/// <param name="Starts">Where each record's units start, and then their number.</param>
public sealed record StereoIndex(ReadOnlyArray<int> Starts, ReadOnlyArray<StereoUnit> Units)
{
    public static IndexKind<StereoIndex> Kind { get; } = new StereoKind();

    /// <summary>What a family lists among its indexes. A collection gets the index when a search asks for stereo.</summary>
    public static EngineIndex OnFirstUse { get; } = new(EngineIndex.Auto, Kind) { IsBuiltUnasked = false };

    public ReadOnlySpan<StereoUnit> this[int ordinal] => Units.AsSpan(Starts[ordinal]..Starts[ordinal + 1]);

    private sealed class StereoKind : IndexKind<StereoIndex>
    {
        public override string Name => "stereo";

        public override int Version => 1;

        public override bool Suits(RecordKind kind) => kind == RecordKind.Molecule;

        public override StereoIndex Build(IndexInput input) => Update(new StereoIndex(default, default), [], input);

        public override StereoIndex Update(StereoIndex earlier, int[] newOrdinals, IndexInput input)
        {
            int[] oldOrdinals = input.OldOrdinals(newOrdinals);
            var starts = new int[oldOrdinals.Length + 1];
            List<StereoUnit> units = [];
            foreach (var (ordinal, old) in oldOrdinals.Index())
            {
                input.Deadline.Check();
                units.AddRange(old >= 0 ? earlier[old] : SegmentStereo.Derive(input.Segment, ordinal));
                starts[ordinal + 1] = units.Count;
            }

            return new StereoIndex(starts, units.ToArray());
        }

        public override void Write(StereoIndex index, SectionWriter writer)
        {
            writer.WriteArray(index.Starts);
            writer.WriteArray(index.Units);
        }

        public override StereoIndex Read(SectionReader reader, IndexInput input) =>
            new(reader.ReadInPlace<int>(), reader.ReadInPlace<StereoUnit>());

        public override long Bytes(StereoIndex index) => index.Starts.Bytes + index.Units.Bytes;
    }
}
