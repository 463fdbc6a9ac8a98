using System.Runtime.InteropServices;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>A record that filtering left, with a distance that it cannot be nearer than.</summary>
public readonly record struct Candidate(SegmentScope Scope, int Ordinal, double LowerBound = 0);

/// <summary>A record's least distance, with the mapping that gives it if that is wanted.</summary>
public readonly record struct Measured(double Distance, int[]? Mapping = null)
{
    /// <summary>The record is farther than the limit, or has no distance at all.</summary>
    public static Measured Beyond => new(double.PositiveInfinity);
}

/// <summary>Finds a record's least distance if that is at most <paramref name="limit"/>, which may be infinite.</summary>
public delegate Measured Measure(int ordinal, double limit);

/// <summary>
/// The hits of a distance search so far. When only the nearest few are wanted, its threshold falls as hits, or upper bounds
/// on them, come in. Any thread may use it.
/// </summary>
public sealed class Ranking
{
    private const int MinHitsForBitmaps = 32;

    private readonly SearchInput input;
    private readonly Lock gate = new();
    private readonly int? capacity;
    private readonly Dictionary<(Segment, int), Found> kept = [];

    // With no capacity, hits are only listed as they come, and looked up only if some record has come twice.
    private readonly List<Found> listed = [];

    // Records as bits: the hits, when they are only counted, or else those that the check for repeats has seen.
    private readonly Dictionary<Segment, Bitmap> marked = [];

    // With a capacity: what is kept, in order, and the last of it once it is full.
    private readonly SortedSet<Found> nearest = new(Comparer<Found>.Create(Compare));
    private volatile Cut cut;

    internal Ranking(SearchInput input, double within, int? capacity, bool needsDistances) =>
        (this.input, this.capacity, NeedsDistances, cut) = (input, capacity, needsDistances, new Cut(within, null));

    /// <summary>No record farther than this can be a hit. It may be infinite, and never rises.</summary>
    public double Threshold => cut.Threshold;

    /// <summary>How many of the nearest are kept, or null if all within the threshold are.</summary>
    public int? Capacity => capacity;

    /// <summary>
    /// False if hits are only counted, so that any upper bound within the threshold will do for <see cref="Add"/>.
    /// </summary>
    public bool NeedsDistances { get; }

    /// <summary>Whether a record at this distance would be a hit as things stand. A tie goes to the lesser id.</summary>
    public bool Wants(Segment segment, int ordinal, double distance)
    {
        var (threshold, last) = cut;
        return distance < threshold || (distance == threshold && double.IsFinite(distance)
            && (last is not { } rival || segment.IdBytes(ordinal).SequenceCompareTo(rival.Segment.IdBytes(rival.Ordinal)) <= 0));
    }

    /// <summary>Records a least distance.</summary>
    public void Add(Segment segment, int ordinal, double distance, int[]? mapping = null) =>
        Keep(new Found(segment, ordinal, distance, mapping));

    /// <summary>
    /// Records bounds on a distance, which tighten the threshold and stand in a partial answer. Unless they meet, the
    /// search must still settle the record if it goes on being wanted at its lower bound.
    /// </summary>
    public void AddBounds(Segment segment, int ordinal, double lower, double upper, int[]? mapping = null) =>
        Keep(new Found(segment, ordinal, upper, mapping, lower < upper ? lower : null));

    /// <summary>Counts the candidates and settles them on all threads, lowest bound first if the threshold can fall.</summary>
    /// <param name="newMeasure">Makes one thread's measure for one segment.</param>
    public void Verify(List<Candidate> candidates, Func<SegmentScope, Measure> newMeasure)
    {
        if (capacity is not null)
            CollectionsMarshal.AsSpan(candidates).Sort(static (left, right) => Rank(left).CompareTo(Rank(right)));
        int run = Math.Clamp(candidates.Count / 256, 1, 32);
        input.Crew.Run((candidates.Count + run - 1) / run, () =>
        {
            Dictionary<int, Measure> measures = [];
            return chunk =>
            {
                var rest = CollectionsMarshal.AsSpan(candidates)[(chunk * run)..];
                return Settle(rest[..Math.Min(run, rest.Length)], measures, newMeasure);
            };
        });

        static (double, int, int) Rank(Candidate candidate) => (candidate.LowerBound, candidate.Scope.Place, candidate.Ordinal);
    }

    internal static int Compare(Found left, Found right) => left.Distance != right.Distance
        ? left.Distance.CompareTo(right.Distance)
        : left.Segment.IdBytes(left.Ordinal).SequenceCompareTo(right.Segment.IdBytes(right.Ordinal));

    /// <summary>The number of hits, if they are only counted. The search has ended.</summary>
    internal long CountedHits() => marked.Values.Sum(ordinals => (long)ordinals.Count());

    /// <summary>The hits, in no order, unless they are only counted. The search has ended.</summary>
    internal List<Found> Hits()
    {
        if (capacity is null && !RepeatsRecord(listed))
            return listed;
        listed.ForEach(Merge);
        return [.. kept.Values];
    }

    private bool RepeatsRecord(List<Found> hits)
    {
        // A bitmap for each segment would cost more than a quick search that found these few.
        if (hits.Count < MinHitsForBitmaps)
            return hits.DistinctBy(hit => (hit.Segment, hit.Ordinal)).Count() < hits.Count;
        (Segment? segment, var ordinals) = (null, new Bitmap(0));
        foreach (ref readonly var hit in CollectionsMarshal.AsSpan(hits))
        {
            if (hit.Segment != segment)
                ordinals = MarkedIn(segment = hit.Segment);
            if (ordinals[hit.Ordinal])
                return true;
            ordinals.Set(hit.Ordinal);
        }

        return false;
    }

    /// <returns>False once the candidates, which are then in order, have passed the threshold.</returns>
    private bool Settle(
        ReadOnlySpan<Candidate> candidates, Dictionary<int, Measure> measures, Func<SegmentScope, Measure> newMeasure)
    {
        int verified = 0;
        foreach (var (scope, ordinal, lowerBound) in candidates)
        {
            if (!Wants(scope.Segment, ordinal, lowerBound))
                continue;
            if (!measures.TryGetValue(scope.Place, out var measure))
                measures[scope.Place] = measure = newMeasure(scope);
            var (distance, mapping) = measure(ordinal, Threshold);
            Add(scope.Segment, ordinal, distance, mapping);
            verified++;
        }

        input.Counters.AddCandidates(verified);
        return capacity is null || candidates[^1].LowerBound <= Threshold;
    }

    private void Keep(Found hit)
    {
        if (!Wants(hit.Segment, hit.Ordinal, hit.Distance))
            return;
        lock (gate)
        {
            if (!NeedsDistances)
                MarkedIn(hit.Segment).Set(hit.Ordinal);
            else if (capacity is null)
                listed.Add(hit);
            else
                Merge(hit);
        }
    }

    private Bitmap MarkedIn(Segment segment) =>
        CollectionsMarshal.GetValueRefOrAddDefault(marked, segment, out _) ??= new Bitmap(segment.Count);

    private void Merge(Found hit)
    {
        if (kept.TryGetValue((hit.Segment, hit.Ordinal), out var earlier))
        {
            if (earlier.LowerBound is null && earlier.Distance <= hit.Distance)
                return;
            nearest.Remove(earlier);
            hit = Tighter(earlier, hit);
        }

        kept[(hit.Segment, hit.Ordinal)] = hit;
        if (capacity is not { } most)
            return;
        nearest.Add(hit);
        if (nearest.Count > most)
        {
            kept.Remove((nearest.Max.Segment, nearest.Max.Ordinal));
            nearest.Remove(nearest.Max);
        }

        if (nearest.Count == most)
            cut = new Cut(nearest.Max.Distance, nearest.Max);
    }

    private static Found Tighter(Found earlier, Found later)
    {
        var nearer = earlier.Distance < later.Distance
            ? earlier
            : later with { Mapping = later.Mapping ?? (earlier.Distance == later.Distance ? earlier.Mapping : null) };
        double lower = Math.Max(earlier.LowerBound ?? earlier.Distance, later.LowerBound ?? later.Distance);
        return nearer with { LowerBound = lower < nearer.Distance ? lower : null };
    }

    private sealed record Cut(double Threshold, Found? Last);
}
