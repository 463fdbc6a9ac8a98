using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Which properties the live records of a snapshot have.</summary>
public static class PropertyCatalog
{
    public static V1.ListPropertiesResponse ListProperties(this Snapshot snapshot)
    {
        var stored = snapshot.Segments.SelectMany(part => part.Segment.CountProperties(part.Live))
            .Select(entry => new V1.PropertyInfo { Name = entry.Name, Type = ToMessage(entry.Type), Count = entry.Count });
        var computed = ComputedProperty.All.Where(property => snapshot.State.Kind is { } kind && property.Suits(kind))
            .Select(property => new V1.PropertyInfo
            {
                Name = property.Name,
                Type = ToMessage(property.Type),
                Count = snapshot.RecordCount,
                Computed = true,
                Description = property.Description,
            });
        return new V1.ListPropertiesResponse
        {
            Revision = snapshot.State.Revision,
            Properties = { PropertyLists.Sum(stored.Concat(computed)) },
        };
    }

    internal static bool HasProperty(this Snapshot snapshot, string name) =>
        ComputedColumn.Find(name, snapshot.State.Kind) is not null
        || snapshot.Segments.Any(part => part.Segment.StoredColumn(name) is { } column && Overlap(column.Present, part.Live));

    /// <summary>Refuses a sort or a column that no record has. With no records there is nothing to misname.</summary>
    internal static void CheckNames(this Snapshot snapshot, V1.SearchOptions options)
    {
        if (options is { AllowUnknownProperties: true } or { Sort: null, Columns.Count: 0 } || snapshot.RecordCount == 0)
            return;
        if (!PropertyNames.Required(options).All(required => snapshot.HasProperty(required.Name)))
            PropertyNames.Check(options, snapshot.ListProperties().Properties.Select(property => property.Name).ToHashSet());
    }

    private static bool Overlap(Bitmap first, Bitmap second)
    {
        for (int word = 0; word < first.Words.Length; word++)
        {
            if ((first.Words[word] & second.Words[word]) != 0)
                return true;
        }

        return false;
    }

    private static V1.PropertyType ToMessage(PropertyType type) => type switch
    {
        PropertyType.Number => V1.PropertyType.Number,
        PropertyType.Text => V1.PropertyType.Text,
        _ => V1.PropertyType.Flag,
    };
}
