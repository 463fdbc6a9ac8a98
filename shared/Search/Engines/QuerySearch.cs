using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>The search for one query: a <see cref="ContainmentSearch"/> or a <see cref="DistanceSearch"/>.</summary>
public abstract class QuerySearch
{
    private protected QuerySearch()
    {
    }

    /// <summary>
    /// The indexes that it reads. A named engine waits until every segment has them; <c>auto</c> may run without.
    /// </summary>
    public virtual IReadOnlyList<IndexKind> Indexes => [];

    /// <summary>Whether it may miss hits or overstate distances.</summary>
    public virtual bool IsApproximate => false;

    /// <summary>Gives a hit's mapping. One thread calls it, after the search, for the hits that are returned.</summary>
    /// <param name="deadline">A fresh one, since that of the search may have passed.</param>
    public abstract Explanation Explain(Found hit, Deadline deadline);
}

/// <summary>A search in which a record is a hit or is not. Hits come in the order of writing.</summary>
public abstract class ContainmentSearch : QuerySearch
{
    /// <summary>
    /// Clears from <see cref="SegmentScope.Records"/> those that cannot be hits, and says how to decide the rest.
    /// </summary>
    public abstract Verification Filter(SegmentScope scope);

    /// <summary>Whether a lookup shows that the segment has no hit, which saves making a bitmap of its records.</summary>
    public virtual bool RulesOut(Segment segment) => false;
}

/// <summary>Adds those of some records that are hits to a list, in any order. What it has added stays if it throws.</summary>
public delegate void Verifier(ReadOnlySpan<int> ordinals, List<int> hits);

/// <summary>How to decide the candidates of one segment.</summary>
/// <param name="NewVerifier">Makes one thread's verifier. Null if every candidate is a hit.</param>
/// <param name="Proven">Candidates that are hits without a test.</param>
public readonly record struct Verification(Func<Verifier>? NewVerifier, Bitmap? Proven = null)
{
    public static Verification AllProven => default;

    /// <param name="newTest">Makes one thread's test of an ordinal.</param>
    public static Verification OneByOne(Func<Predicate<int>> newTest, Bitmap? proven = null) =>
        new(() => Each(newTest()), proven);

    private static Verifier Each(Predicate<int> test) => (ordinals, hits) =>
    {
        foreach (int ordinal in ordinals)
        {
            if (test(ordinal))
                hits.Add(ordinal);
        }
    };
}

/// <summary>A search for the records within a distance, or the nearest ones. Hits come by distance, then id.</summary>
public abstract class DistanceSearch(DistanceBounds bounds) : QuerySearch
{
    public DistanceBounds Bounds { get; } = bounds;

    /// <summary>
    /// Settles every record of the scopes that the ranking <see cref="Ranking.Wants"/>, most simply by handing candidates to
    /// <see cref="Ranking.Verify"/>. The filter and <c>without</c> have been applied. When the deadline throws, the ranking
    /// so far is the partial answer.
    /// </summary>
    public abstract void Run(IReadOnlyList<SegmentScope> scopes, Ranking ranking);

    /// <summary>The similarity that a distance stands for, if the measure is one.</summary>
    public virtual double? Similarity(double distance) => null;
}

/// <summary>
/// Which records a distance search returns: the <paramref name="Top"/> nearest of those <paramref name="Within"/> a distance.
/// </summary>
public readonly record struct DistanceBounds(double Within, int? Top)
{
    /// <summary>The hits of a search that gives neither bound.</summary>
    public const int DefaultTop = Hosting.PageTokens.DefaultTop;

    /// <summary>Checks the bounds of a request's parameters.</summary>
    public static DistanceBounds Of(double? within, int? top)
    {
        if (within is { } distance && !(distance >= 0 && double.IsFinite(distance)))
            throw new GraphSieveException(
                Fault.InvalidArgument, $"within must be a finite number of at least 0, not {distance}", "parameters.within");
        if (top < 1)
            throw new GraphSieveException(Fault.InvalidArgument, $"top must be at least 1, not {top}", "parameters.top");
        return new DistanceBounds(within ?? double.PositiveInfinity, within is null ? top ?? DefaultTop : top);
    }
}
