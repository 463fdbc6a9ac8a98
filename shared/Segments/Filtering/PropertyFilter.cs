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
    /// <param name="columns">Gives the column of a property, or null if no record has it.</param>
    public void Narrow(Func<string, PropertyColumn?> columns, Bitmap records, Deadline deadline)
    {
        deadline.Check();
        switch (this)
        {
            case Has has when columns(has.Name) is { } column:
                records.And(column.Present);
                break;
            case Comparison comparison when columns(comparison.Name) is { } column:
                column.Keep(comparison.Relation, comparison.Value, records, deadline);
                break;
            case Has or Comparison:
                records.ClearFrom(0);
                break;
            case Negation negation:
                records.AndNot(negation.Filter.Passing(columns, records, deadline));
                break;
            case Combination { NeedsAll: true } all:
                foreach (var filter in all.Filters)
                    filter.Narrow(columns, records, deadline);
                break;
            case Combination any:
                var failing = records.Clone();
                foreach (var filter in any.Filters)
                    failing.AndNot(filter.Passing(columns, failing, deadline));
                records.AndNot(failing);
                break;
        }
    }

    private Bitmap Passing(Func<string, PropertyColumn?> columns, Bitmap records, Deadline deadline)
    {
        var passing = records.Clone();
        Narrow(columns, passing, deadline);
        return passing;
    }

    public sealed record Has(string Name) : PropertyFilter;

    public sealed record Negation(PropertyFilter Filter) : PropertyFilter;

    /// <summary>All of the filters hold, or at least one does.</summary>
    public sealed record Combination(bool NeedsAll, IReadOnlyList<PropertyFilter> Filters) : PropertyFilter;

    /// <summary>False where the property is missing. Values of different types are unequal and have no order.</summary>
    public sealed record Comparison(string Name, Relation Relation, PropertyValue Value) : PropertyFilter;
}
