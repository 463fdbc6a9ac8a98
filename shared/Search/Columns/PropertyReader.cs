using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// Reads one property of any record: the stored value, else the computed one from its column, else one that is worked out on
/// the spot. One thread owns it.
/// </summary>
internal sealed class PropertyReader(string name)
{
    private Segment? segment;
    private PropertyColumn? stored, computed;
    private Func<int, PropertyValue?>? compute;

    public string Name => name;

    public PropertyValue? ValueOf(Found record) =>
        ColumnWith(record) is { } column ? column.ValueOf(record.Ordinal) : compute?.Invoke(record.Ordinal);

    /// <summary>Like <see cref="ValueOf"/>, but a text in a column is not copied.</summary>
    public SortKey KeyOf(Found record)
    {
        if (ColumnWith(record) is not { } column)
            return SortKey.Of(compute?.Invoke(record.Ordinal));
        return column.TypeOf(record.Ordinal) switch
        {
            null => default,
            PropertyType.Text => new SortKey(PropertyType.Text, 0, column.TextOf(record.Ordinal)),
            var type => new SortKey(type, column.NumberOf(record.Ordinal), []),
        };
    }

    /// <summary>A column with the values of at least these records, or null if none of them has the property.</summary>
    public PropertyColumn? ColumnFor(Segment source, Bitmap records, Deadline deadline)
    {
        Enter(source);
        if (computed is null && compute is null)
            return stored;
        if (stored is null && computed is not null)
            return computed;
        return stored?.Present.Count() == source.Count
            ? stored
            : PropertyColumn.Of(records, ordinal => ValueOf(new Found(source, ordinal)), deadline);
    }

    private PropertyColumn? ColumnWith(Found record)
    {
        Enter(record.Segment);
        return stored is not null && stored.Present[record.Ordinal] ? stored : computed;
    }

    private void Enter(Segment next)
    {
        if (next == segment)
            return;
        var kind = ComputedColumn.Find(name, next.Kind);
        (segment, stored) = (next, next.StoredColumn(name));

        // A computed column depends on no setting.
        computed = kind is null ? null : next.Indexes.Find(kind, IndexSettings.Defaults);
        compute = computed is null ? kind?.ValuesIn(next) : null;
    }
}
