using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>Sums what the parts of a collection, its segments or its shards, say about its properties.</summary>
public static class PropertyLists
{
    /// <summary>The stored properties by name, and then the computed ones in the order in which they came.</summary>
    public static IEnumerable<V1.PropertyInfo> Sum(IEnumerable<V1.PropertyInfo> parts) => parts
        .GroupBy(part => (part.Computed, part.Name))
        .Select(same => new V1.PropertyInfo(same.First())
        {
            Type = same.All(part => part.Type == same.First().Type) ? same.First().Type : V1.PropertyType.Mixed,
            Count = same.Sum(part => part.Count),
        })
        .OrderBy(property => property.Computed)
        .ThenBy(property => property.Computed ? "" : property.Name, Comparer<string>.Create(CodePointOrder.Compare));
}
