using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>The stereo of a segment's molecules: from its index, or else from each record's text. Threads may share it.</summary>
/// <param name="mayUseIndex">False for <c>scan</c>, which reads the texts even if the index is there.</param>
public sealed class SegmentStereo(Segment segment, bool mayUseIndex)
{
    // The index depends on no setting.
    private readonly StereoIndex? index = mayUseIndex ? segment.Indexes.Find(StereoIndex.Kind, IndexSettings.Defaults) : null;

    /// <summary>Whether a record's stereo costs less to get than a match does.</summary>
    public bool IsIndexed => index is not null;

    public ReadOnlySpan<StereoUnit> this[int ordinal] => index is null ? Derive(segment, ordinal) : index[ordinal];

    /// <summary>A <see cref="StereoLookup"/> for the segment's graphs.</summary>
    public ReadOnlySpan<StereoUnit> Of(in GraphView graph) => this[graph.Ordinal];

    internal static StereoUnit[] Derive(Segment segment, int ordinal)
    {
        var (text, notation) = segment.Source(ordinal);
        var marks = StereoMarks.Read(text, notation);
        return marks.IsEmpty ? [] : marks.On(segment.Graphs[ordinal].Unpack(segment.Numbers(ordinal)));
    }
}
