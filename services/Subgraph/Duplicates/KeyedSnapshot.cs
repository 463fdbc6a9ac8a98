using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Subgraph;

/// <summary>The records of one snapshot in this process, read through their <see cref="IdentityIndex"/>.</summary>
public sealed class KeyedSnapshot : IKeyedRecords
{
    /// <summary>A range has about this many keys, of eight bytes each.</summary>
    private const int KeysPerRange = 1 << 16;

    private readonly FilteredSnapshot selection;
    private readonly IdentityIndex[] indexes;
    private readonly Bitmap[] passing;

    private KeyedSnapshot(FilteredSnapshot selection, IdentityIndex[] indexes, Bitmap[] passing) =>
        (this.selection, this.indexes, this.passing) = (selection, indexes, passing);

    public string Name => selection.Snapshot.State.Name;

    /// <summary>Waits until every segment has the keys of the level.</summary>
    public static async Task<KeyedSnapshot> OpenAsync(
        SearchPipeline pipeline, V1.SearchOptions options, IdentityLevel level, bool stereo, CancellationToken token)
    {
        var selection = await FilteredSnapshot.OpenAsync(pipeline, options, token);
        var state = selection.Snapshot.State;
        if (state.Kind == RecordKind.Pattern)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery, $"'{state.Name}' holds patterns, and only molecules and plain graphs are compared",
                "collections");
        }

        IdentityRules.Check(state, level, stereo, prefix: "");
        var indexes = await selection.IndexesAsync(IdentityIndex.KindOf(level), token);
        return new KeyedSnapshot(selection, indexes, selection.Passing(new Deadline(null, token)));
    }

    public Task<KeyRange> ReadKeysAsync(ulong first, CancellationToken token)
    {
        // Keys are spread evenly, so a share of all numbers has that share of the keys.
        long records = passing.Sum(part => (long)part.Count());
        ulong last = first + Math.Min(ulong.MaxValue / (ulong)((records / KeysPerRange) + 1), ulong.MaxValue - first);
        Dictionary<ulong, bool> isRepeated = [];
        foreach (var (index, live) in indexes.Zip(passing))
        {
            token.ThrowIfCancellationRequested();
            for (int at = index.LowerBound(first); at < index.Keys.Length && index.Keys[at] <= last; at++)
            {
                if (live[index.Ordinals[at]])
                    isRepeated[index.Keys[at]] = isRepeated.ContainsKey(index.Keys[at]);
            }
        }

        return Task.FromResult(new KeyRange(
            [.. isRepeated.Keys, .. isRepeated.Where(key => key.Value).Select(key => key.Key)], last, records,
            selection.Snapshot.State.Kind is { } kind ? kind == RecordKind.Molecule : null, [.. selection.UnknownProperties]));
    }

    public Task<List<KeyedRecord>> ReadRecordsAsync(ulong[] keys, CancellationToken token)
    {
        List<KeyedRecord> records = [];
        foreach (var ((segment, _), index, live) in selection.Snapshot.Segments.Zip(indexes, passing))
        {
            token.ThrowIfCancellationRequested();
            foreach (ulong key in keys)
            {
                foreach (int ordinal in index.Find(key))
                {
                    if (live[ordinal])
                        records.Add(new(key, segment.Sequence(ordinal), segment.Record(ordinal) with { Properties = [] }));
                }
            }
        }

        GC.KeepAlive(this);
        return Task.FromResult(records);
    }
}
