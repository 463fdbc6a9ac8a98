using System.Numerics;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>What the engines share: walking a tree, verifying records one by one, and mappings.</summary>
internal abstract class SupergraphSearch(SearchInput input) : ContainmentSearch
{
    private const string UnknownAtom = "*";
    private const int MaxNotes = 5;

    private (Segment Segment, Workspace Workspace)? explaining;

    /// <summary>Null if stereo is ignored.</summary>
    public StereoVerifier? Stereo { get; init; }

    public sealed override IReadOnlyList<IndexKind> Indexes =>
        Stereo is { MayUseIndex: true } ? [.. EngineIndexes, StereoIndex.Kind] : EngineIndexes;

    protected virtual IReadOnlyList<IndexKind> EngineIndexes => [];

    protected SearchInput Input => input;

    protected LabelledGraph Query => input.Query.Graph;

    public sealed override Verification Filter(SegmentScope scope)
    {
        NoteWhatCannotMatch(scope);
        var verification = Narrow(scope);
        return Stereo?.After(verification, scope.Segment, input.Deadline) ?? verification;
    }

    public override Explanation Explain(Found hit, Deadline deadline)
    {
        var images = new int[Query.VertexCount];
        Array.Fill(images, -1);
        var alternative = Stereo?.Explain(hit, images, deadline) ?? MapWithoutStereo(hit, images, deadline);
        if (hit.Segment.Kind != RecordKind.Pattern)
            return new Explanation(images);

        // A pattern as it is compiled now can have other vertices than the skeleton that was stored with its text.
        var matched = alternative ?? RecordShapes.Of(hit.Segment, deadline).Query(hit.Ordinal);
        int[] stored = matched.IndexesAmong(hit.Segment.Numbers(hit.Ordinal), hit.Graph.VertexCount);
        return new Explanation(Array.ConvertAll(images, vertex => vertex < 0 ? vertex : stored[vertex]));
    }

    /// <summary>The engine's own part of <see cref="Filter"/>.</summary>
    protected abstract Verification Narrow(SegmentScope scope);

    /// <summary>Runs GPTreeTest, as verification.</summary>
    /// <returns>False if it stopped after about <paramref name="mostVisits"/>.</returns>
    protected bool Walk(RecordShapes shapes, GpTree tree, Bitmap? candidates, Findings findings, long mostVisits = long.MaxValue)
    {
        bool finished = false;
        input.Crew.Run(1, () => _ =>
        {
            using var workspace = shapes.Rent(Query, input.Deadline);
            finished = workspace.Test.Run(tree, candidates, findings, mostVisits);
            input.Counters.AddNodesVisited(workspace.Test.Visits);
            return true;
        });
        return finished;
    }

    /// <summary>
    /// Leaves in the scope a finished walk's hits, and what it did not decide, which is then verified one by one.
    /// </summary>
    protected Verification Conclude(SegmentScope scope, RecordShapes shapes, GpTree tree, Findings findings)
    {
        int open = 0;
        ulong[] records = scope.Records.Words, hits = findings.Hits.Words;
        for (int word = 0; word < records.Length; word++)
        {
            records[word] &= hits[word] | findings.Undecided.Words[word] | ~tree.Members.Words[word];
            open += BitOperations.PopCount(records[word] & ~hits[word]);
        }

        if (open == 0)
            return Verification.AllProven;
        input.Counters.Add("verified_singly", open);
        return OneByOne(shapes, findings.Hits);
    }

    protected Verification OneByOne(RecordShapes shapes, Bitmap? proven = null) => Verification.OneByOne(
        () =>
        {
            // Nothing says when a verifier is done with, so its workspace is not from the pool.
            var verifier = new Workspace(shapes).Load(Query, input.Deadline).Verifier;
            return ordinal => verifier.Matches(ordinal, []);
        },
        proven);

    /// <returns>The <see cref="RecordVerifier.Alternative"/> that the images refer to.</returns>
    private QueryGraph? MapWithoutStereo(Found hit, int[] images, Deadline deadline)
    {
        if (explaining?.Segment != hit.Segment)
            explaining = (hit.Segment, new Workspace(RecordShapes.Of(hit.Segment, deadline)));
        var verifier = explaining.Value.Workspace.Load(Query, deadline).Verifier;
        return verifier.Matches(hit.Ordinal, images)
            ? verifier.Alternative
            : throw new InvalidOperationException("A query does not contain its hit.");
    }

    private void NoteWhatCannotMatch(SegmentScope scope)
    {
        if (scope.Segment.Kind == RecordKind.Pattern)
        {
            var shapes = (PatternShapes)RecordShapes.Of(scope.Segment, input.Deadline);
            for (int index = 0, told = 0; index < shapes.Notes.Count && told < MaxNotes; index++)
            {
                if (!scope.Records[shapes.Notes[index].Ordinal])
                    continue;
                input.Note(shapes.Notes[index].Text);
                told++;
            }
        }
        else if (scope.Segment.Kind == RecordKind.Molecule && scope.Graphs.VertexLabels.Find(UnknownAtom) is >= 0 and int label
            && scope.Graphs.VertexLabels.Frequency(label) > 0 && !Query.Labels.Contains(UnknownAtom))
        {
            input.Note(
                "some stored molecules have a '*' or an R group, which matches only a '*' in the query: "
                + "to have it match any atom, store them in a collection of patterns, or give --as-patterns with --in");
        }
    }
}
