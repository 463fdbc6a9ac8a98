using System.Collections.Concurrent;
using GraphSieve.Graphs;
using GraphSieve.Indexes;
using GraphSieve.Segments;
using GraphSieve.Subgraph;
using GraphSieve.Testing;

namespace GraphSieve.Search.Tests;

public sealed class MappedSegmentTests : IDisposable
{
    /// <summary>Enough records for a segment and its screen to be read from files.</summary>
    private const int Records = 2000;

    private static readonly LabelledGraph[] Graphs = MakeGraphs();
    private static readonly LabelledGraph Query = new Random(2).PartOf(Graphs[0], 6);
    private static readonly string[] Hits =
        [.. Graphs.AsRecords().Where(record => BruteForce.Contains(record.Graph, Query)).Select(record => record.Id).Order()];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("graphsieve-");
    private readonly ConcurrentQueue<string> warnings = [];
    private long sequence;

    private string CacheFolder => Path.Combine(folder.FullName, "cache");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_large_segment_and_its_screen_are_read_from_their_files()
    {
        using var replica = Open(background: false);
        Write(replica, "c", Graphs.AsRecords());
        replica.Maintain();

        var segment = replica.Find("c")!.Current.Segments.Single().Segment;
        Assert.True(segment.IsMapped);
        Assert.Equal(2, folder.GetFiles($"{segment.Uid:N}.*", SearchOption.AllDirectories).Length);
        Assert.Equal(Hits, await SearchAsync(replica, "c"));
        Assert.Empty(warnings);
    }

    [Fact]
    public async Task Searches_stay_right_while_segments_merge_collections_are_dropped_and_the_cache_is_deleted()
    {
        using var replica = Open(background: true);
        Write(replica, "kept", Graphs.AsRecords());
        using var stop = new CancellationTokenSource();
        int searches = 0;
        var searchers = Task.WhenAll(Search("kept"), Search("dropped"));

        var random = new Random(3);
        for (int step = 0; step < 18 || (Volatile.Read(ref searches) < 50 && !searchers.IsCompleted); step++)
        {
            // Writing the same records again changes no answer, but kills part of each segment and so brings merges about.
            int first = random.Next(Records / 2);
            Write(replica, "kept", Graphs[first..(first + (Records / 2))].AsRecords(first));
            await replica.Find("kept")!.HurryAsync([Screen.Kind]);
            if (step % 2 == 0)
                Write(replica, "dropped", Graphs.AsRecords());
            else
                replica.Drop("dropped");
            if (step % 3 == 0)
                DeleteCacheFiles();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        await stop.CancelAsync();
        await searchers;
        Assert.Equal(Hits, await SearchAsync(replica, "kept"));

        Task Search(string name) => Task.Run(async () =>
        {
            while (!stop.IsCancellationRequested)
            {
                try
                {
                    Assert.Equal(Hits, await SearchAsync(replica, name));
                    Interlocked.Increment(ref searches);
                }
                catch (GraphSieveException error) when (name == "dropped" && error.Fault == Fault.CollectionNotFound)
                {
                    await Task.Delay(1);
                }
            }
        });
    }

    [Fact]
    public void A_snapshot_outlives_its_collection_and_its_files()
    {
        using var replica = Open(background: false);
        Write(replica, "c", Graphs.AsRecords());
        var held = replica.Find("c")!.Current;

        replica.Drop("c");
        replica.Maintain();
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Assert.Empty(folder.GetFiles("*", SearchOption.AllDirectories));
        Assert.Equal(Graphs[^1].Labels, held.Find($"{Records - 1}")!.Graph.Labels);
    }

    [Fact]
    public async Task A_deleted_cache_is_written_again_from_the_mapped_files()
    {
        using (var replica = Open(background: false))
        {
            Write(replica, "c", Graphs.AsRecords());
            replica.Maintain();
            Directory.Delete(CacheFolder, recursive: true);
            Write(replica, "c", Graphs[..1].AsRecords());
        }

        using var restarted = Open(background: false);
        Assert.Equal(Hits, await SearchAsync(restarted, "c"));
        Assert.Empty(warnings);
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_is_reported_once_and_records_stay_in_memory()
    {
        await File.WriteAllTextAsync(CacheFolder, "a file stands where the folder should be");
        using var replica = Open(background: false);
        Write(replica, "c", Graphs.AsRecords());
        replica.Maintain();

        Assert.False(replica.Find("c")!.Current.Segments.Single().Segment.IsMapped);
        Assert.Equal(Hits, await SearchAsync(replica, "c"));
        Assert.Contains("records stay in memory", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_round_that_is_given_up_leaves_no_files()
    {
        using var replica = Open(background: false);
        using (var round = replica.Begin(StateOf("c"), fromScratch: true))
        {
            foreach (var record in Enumerable.Repeat(RandomGraphs.Path(2), SegmentBuilder.MostRecords + 1).AsRecords())
                round.Put(++sequence, record);
            Assert.Single(folder.GetFiles("*.segment", SearchOption.AllDirectories));
        }

        Assert.Empty(folder.GetFiles("*", SearchOption.AllDirectories));
    }

    private static LabelledGraph[] MakeGraphs()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Records).Select(_ => random.NextGraph(14, 0.05, connected: true))];
    }

    private static async Task<IEnumerable<string>> SearchAsync(Replica replica, string name)
    {
        var pipeline = new SearchPipeline(replica, new SearchScheduler(2, int.MaxValue));
        var options = new V1.SearchOptions { Collection = name, IncludeGraphs = true, IncludeMappings = true, Limit = Records };
        return (await pipeline.PageAsync(SubgraphFamily.Instance, Query.AsQuery(), options, null, default)).Ids().Order();
    }

    private CollectionState StateOf(string name) => new(name, name, RecordKind.Graph, ++sequence, [], IndexSettings.Defaults);

    private Replica Open(bool background)
    {
        var replica = new Replica(new ReplicaOptions
        {
            Indexes = SubgraphFamily.Instance.Indexes,
            CacheFolder = CacheFolder,
            Background = background,
            Warn = warnings.Enqueue,
        });
        replica.LoadCache();
        return replica;
    }

    private void Write(Replica replica, string name, IEnumerable<GraphRecord> records)
    {
        using var round = replica.Begin(StateOf(name), fromScratch: false);
        foreach (var record in records)
            round.Put(++sequence, record);
        replica.Apply(round, $"{sequence}");
    }

    private void DeleteCacheFiles()
    {
        try
        {
            Directory.Delete(CacheFolder, recursive: true);
        }
        catch (IOException)
        {
            // Upkeep wrote a file meanwhile, and the others are gone.
        }
    }
}
