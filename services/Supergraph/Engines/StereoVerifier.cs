using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>
/// The second stage of a search with stereo. The engines find the records that the query contains with stereo ignored, and each
/// of those that specifies any goes to the matcher again, with a <see cref="StereoCheck"/>. Threads share it.
/// </summary>
/// <param name="units">The stereo units of the query.</param>
/// <param name="mayUseIndex">False for <c>scan</c>, and for patterns, which have no <see cref="StereoIndex"/>.</param>
internal sealed class StereoVerifier(LabelledGraph query, StereoUnit[] units, bool mayUseIndex)
{
    // The units of each alternative of each stored pattern, from the first time that the pattern is a hit.
    private static readonly ConditionalWeakTable<Segment, StereoUnit[][]?[]> PatternUnits = [];

    private readonly Lazy<GraphStore> packed = new(() => GraphStore.Of(query));

    public bool MayUseIndex => mayUseIndex;

    /// <summary>Adds the second stage to an engine's verification, in which nothing is then proven.</summary>
    public Verification After(Verification first, Segment segment, Deadline deadline) => Verification.OneByOne(() =>
    {
        var (verify, stereo) = (first.NewVerifier?.Invoke(), new SegmentStereo(segment, mayUseIndex));
        List<int> passed = [];
        return ordinal =>
        {
            passed.Clear();
            if (verify is null || first.Proven?[ordinal] == true)
                passed.Add(ordinal);
            else
                verify([ordinal], passed);
            return passed.Count > 0 && (UnitsOf(segment, stereo, ordinal, deadline) is not { } wanted
                || Match(segment, ordinal, wanted, [], deadline) is not null);
        };
    });

    /// <summary>The alternative of a hit that matches, or null if the hit specifies no stereo.</summary>
    /// <param name="mapping">Is given the alternative's vertex at each query vertex that the match uses.</param>
    public QueryGraph? Explain(Found hit, Span<int> mapping, Deadline deadline) =>
        UnitsOf(hit.Segment, new SegmentStereo(hit.Segment, mayUseIndex), hit.Ordinal, deadline) is { } wanted
            ? Match(hit.Segment, hit.Ordinal, wanted, mapping, deadline)
            : null;

    /// <summary>The units of each alternative of a record, or null if it has none.</summary>
    private static StereoUnit[][]? UnitsOf(Segment segment, SegmentStereo stereo, int ordinal, Deadline deadline)
    {
        if (segment.Kind != RecordKind.Pattern)
            return stereo[ordinal] is { IsEmpty: false } found ? [found.ToArray()] : null;
        ref var known = ref PatternUnits.GetValue(segment, key => new StereoUnit[][]?[key.Count])[ordinal];
        if (known is null)
        {
            var (text, notation) = segment.Source(ordinal);
            var alternatives = RecordShapes.Of(segment, deadline).Query(ordinal).Alternatives;
            known = alternatives.Select(StereoMarks.Read(text, notation).On).ToArray();
        }

        return Array.Exists(known, alternative => alternative.Length > 0) ? known : null;
    }

    private QueryGraph? Match(Segment segment, int ordinal, StereoUnit[][] wanted, Span<int> mapping, Deadline deadline)
    {
        QueryGraph? record = null;
        foreach (var (index, ofAlternative) in wanted.Index())
        {
            deadline.Check();
            var check = new StereoCheck(ofAlternative, isExact: false, (in GraphView _) => units);
            if (!check.Admits(units))
                continue;
            var alternative = (record ??= RecordShapes.Of(segment, deadline).Query(ordinal)).Alternatives[index];
            var matcher = new Matcher(MatchPlan.Compile(alternative.With(check), packed.Value), deadline);
            if (!matcher.Matches(packed.Value[0]))
                continue;
            var images = mapping.IsEmpty ? [] : matcher.Mapping;
            for (int vertex = 0; vertex < images.Length; vertex++)
                mapping[images[vertex]] = vertex;
            return alternative;
        }

        return null;
    }
}
