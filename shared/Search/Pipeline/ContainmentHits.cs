using System.Numerics;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Filters and verifies segment after segment, and stops as soon as it has enough hits.</summary>
/// <param name="after">Only records with a later sequence count.</param>
internal sealed class ContainmentHits(
    ContainmentSearch search, SearchInput input, Snapshot snapshot, Selection selection, long after, long enough) : HitList
{
    /// <summary>A segment under this size is handed out a few records at a time, since its graphs may be large.</summary>
    private const int SmallSegment = 1024;

    /// <summary>Verifying this many takes longer than waking another thread, whatever the query.</summary>
    private const int ManyCandidates = 2048;

    private readonly List<(Segment Segment, Bitmap Hits)> parts = [];
    private long count;

    // Counted afresh, since a deadline may have ended a chunk half-way.
    public override long Count => parts.Sum(part => (long)part.Hits.Count());

    public override void Find()
    {
        for (int place = 0; place < snapshot.Segments.Count && count < enough; place++)
        {
            var part = snapshot.Segments[place];
            int passed = after == 0 ? 0 : part.Segment.CountThrough(after);
            if (passed == part.Segment.Count || search.RulesOut(part.Segment))
                continue;
            input.Deadline.Check();
            var scope = new SegmentScope(part, place, snapshot.State.Settings);
            scope.Records.ClearBefore(passed);
            var verification = search.Filter(scope);
            selection.Narrow(scope, input);
            Verify(scope, verification);
        }
    }

    public override IEnumerable<Found> InOrder()
    {
        foreach (var (segment, hits) in parts)
        {
            foreach (int ordinal in hits)
                yield return new Found(segment, ordinal);
        }
    }

    private void Verify(SegmentScope scope, Verification verification)
    {
        int candidates = scope.Records.Count();
        input.Counters.AddCandidates(candidates);
        if (candidates == 0)
            return;
        if (verification.NewVerifier is not { } newVerifier)
        {
            parts.Add((scope.Segment, scope.Records));
            count += candidates;
            return;
        }

        // Chunks hold about as many candidates however sparse those are, and are few where hits are wanted in order.
        var hits = new Bitmap(scope.Segment.Count);
        parts.Add((scope.Segment, hits));
        int wanted = enough < candidates ? 32 : Math.Clamp(candidates / 4, 1, 256);
        int span = hits.Length < SmallSegment ? 4 : 64 * Math.Max(1, (int)((long)hits.Words.Length * wanted / candidates));
        input.Crew.Run((hits.Length + span - 1) / span, NewWorker, isLong: Math.Min(enough, candidates) >= ManyCandidates);

        Predicate<int> NewWorker()
        {
            var verify = newVerifier();
            List<int> open = [], passed = [];
            return chunk =>
            {
                int found = Gather(chunk * span, span, scope.Records, verification.Proven, hits, open);
                found += Verify(verify, open, passed, hits);
                return Interlocked.Add(ref count, found) < enough;
            };
        }
    }

    /// <summary>
    /// Lists the candidates of a range that need a test, and makes hits of the others. Returns the number of those.
    /// </summary>
    /// <param name="span">A part of one word, or whole words.</param>
    private static int Gather(int first, int span, Bitmap candidates, Bitmap? proven, Bitmap hits, List<int> open)
    {
        open.Clear();
        ulong range = span >= 64 ? ulong.MaxValue : ((1UL << span) - 1) << first;
        int found = 0;
        for (int word = first >> 6, end = Math.Min(Bitmap.WordsFor(first + span), hits.Words.Length); word < end; word++)
        {
            ulong bits = candidates.Words[word] & range, sure = bits & (proven?.Words[word] ?? 0);
            if (sure != 0)
                Interlocked.Or(ref hits.Words[word], sure);
            found += BitOperations.PopCount(sure);
            for (bits ^= sure; bits != 0; bits &= bits - 1)
                open.Add((word << 6) + BitOperations.TrailingZeroCount(bits));
        }

        return found;
    }

    private static int Verify(Verifier verify, List<int> open, List<int> passed, Bitmap hits)
    {
        passed.Clear();
        try
        {
            verify(CollectionsMarshal.AsSpan(open), passed);
        }
        finally
        {
            // Other threads write to the same word only in a small segment. A locked write is slow, and is spared elsewhere.
            foreach (int ordinal in passed)
            {
                if (hits.Length < SmallSegment)
                    Interlocked.Or(ref hits.Words[ordinal >> 6], 1UL << ordinal);
                else
                    hits.Set(ordinal);
            }
        }

        return passed.Count;
    }
}
