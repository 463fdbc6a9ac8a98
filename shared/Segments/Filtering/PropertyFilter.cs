using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>How a property must relate to a value. The numbers equal those of the public contract.</summary>
public enum Relation
{
    Equal = 1,
    NotEqual = 2,
    Less = 3,
    AtMost = 4,
    Greater = 5,
    AtLeast = 6,
    Contains = 7,
}

/// <summary>A condition on a record's properties. Whoever builds one bounds its depth.</summary>
public abstract record PropertyFilter
{
    private PropertyFilter()
    {
    }

    /// <summary>The names of the properties that it reads, with repeats.</summary>
    public IEnumerable<string> Names => this switch
    {
        Has has => [has.Name],
        Comparison comparison => [comparison.Name],
        Negation negation => negation.Filter.Names,
        Combination combination => combination.Filters.SelectMany(filter => filter.Names),
        _ => [],
    };

    /// <summary>Removes the records that fail from <paramref name="records"/>.</summary>
    public void Narrow(Segment segment, Bitmap records, Deadline deadline)
    {
        switch (this)
        {
            case Has has:
                KeepCells(segment.Properties, has.Name, null, records, deadline);
                break;
            case Comparison comparison:
                KeepCells(segment.Properties, comparison.Name, new CellTest(comparison, segment.Properties), records, deadline);
                break;
            case Negation negation:
                records.AndNot(negation.Filter.Passing(segment, records, deadline));
                break;
            case Combination { NeedsAll: true } all:
                foreach (var filter in all.Filters)
                    filter.Narrow(segment, records, deadline);
                break;
            case Combination any:
                var failing = records.Clone();
                foreach (var filter in any.Filters)
                    failing.AndNot(filter.Passing(segment, failing, deadline));
                records.AndNot(failing);
                break;
        }
    }

    /// <summary>Keeps the records that have the property, with a value that passes the test if there is one.</summary>
    private static void KeepCells(PropertyColumns columns, string name, CellTest? test, Bitmap records, Deadline deadline)
    {
        deadline.Check();
        int column = columns.ColumnOf(name), work = 0;
        foreach (int ordinal in records)
        {
            deadline.Tick(ref work);
            if (column < 0 || columns.CellOf(column, ordinal) is not (>= 0 and int cell) || test?.Accepts(cell) == false)
                records.Clear(ordinal);
        }
    }

    private Bitmap Passing(Segment segment, Bitmap records, Deadline deadline)
    {
        var passing = records.Clone();
        Narrow(segment, passing, deadline);
        return passing;
    }

    public sealed record Has(string Name) : PropertyFilter;

    public sealed record Negation(PropertyFilter Filter) : PropertyFilter;

    /// <summary>All of the filters hold, or at least one does.</summary>
    public sealed record Combination(bool NeedsAll, IReadOnlyList<PropertyFilter> Filters) : PropertyFilter;

    /// <summary>False where the property is missing. Values of different types are unequal and have no order.</summary>
    public sealed record Comparison(string Name, Relation Relation, PropertyValue Value) : PropertyFilter;
}
