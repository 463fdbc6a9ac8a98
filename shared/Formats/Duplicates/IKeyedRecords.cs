using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>The identity keys of a range.</summary>
/// <param name="Keys">In no order. A key that several records have is there twice.</param>
/// <param name="Last">The last key of the range.</param>
/// <param name="Records">The number of records that pass the filter, whatever their keys.</param>
/// <param name="AreMolecules">Null if the collection has never had a record.</param>
/// <param name="UnknownProperties">The filter's properties that no record has.</param>
public sealed record KeyRange(ulong[] Keys, ulong Last, long Records, bool? AreMolecules, string[] UnknownProperties);

/// <param name="Sequence">The record's place in its collection's order of writing.</param>
/// <param name="Record">It has no properties.</param>
public sealed record KeyedRecord(ulong Key, long Sequence, GraphRecord Record);

/// <summary>The records of a collection, or of one of its shards, that pass a filter, by their identity keys.</summary>
public interface IKeyedRecords
{
    /// <summary>The name of the collection.</summary>
    string Name { get; }

    /// <summary>The keys from <paramref name="first"/> up to as many as fit a message.</summary>
    Task<KeyRange> ReadKeysAsync(ulong first, CancellationToken token);

    Task<List<KeyedRecord>> ReadRecordsAsync(ulong[] keys, CancellationToken token);
}
