using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// One structure of <c>without</c>. It removes the records that a plain subgraph search for it would find. Threads may share it.
/// </summary>
internal sealed class Exclusion
{
    private const int RecordsPerChunk = 256;

    // Each alternative of the structure, with the stereo that a record must have to contain it.
    private readonly (QueryGraph Graph, StereoUnit[] Stereo)[] alternatives;

    /// <param name="field">The structure's place in the request, for errors.</param>
    public Exclusion(V1.Query message, Snapshot snapshot, bool matchesStereo, string field)
    {
        var (query, notes) = QueryMessages.Read(message, snapshot, field);
        if (query.AsSubstructure?.Invoke() is { } reading)
            (query, notes) = reading;
        string? refusal = snapshot.State.Kind switch
        {
            RecordKind.Pattern => "SMARTS patterns, in which no structure can be looked for",
            RecordKind.Graph when query.NeedsMolecules => "plain graphs, which have no charges, hydrogens, aromaticity or rings",
            _ => null,
        };
        if (refusal is not null)
            throw new GraphSieveException(Fault.UnsupportedQuery, $"'{snapshot.State.Name}' holds {refusal}", field);

        var marks = matchesStereo ? StereoMarks.Read(query.Source.Text, query.Source.Notation) : null;
        alternatives = [.. query.Alternatives.Select(graph => (graph, marks?.On(graph) ?? []))];
        Notes = marks is null
            ? notes
            : [.. notes.Where(note => note != StereoNotes.OfQuery), .. marks.Notes(query.Graph, alternatives[0].Stereo)];
    }

    /// <summary>What the user should know about how the structure was read.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The indexes that make it faster.</summary>
    public IEnumerable<IndexKind> Indexes =>
        alternatives.Any(alternative => alternative.Stereo.Length > 0) ? [Screen.Kind, StereoIndex.Kind] : [Screen.Kind];

    /// <summary>Removes the records that contain the structure from <see cref="SegmentScope.Records"/>.</summary>
    public void Narrow(SegmentScope scope, SearchInput input, bool usesIndexes)
    {
        foreach (var (graph, stereo) in alternatives)
        {
            input.Deadline.Check();
            var candidates = scope.Records.Clone();
            var proven = usesIndexes ? scope.FindIndex(Screen.Kind)?.Narrow(graph, candidates) : null;
            var query = stereo.Length == 0
                ? graph
                : graph.With(new StereoCheck(stereo, false, new SegmentStereo(scope.Segment, usesIndexes).Of));
            if (proven is not null && query.Checks.Count == 0)
            {
                scope.Records.AndNot(proven);
                candidates.And(scope.Records);
            }

            if (!candidates.IsEmpty)
                RemoveMatches(MatchPlan.Compile(query, scope.Graphs, MatchMode.Plain), candidates.ToArray(), scope, input);
        }
    }

    private static void RemoveMatches(MatchPlan plan, int[] candidates, SegmentScope scope, SearchInput input) =>
        input.Crew.Run((candidates.Length + RecordsPerChunk - 1) / RecordsPerChunk, () =>
        {
            var matcher = new Matcher(plan, input.Deadline);
            List<int> matches = [];
            return chunk =>
            {
                var rest = candidates.AsSpan(chunk * RecordsPerChunk);
                matches.Clear();
                matcher.AddMatches(rest[..Math.Min(rest.Length, RecordsPerChunk)], matches);
                foreach (int ordinal in matches)
                    Interlocked.And(ref scope.Records.Words[ordinal >> 6], ~(1UL << ordinal));
                return true;
            };
        });
}
