using System.Collections.Concurrent;
using Grpc.Net.Client;

namespace GraphSieve.Cluster.Tests;

/// <summary>Writers and searchers that run until they are stopped. They turn to another gateway only if theirs is gone.</summary>
/// <param name="only">The one family to search, if not all.</param>
internal sealed class Traffic(IEnumerable<Uri> gateways, SearchMethods? only = null) : IDisposable
{
    private const int Writers = 2, IdsOfAWriter = 150;

    private readonly GrpcChannel[] channels =
        [.. gateways.Select(url => Channels.Open(url, new() { Key = ProcessCluster.WriteKey }))];
    private readonly ConcurrentQueue<(SearchMethods Family, SearchResult Result, long Latest)> answers = [];
    private readonly CancellationTokenSource stop = new();
    private readonly List<Task> loops = [];

    public Ledger Ledger { get; } = new();

    public CallInvoker Calls => channels[0].CreateCallInvoker();

    /// <summary>Odd while the only replica of a family is down, when its searches may fail. It rises at each change.</summary>
    public ConcurrentDictionary<SearchMethods, int> Outages { get; } =
        new(Ledger.Families.ToDictionary(family => family, _ => 0));

    /// <summary>Answers from before this revision may say that they lack a damaged record.</summary>
    public long MendedAt { get; set; }

    private SearchMethods[] Families => only is null ? Ledger.Families : [only];

    public async Task StartAsync()
    {
        Ledger.Note(await Calls.FillAsync([Ledger.RecordOf("first", matches: true)]), "first", matches: true);
        await new IndexService.IndexServiceClient(Calls)
            .ListIndexesAsync(new() { Collection = Tests.Calls.Name, MinRevision = Ledger.Revision });
        loops.AddRange(Enumerable.Range(0, Writers).Select(writer => Task.Run(() => WriteAsync(writer))));
        loops.AddRange(Families.Select(family => Task.Run(() => SearchAsync(family))));
    }

    /// <summary>Waits for some more searches, and writes if they can succeed. It fails as soon as a loop has.</summary>
    public async Task ProgressAsync(bool writes = true)
    {
        var (searched, written) = (answers.Count + 20, Ledger.Count + (writes ? 5 : 0));
        await Eventually.HoldsAsync(
            () => loops.Exists(loop => loop.IsCompleted) || (answers.Count >= searched && Ledger.Count >= written));
        await Task.WhenAll(loops.Where(loop => loop.IsCompleted));
    }

    public async Task StopAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(loops).WaitAsync(Eventually.Patience);
    }

    /// <summary>Compares the store and every answer with the acknowledged writes, and says how many there were.</summary>
    public async Task<string> CheckAsync()
    {
        var stored = await Calls.Store().ListRecordsAsync(new() { Collection = Tests.Calls.Name, PageSize = 10_000 });
        Assert.Equal((Ledger.Revision, (long)Ledger.Count), (stored.Revision, stored.Revision - Ledger.First + 1));
        Assert.Equal(
            Ledger.Records(), stored.Records.ToDictionary(record => record.Id, record => record.Graph.Vertices[1].Label == "A"));
        foreach (var family in Families)
            Ledger.Check(await Calls.PageAsync(Ledger.RequestOf(family, Ledger.Revision), family), shards: 1, Ledger.Revision);
        foreach (var (family, result, latest) in answers)
        {
            if (result.Summary is { Complete: false } summary)
                Assert.True(summary.IncompleteReason.Reason == "DAMAGED_RECORD" && summary.Revision < MendedAt, $"{summary}");
            else
                Ledger.Check(result, shards: family == SearchMethods.Subgraph ? 2 : 1, latest);
        }

        return $"{Ledger.Count} writes and {answers.Count} searches were checked";
    }

    public void Dispose()
    {
        stop.Cancel();
        Array.ForEach(channels, channel => channel.Dispose());
    }

    private async Task<T> CallAsync<T>(int turn, Func<CallInvoker, Task<T>> call)
    {
        try
        {
            return await call(channels[turn % channels.Length].CreateCallInvoker());
        }
        catch (RpcException error) when (error.Status.DebugException is not null)
        {
            return await call(channels[(turn + 1) % channels.Length].CreateCallInvoker());
        }
    }

    /// <summary>
    /// A write is sent again under its request id until it is acknowledged, so the ledger knows every revision.
    /// </summary>
    private async Task WriteAsync(int writer)
    {
        var random = new Random(writer);
        HashSet<string> present = [];
        for (int turn = 0; !stop.IsCancellationRequested; turn++, await Task.Delay(40))
        {
            string id = $"{writer}-{random.Next(IdsOfAWriter)}", requestId = $"{writer}:{turn}";
            bool? matches = random.Next(3) == 0 && present.Remove(id) ? null : random.Next(3) > 0;
            long? revision =
                await Eventually.HoldsAsync(() => TryWriteAsync(turn, id, matches, requestId), made => made is not null);
            Ledger.Note(revision!.Value, id, matches);
            if (matches is not null)
                present.Add(id);
        }
    }

    private async Task<long?> TryWriteAsync(int turn, string id, bool? matches, string requestId)
    {
        try
        {
            return await CallAsync(turn, async calls => matches is { } value
                ? (await calls.Store().PutRecordsAsync(
                    new() { Collection = Tests.Calls.Name, RequestId = requestId, Records = { Ledger.RecordOf(id, value) } }))
                        .Revision
                : (await calls.Store()
                    .DeleteRecordsAsync(new() { Collection = Tests.Calls.Name, RequestId = requestId, Ids = { id } })).Revision);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable)
        {
            return null;
        }
    }

    private async Task SearchAsync(SearchMethods family)
    {
        var request = Ledger.RequestOf(family);
        for (int turn = 0; !stop.IsCancellationRequested; turn++, await Task.Delay(family == SearchMethods.Subgraph ? 10 : 100))
        {
            int outage = Outages[family];
            try
            {
                var result = await CallAsync(turn / 2, async calls =>
                    turn % 2 == 0
                        ? await calls.PageAsync(request, family)
                        : (await calls.StreamAsync(family.Batch, request))[0].Result);

                // Each writer, and the test itself, may have one write that is committed and not yet acknowledged.
                answers.Enqueue((family, result, Ledger.Revision + Writers + 1));
            }
            catch (RpcException error)
                when (error.ToProblem()?.Reason == "SHARD_UNAVAILABLE" && (outage % 2 == 1 || outage != Outages[family]))
            {
            }
        }
    }
}
