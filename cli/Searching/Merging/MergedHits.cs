using GraphSieve.Formats;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>A hit, with the name of the collection or file that it is from.</summary>
internal readonly record struct SourcedHit(V1.Hit Hit, string Source);

/// <summary>
/// One query's hits from all the parts that were searched. Each part gives a run of hits in the order of the whole answer, so
/// the first N of the merge are among each run's first N. The runs wait in a spool.
/// </summary>
internal sealed class MergedHits(Spool spool, V1.Sort? sort)
{
    private readonly List<Run> runs = [];

    public long Count { get; private set; }

    /// <summary>Notes that the spool's entries from <paramref name="start"/> on are a run of this query's hits.</summary>
    public void AddRun(ISource source, long start, long count)
    {
        if (count > 0)
            runs.Add(new Run(source, start, spool.End));
        Count += count;
    }

    /// <param name="isRanked">Whether the hits have distances.</param>
    /// <param name="top">Keeps only so many of the nearest, which are then sorted in memory.</param>
    public IEnumerable<SourcedHit> InOrder(bool isRanked, int? top)
    {
        var all = runs.SelectMany(HitsOf);
        if (runs.Count < 2 || (!isRanked && sort is null))
            return all;
        if (top is not { } nearest || sort is null)
            return Merge().Take(top ?? int.MaxValue);

        // Both orders are stable, so ties keep the order of the parts.
        return all.OrderBy(hit => hit.Hit, ComparerOf(null)).Take(nearest).OrderBy(hit => hit.Hit, ComparerOf(sort));
    }

    /// <summary>The order of one collection's hits, but for its last resort: sequences do not compare across parts.</summary>
    private static Comparer<V1.Hit> ComparerOf(V1.Sort? sort)
    {
        var order = new HitComparer(sort);
        return Comparer<V1.Hit>.Create((first, second) => first.HasDistance
            ? order.Compare(first, second)
            : order.Compare(SortKey.Of(first.SortValue), SortKey.Of(second.SortValue)));
    }

    private IEnumerable<SourcedHit> HitsOf(Run run)
    {
        foreach (var hit in spool.Read(V1.Hit.Parser, run.Start, run.End))
        {
            run.Source.SettleId(hit);
            yield return new SourcedHit(hit, run.Source.Name);
        }
    }

    private IEnumerable<SourcedHit> Merge()
    {
        var order = ComparerOf(sort);
        var heads = new PriorityQueue<IEnumerator<SourcedHit>, (V1.Hit Hit, int Run)>(Comparer<(V1.Hit Hit, int Run)>.Create(
            (first, second) => order.Compare(first.Hit, second.Hit) is not 0 and int sign ? sign : first.Run - second.Run));
        for (int run = 0; run < runs.Count; run++)
            Advance(HitsOf(runs[run]).GetEnumerator(), run);
        while (heads.TryDequeue(out var cursor, out var head))
        {
            yield return cursor.Current;
            Advance(cursor, head.Run);
        }

        void Advance(IEnumerator<SourcedHit> cursor, int run)
        {
            if (cursor.MoveNext())
                heads.Enqueue(cursor, (cursor.Current.Hit, run));
        }
    }

    private readonly record struct Run(ISource Source, long Start, long End);
}
