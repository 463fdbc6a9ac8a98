using Google.Protobuf;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

/// <summary>The gateway before one replica of each service.</summary>
public sealed class RoutingTests : Deployment
{
    private readonly Saboteur saboteur = new();
    private Node search = null!, gateway = null!;

    private IngestionService.IngestionServiceClient Store => gateway.Calls.Store();

    public override async Task InitializeAsync()
    {
        await StartIngestionAsync();
        search = await StartSearchAsync(0, 1, saboteur.Part);
        gateway = await StartGatewayAsync([search]);
        await gateway.Calls.FillAsync(Records(20));
    }

    [Fact]
    public async Task Every_write_is_seen_by_the_next_search()
    {
        Assert.Equal(20, await gateway.Calls.CountAsync());
        await Store.DeleteRecordsAsync(new() { Collection = Name, Ids = { "r0" } });
        Assert.Equal(19, await gateway.Calls.CountAsync());
        var updated = await Store.UpdateCollectionAsync(new() { Collection = Name, Settings = new() });
        Assert.Equal(updated.Collection.Revision, (await gateway.Calls.PageAsync(Request())).Summary.Revision);
        Assert.Equal("r3", (await Store.GetRecordAsync(new() { Collection = Name, Id = "r3" })).Record.Id);
        Assert.Equal(19, (await Store.ListRecordsAsync(new() { Collection = Name })).Records.Count);
        await Store.DropCollectionAsync(new() { Collection = Name });
        Assert.Equal("COLLECTION_NOT_FOUND", (await FailureAsync(gateway.Calls.CountAsync)).Problem?.Reason);
        Assert.Empty((await Store.ListCollectionsAsync(new())).Collections);
    }

    [Theory]
    [InlineData(4, IndexState.Ready)]
    [InlineData(-1, IndexState.Failed)]
    public async Task An_engine_that_is_removed_from_the_settings_stays_removed(int minChildren, IndexState listed)
    {
        var settings = new CollectionSettings { Engines = { "ctree" }, IndexSettings = { ["ctree.min_children"] = minChildren } };
        await Store.PutRecordsAsync(new() { Collection = Name, Records = { Records(100) } });

        // The gateway would refuse a value that is out of range.
        await Ingestion.Calls.Store().UpdateCollectionAsync(new() { Collection = Name, Settings = settings });
        await Eventually.HoldsAsync(StateAsync, state => state == listed);
        await RestartAsync();
        await Eventually.HoldsAsync(StateAsync, state => state == listed);

        settings.Engines.Clear();
        await Ingestion.Calls.Store().UpdateCollectionAsync(new() { Collection = Name, Settings = settings });

        await Eventually.HoldsAsync(StateAsync, state => state == IndexState.NotBuilt);
        await RestartAsync();
        Assert.Equal(IndexState.NotBuilt, await StateAsync());

        async Task<IndexState> StateAsync()
        {
            var report = await new IndexService.IndexServiceClient(gateway.Calls).ListIndexesAsync(new() { Collection = Name });
            return report.Indexes.Single(index => index is { Family: "subgraph", Name: "ctree" }).State;
        }

        async Task RestartAsync()
        {
            await search.StopAsync();
            await search.StartAsync();
            await search.ReadyAsync();
            await gateway.ReadyAsync();
        }
    }

    [Fact]
    public async Task An_export_can_be_imported_again()
    {
        using var export = Store.Export(new() { Collection = Name });
        using var import = Store.Import();
        await import.RequestStream.WriteAsync(new() { Header = new() { Collection = "copy", FileName = "copy.jsonl" } });
        await foreach (var part in export.ResponseStream.ReadAllAsync())
            await import.RequestStream.WriteAsync(new() { Chunk = part.Chunk });
        await import.RequestStream.CompleteAsync();
        Assert.Equal(20, (await import.ResponseStream.ReadAllAsync().LastAsync()).Summary.Imported);
        Assert.Equal(20, (await gateway.Calls.PageAsync(Request(options: new() { Collection = "copy" }))).Hits.Count);
    }

    [Fact]
    public async Task An_import_is_refused_while_its_upload_is_still_open()
    {
        using var import = Store.Import(deadline: Eventually.Deadline);
        await import.RequestStream.WriteAsync(new() { Header = new() { Collection = "no such name" } });
        Assert.Equal("INVALID_ARGUMENT", (await FailureAsync(() => import.ResponseStream.MoveNext())).Problem?.Reason);
    }

    [Fact]
    public async Task A_strict_import_whose_upload_breaks_stores_nothing()
    {
        using var import = Store.Import(deadline: Eventually.Deadline);
        await import.RequestStream.WriteAsync(new() { Header = new() { Collection = "torn", Strict = true } });
        await import.RequestStream.WriteAsync(new() { Records = new() { Records = { Records(3) } } });
        var failure = await FailureAsync(async () =>
        {
            await import.RequestStream.WriteAsync(
                new() { Chunk = UnsafeByteOperations.UnsafeWrap(new byte[Graphs.Limits.MessageBytes + 1]) })
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            await import.ResponseStream.ReadAllAsync().CountAsync();
        });
        Assert.Equal(StatusCode.ResourceExhausted, failure.Code);
        await Eventually.HoldsAsync(
            Ingestion.MetricsAsync, text => text.Contains("graphsieve_calls_under_way 0", StringComparison.Ordinal));
        Assert.Single((await Store.ListCollectionsAsync(new())).Collections);
    }

    [Fact]
    public async Task A_deadline_and_a_cancellation_reach_the_service()
    {
        TaskCompletionSource<ServerCallContext> arrived = new();
        TaskCompletionSource ended = new();
        saboteur.BeforeReply = async context =>
        {
            using var watch = context.CancellationToken.Register(() => ended.TrySetResult());
            arrived.TrySetResult(context);
            await Task.Delay(Eventually.Patience, context.CancellationToken);
        };
        using var stop = new CancellationTokenSource();
        var deadline = DateTime.UtcNow.AddHours(1);
        using var call = gateway.Calls.AsyncServerStreamingCall(
            SearchMethods.Subgraph.Stream, null, new(null, deadline, stop.Token), Request());
        Assert.Equal(deadline, (await arrived.Task.WaitAsync(Eventually.Patience)).Deadline, TimeSpan.FromMinutes(5));
        await stop.CancelAsync();
        await ended.Task.WaitAsync(Eventually.Patience);

        var late = await FailureAsync(async () =>
            await gateway.Calls.AsyncUnaryCall(
                SearchMethods.Subgraph.Page, null, new(deadline: DateTime.UtcNow.AddSeconds(0.2)), Request()));
        Assert.Equal(StatusCode.DeadlineExceeded, late.Code);
    }

    [Fact]
    public async Task Generated_clients_can_search_and_compare()
    {
        var page = await new SubgraphService.SubgraphServiceClient(gateway.Calls)
            .SearchSubgraphAsync(new() { Query = Anything, Options = Request().Options });
        Assert.Equal(20, page.Result.Hits.Count);
        var compared = await new SimilarityService.SimilarityServiceClient(gateway.Calls)
            .CompareGraphsAsync(new() { Query = new() { Text = "CCO" }, Target = new() { Text = "CCN" } });
        Assert.Equal(1, compared.Distance);
    }

    [Fact]
    public async Task A_fault_of_the_server_is_logged_and_not_shown_to_the_caller()
    {
        saboteur.BeforeReply = _ => throw new InvalidOperationException("inner workings");
        var error = await Assert.ThrowsAsync<RpcException>(gateway.Calls.CountAsync);
        Assert.Equal(StatusCode.Internal, error.StatusCode);
        Assert.DoesNotContain("inner workings", error.Message, StringComparison.Ordinal);
        string trace = error.Status.Detail.Split(' ')[^1];
        string logged = Assert.Single(search.Log.Errors, line => line.StartsWith($"{trace} ", StringComparison.Ordinal));
        Assert.Contains("inner workings", logged, StringComparison.Ordinal);
        search.Log.Lines.Clear();
    }

    [Fact]
    public async Task Reflection_lists_the_public_services_and_no_others()
    {
        using var call = new ServerReflection.ServerReflectionClient(gateway.Calls).ServerReflectionInfo();
        await call.RequestStream.WriteAsync(new() { ListServices = "" });
        Assert.True(await call.ResponseStream.MoveNext());
        Assert.Equal(
            Role.All.Select(role => role.Service)
                .Concat(["graphsieve.v1.DuplicateService", "graphsieve.v1.IndexService", "graphsieve.v1.RecordsService"]).Order(),
            call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name)
                .Where(name => name.StartsWith("graphsieve", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public async Task The_gateway_is_ready_only_while_its_services_are()
    {
        using var http = Ports.Client();
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, await HealthAsync());
        await search.KillAsync();
        await Eventually.HoldsAsync(HealthAsync, status => status == HealthCheckResponse.Types.ServingStatus.NotServing);
        Assert.False((await http.GetAsync(new Uri(gateway.Http, "/readyz"))).IsSuccessStatusCode);
        Assert.True((await http.GetAsync(new Uri(gateway.Http, "/livez"))).IsSuccessStatusCode);
        await search.StartAsync();
        await search.ReadyAsync();
        await Eventually.HoldsAsync(HealthAsync, status => status == HealthCheckResponse.Types.ServingStatus.Serving);

        async Task<HealthCheckResponse.Types.ServingStatus> HealthAsync() =>
            (await new Health.HealthClient(gateway.Calls).CheckAsync(new())).Status;
    }

    [Fact]
    public async Task Overload_is_refused_and_a_shutdown_lets_calls_finish()
    {
        await search.StopAsync();
        await search.StartAsync("--max-calls", "1");
        await search.ReadyAsync();
        await gateway.ReadyAsync();
        TaskCompletionSource arrived = new(), release = new();
        saboteur.BeforeReply = _ => arrived.TrySetResult() ? release.Task : Task.CompletedTask;
        var held = gateway.Calls.CountAsync();
        await arrived.Task.WaitAsync(Eventually.Patience);
        var refused = await FailureAsync(gateway.Calls.CountAsync);
        Assert.Equal((StatusCode.ResourceExhausted, "OVERLOADED"), (refused.Code, refused.Problem?.Reason));

        var stopped = search.StopAsync();
        await Eventually.HoldsAsync(
            gateway.MetricsAsync, text => text.Contains("missing_shards{role=\"subgraph\"} 1", StringComparison.Ordinal));
        release.SetResult();
        Assert.Equal(20, await held);
        await stopped;
    }

    [Fact]
    public async Task Searches_go_on_while_ingestion_is_down_and_see_later_writes()
    {
        // The shutdown would take a day if the open feed held it up.
        await Ingestion.StopAsync();
        await Ingestion.StartAsync("--shutdown-seconds", "86400");
        await Eventually.HoldsAsync(search.MetricsAsync, text => text.Contains("feed_lag_seconds 0\n", StringComparison.Ordinal));
        await Ingestion.StopAsync().WaitAsync(Eventually.Patience);
        Assert.Equal(20, await gateway.Calls.CountAsync());
        Assert.Equal("UNAVAILABLE", (await FailureAsync(async () => await Store.ListCollectionsAsync(new()))).Problem?.Reason);
        await Eventually.HoldsAsync(
            search.MetricsAsync, text => !text.Contains("feed_lag_seconds 0\n", StringComparison.Ordinal));
        await Ingestion.StartAsync();
        await gateway.ReadyAsync();
        await Store.DeleteRecordsAsync(new() { Collection = Name, Ids = { "r0" } });
        Assert.Equal(19, await gateway.Calls.CountAsync());
    }
}
