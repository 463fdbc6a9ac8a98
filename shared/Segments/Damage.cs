using System.Collections.Immutable;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>The records that a snapshot lacks because the store is damaged. Any of them might be a hit.</summary>
/// <param name="Ids">The records that are set aside.</param>
/// <param name="MissingRecords">The records of the whole collection that are gone, ids and all.</param>
public sealed record Damage(ImmutableHashSet<string> Ids, long MissingRecords)
{
    private const int MaxNamedIds = 5;

    public static Damage None { get; } = new([], 0);

    public long Count => Ids.Count + MissingRecords;

    /// <summary>Why the collection's answers are incomplete, or null if there is no damage.</summary>
    public GraphSieveException? ToError(string collection)
    {
        if (Count == 0)
            return null;
        List<string> parts = [];
        if (!Ids.IsEmpty)
        {
            string named = string.Join(", ", Ids.Order(StringComparer.Ordinal).Take(MaxNamedIds).Select(id => $"'{id}'"));
            string others = Ids.Count > MaxNamedIds ? $" and {Ids.Count - MaxNamedIds:N0} more" : "";
            parts.Add($"has damaged records, which are set aside until they are written again or deleted: {named}{others}");
        }

        if (MissingRecords > 0)
            parts.Add($"has lost {MissingRecords:N0} of its records to damage in the store");
        return new GraphSieveException(Fault.DamagedRecord, $"'{collection}' {string.Join("; it also ", parts)}");
    }
}
