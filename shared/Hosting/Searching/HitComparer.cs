using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>The order of a search's hits, which a search service, the gateway and a client that merges answers share.</summary>
/// <param name="sort">Null for the search's own order: by distance and then id, or else the order of writing.</param>
public sealed class HitComparer(V1.Sort? sort) : IComparer<V1.Hit>
{
    /// <summary>The name that stands for a record's id in a sort, even if a property has that name too.</summary>
    public const string IdKey = "id";

    private readonly bool isDescending = sort?.Descending ?? false;

    public static HitComparer Unsorted { get; } = new(null);

    public bool IsById { get; } = sort?.Property == IdKey;

    public int Compare(V1.Hit? x, V1.Hit? y)
    {
        int order = sort is null ? 0 : Compare(SortKey.Of(x!.SortValue), SortKey.Of(y!.SortValue));
        return order != 0 ? order
            : !x!.HasDistance ? x.Sequence.CompareTo(y!.Sequence)
            : x.Distance != y!.Distance ? x.Distance.CompareTo(y.Distance)
            : CodePointOrder.Compare(x.Id, y.Id);
    }

    /// <summary>Whether the hit belongs on a later page than the one that ended at the position.</summary>
    public bool Follows(V1.Hit hit, PagePosition end) =>
        Compare(hit, new V1.Hit { SortValue = end.SortValue, Sequence = end.Sequence, Distance = end.Distance, Id = end.Id }) > 0;

    /// <summary>Compares the values alone. A missing value comes last in both directions.</summary>
    public int Compare(SortKey x, SortKey y)
    {
        if (x.Type is not { } first || y.Type is not { } second)
            return (x.Type is null ? 1 : 0) - (y.Type is null ? 1 : 0);
        int order = first != second ? RankOf(first) - RankOf(second)
            : first != PropertyType.Text ? x.Number.CompareTo(y.Number)
            : IsById ? NaturalOrder.Compare(x.Text, y.Text)
            : x.Text.SequenceCompareTo(y.Text);
        return isDescending ? -order : order;
    }

    private static int RankOf(PropertyType type) => type switch { PropertyType.Number => 0, PropertyType.Text => 1, _ => 2 };
}
