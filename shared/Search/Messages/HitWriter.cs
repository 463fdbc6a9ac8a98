using GraphSieve.Formats;
using GraphSieve.Hosting;

namespace GraphSieve.Search;

/// <summary>Turns the hits of one answer into messages, with the parts that the options ask for. One thread owns it.</summary>
internal sealed class HitWriter(V1.SearchOptions options)
{
    private readonly PropertyReader? sortedBy = options.Sort is { } sort ? new(sort.Property) : null;
    private readonly PropertyReader[] columns =
        options.Columns.Count == 0 ? [] : [.. options.Columns.Distinct().Select(name => new PropertyReader(name))];

    /// <summary>Whether a hit is nothing but its id and numbers.</summary>
    public bool IsBare { get; } = options is { IncludeGraphs: false, IncludeProperties: false, Columns.Count: 0, Sort: null };

    public V1.Hit ToMessage(Found found)
    {
        var hit = new V1.Hit { Id = found.Segment.Id(found.Ordinal), Sequence = found.Segment.Sequence(found.Ordinal) };
        if (!double.IsNaN(found.Distance))
            hit.Distance = found.Distance;
        if (found.LowerBound is { } bound)
            hit.LowerBound = bound;
        if (options.IncludeGraphs || options.IncludeProperties || columns.Length > 0)
            hit.Record = RecordOf(found, hit.Id);
        if (sortedBy is not null)
            hit.SortValue = sortedBy.Name == HitComparer.IdKey ? new() { Text = hit.Id } : sortedBy.ValueOf(found)?.ToMessage();
        return hit;
    }

    private V1.Record RecordOf(Found found, string id)
    {
        var record = options.IncludeGraphs
            ? found.Segment.Record(found.Ordinal).ToMessage(withProperties: false)
            : new V1.Record { Id = id };
        foreach (var (name, value) in options.IncludeProperties ? found.Segment.PropertiesOf(found.Ordinal) : [])
            record.Properties[name] = value.ToMessage();
        foreach (var column in columns)
        {
            if (column.ValueOf(found) is { } value)
                record.Properties[column.Name] = value.ToMessage();
        }

        return record;
    }
}
