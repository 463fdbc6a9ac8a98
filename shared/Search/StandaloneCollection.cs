using System.Globalization;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// One collection that is searched in the caller's process, with no store and no server. Nothing happens in the background:
/// an index is built when a search has use for it, or by <see cref="Maintain"/>. One thread writes, and any may search.
/// </summary>
public sealed class StandaloneCollection : IDisposable
{
    private readonly Replica replica;
    private CollectionState state;
    private long sequence;

    /// <param name="cacheFolder">Where the records and indexes are kept between runs, if anywhere.</param>
    public StandaloneCollection(
        SearchFamily family, string name = "records", IndexSettings? settings = null, string? cacheFolder = null)
    {
        Family = family;
        replica = new Replica(new ReplicaOptions
        {
            Indexes = [.. family.Indexes, .. Selection.OnFirstUse],
            CacheFolder = cacheFolder,
            Background = false,
        });
        replica.LoadCache();
        Pipeline = new SearchPipeline(replica, new SearchScheduler(Environment.ProcessorCount, int.MaxValue));
        var cached = replica.Find(name)?.Current;
        sequence = cached is null ? 0 : long.Parse(cached.Position, CultureInfo.InvariantCulture);
        state = new CollectionState(
            name, name, cached?.State.Kind, cached?.State.Revision ?? 0, [], settings ?? IndexSettings.Defaults);
        Write(null, _ => { });
    }

    public SearchFamily Family { get; }

    public SearchPipeline Pipeline { get; }

    public string Name => state.Name;

    public Snapshot Snapshot => replica.Find(Name)!.Current;

    /// <summary>Adds or replaces records, which are all of the collection's kind, as one revision.</summary>
    public void Put(params IEnumerable<GraphRecord> records)
    {
        using var each = records.GetEnumerator();
        if (!each.MoveNext())
            return;
        Write(each.Current.Kind, round =>
        {
            do
            {
                if (each.Current.Kind != round.State.Kind)
                    throw new GraphSieveException(
                        Fault.KindMismatch, $"record {each.Current.Id} is of another kind than those before it");
                round.Put(++sequence, each.Current);
            }
            while (each.MoveNext());
        });
    }

    public void Delete(params IEnumerable<string> ids) => Write(null, round =>
    {
        foreach (string id in ids)
            round.Delete(++sequence, id);
    });

    /// <summary>
    /// Merges segments, builds the indexes of <c>auto</c> and those that a search has named, and saves the cache.
    /// </summary>
    public void Maintain() => replica.Maintain();

    public void Dispose() => replica.Dispose();

    private void Write(RecordKind? kind, Action<Round> fill)
    {
        using var round =
            replica.Begin(state with { Kind = state.Kind ?? kind, Revision = state.Revision + 1 }, fromScratch: false);
        fill(round);
        replica.Apply(round, sequence.ToString(CultureInfo.InvariantCulture));
        state = round.State;
    }
}
