using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Has the search services vet a collection's index settings, which neither the gateway nor Ingestion knows.</summary>
internal static class SettingsCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>A family that cannot be asked does not hold up the write, and a name that might be its own is let by.</summary>
    public static async Task CheckAsync(this Backends backends, V1.CollectionSettings? settings, CancellationToken token)
    {
        if (settings is not { IndexSettings: { Count: > 0 } values })
            return;
        var request = new CheckSettingsRequest { IndexSettings = { values } };
        var replies = await Task.WhenAll(backends.Searching.Select(backend => AskAsync(backend, request, token)));
        var answered = replies.OfType<CheckSettingsResponse>().ToList();
        var known = answered.SelectMany(reply => reply.KnownNames).ToHashSet();
        bool allAnswered = answered.Count == Role.All.Count(role => role != Role.Ingestion);
        ISettingsCheck.RequireKnown(
            values.Keys.Where(name => allAnswered || known.Any(other => IndexOf(other) == IndexOf(name))), known);
    }

    private static string IndexOf(string setting) => setting.Split('.')[0];

    private static async Task<CheckSettingsResponse?> AskAsync(
        Backend backend, CheckSettingsRequest request, CancellationToken token)
    {
        try
        {
            var call = new CallOptions(deadline: DateTime.UtcNow + Patience, cancellationToken: token);
            return await backend.CallAsync(shard: null, call, (invoker, options) =>
                new ShardService.ShardServiceClient(invoker).CheckSettingsAsync(request, options).ResponseAsync);
        }
        catch (Exception error) when (error is GraphSieveException or RpcException { StatusCode: not StatusCode.InvalidArgument })
        {
            return null;
        }
    }
}
