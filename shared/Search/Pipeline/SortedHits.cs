using System.Runtime.InteropServices;
using System.Text;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Search;

/// <summary>
/// Orders the hits of a search by a property. The search runs to its end, and its hits are then passed through a buffer that is
/// cut back to the first <paramref name="enough"/> whenever it fills, so a page takes little memory however many hits there are.
/// </summary>
/// <param name="unsorted">All hits, from the first page on. Their order settles ties.</param>
/// <param name="start">Only hits that follow it count.</param>
/// <param name="grace">The time for ordering a partial answer, whose deadline has passed.</param>
internal sealed class SortedHits(
    HitList unsorted, V1.Sort sort, SearchInput input, PagePosition? start, long enough, TimeSpan grace) : HitList
{
    private const int MinBuffer = 1024;

    private readonly HitComparer order = new(sort);
    private readonly PropertyReader property = new(sort.Property);
    private readonly List<Entry> entries = [];

    public override long Count => entries.Count;

    public override void Find()
    {
        try
        {
            unsorted.Find();
        }
        catch (OperationCanceledException) when (input.AllowsPartial && !input.Deadline.Token.IsCancellationRequested)
        {
            Select(new Deadline(grace, input.Deadline.Token));
            throw;
        }

        Select(input.Deadline);
    }

    public override IEnumerable<Found> InOrder() => entries.Select(entry => entry.Hit);

    private void Select(Deadline deadline)
    {
        var startKey = SortKey.Of(start?.SortValue);
        byte[] startId = Encoding.UTF8.GetBytes(start?.Id ?? "");
        Entry? last = null;
        int place = 0, work = 0;
        try
        {
            foreach (var hit in unsorted.InOrder())
            {
                deadline.Tick(ref work, 16);
                var key = order.IsById ? new(PropertyType.Text, 0, hit.Segment.IdBytes(hit.Ordinal)) : property.KeyOf(hit);
                if (last is { } cut && order.Compare(key, cut.Key) >= 0)
                    continue;
                if (start is not null && order.Compare(key, startKey) is var side && (side < 0 || (side == 0 && !Follows(hit))))
                    continue;
                entries.Add(new Entry(hit, place++, key.Type, key.Number, key.Text.ToArray()));
                if (entries.Count >= MinBuffer && entries.Count / 2 >= enough)
                {
                    Cut();
                    last = entries[^1];
                }
            }
        }
        finally
        {
            Cut();
        }

        bool Follows(Found hit) => double.IsNaN(hit.Distance) ? hit.Segment.Sequence(hit.Ordinal) > start.Sequence
            : hit.Distance != start.Distance ? hit.Distance > start.Distance
            : hit.Segment.IdBytes(hit.Ordinal).SequenceCompareTo(startId) > 0;
    }

    private void Cut()
    {
        entries.Sort((x, y) => order.Compare(x.Key, y.Key) is not 0 and var side ? side : x.Place - y.Place);
        CollectionsMarshal.SetCount(entries, (int)Math.Min(entries.Count, enough));
    }

    /// <param name="Place">Rises in the unsorted order.</param>
    private sealed record Entry(Found Hit, int Place, PropertyType? Type, double Number, byte[] Text)
    {
        public SortKey Key => new(Type, Number, Text);
    }
}
