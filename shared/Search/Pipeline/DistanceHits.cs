using System.Text;
using GraphSieve.Cluster.V1;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Runs a distance search, and puts its hits in order.</summary>
internal sealed class DistanceHits : HitList
{
    private readonly DistanceSearch search;
    private readonly SearchInput input;
    private readonly Snapshot snapshot;
    private readonly Selection selection;
    private readonly PagePosition? start;
    private readonly Ranking ranking;
    private List<Found> hits = [];

    public DistanceHits(
        DistanceSearch search, SearchInput input, Snapshot snapshot, Selection selection, PagePosition? start, long enough,
        bool countOnly)
    {
        (this.search, this.input, this.snapshot, this.selection, this.start) = (search, input, snapshot, selection, start);

        // A first page is a search for the nearest few, unless that would change what an approximate engine finds.
        var (within, top) = search.Bounds;
        if (start is null && enough < (top ?? int.MaxValue) && !search.IsApproximate)
            top = (int)enough;
        ranking = new Ranking(input, within, top, needsDistances: !countOnly || top is not null || start is not null);
    }

    public override long Count => ranking.NeedsDistances ? hits.Count : ranking.CountedHits();

    public override void Find()
    {
        try
        {
            List<SegmentScope> scopes =
            [
                .. snapshot.Segments.Select((part, place) => new SegmentScope(part, place, snapshot.State.Settings)),
            ];
            foreach (var scope in scopes)
                selection.Narrow(scope, input);
            search.Run(scopes, ranking);
        }
        finally
        {
            Collect();
        }

        if (hits.Exists(hit => hit.LowerBound is not null))
            throw new InvalidOperationException("A search finished without settling the distance of a hit.");
    }

    public override IEnumerable<Found> InOrder() => hits;

    private void Collect()
    {
        hits = ranking.Hits();
        HitOrder.Sort(hits);
        if (start is null)
            return;
        byte[] id = Encoding.UTF8.GetBytes(start.Id);
        hits.RemoveAll(hit =>
            hit.Distance < start.Distance
            || (hit.Distance == start.Distance && hit.Segment.IdBytes(hit.Ordinal).SequenceCompareTo(id) <= 0));
        if (search.Bounds.Top is { } top)
            hits = [.. hits.Take((int)Math.Clamp(top - start.Returned, 0, top))];
    }
}
