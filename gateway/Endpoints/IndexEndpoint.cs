using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>Sums the index reports of every family and shard. A family that cannot be reached is reported as failed.</summary>
internal sealed class IndexEndpoint(Backends backends) : IndexService.IndexServiceBase
{
    /// <summary>How long the other replicas get to reach a revision that one replica of each shard has.</summary>
    private static readonly TimeSpan Stragglers = TimeSpan.FromSeconds(30);

    /// <summary>An index is in the first of these states that it has on some shard.</summary>
    private static readonly IndexState[] Precedence =
        [IndexState.Failed, IndexState.Building, IndexState.NotBuilt, IndexState.Ready];

    public override async Task<ListIndexesResponse> ListIndexes(ListIndexesRequest request, ServerCallContext context)
    {
        var families = await Task.WhenAll(Family.All
            .Where(family => family != Family.Records && backends.Find(family.Role) is not null)
            .Select(family => ReportAsync(family, request, context)));
        var revisions = families.Select(family => family.Revision).OfType<long>().ToList();
        if (revisions.Count == 0)
        {
            throw new GraphSieveException(
                Fault.ShardUnavailable, families.FirstOrDefault().Indexes?[0].Failure ?? "this deployment has no search service");
        }

        if (request.MinRevision > 0)
        {
            var write = new CatchUpRequest { Collection = request.Collection, Revision = request.MinRevision };
            await WriteWait.AllAsync(backends.Searching, write, Stragglers, context);
        }

        var indexes = families.SelectMany(family => family.Indexes);
        return new ListIndexesResponse { Revision = revisions.Min(), Indexes = { indexes } };
    }

    private static IndexStatus Sum(IGrouping<string, IndexStatus> parts) => new()
    {
        Family = parts.First().Family,
        Name = parts.Key,
        State = parts.MinBy(part => Array.IndexOf(Precedence, part.State))!.State,
        Bytes = parts.Sum(part => part.Bytes),
        BuildSeconds = parts.Sum(part => part.BuildSeconds),
        Records = parts.Sum(part => part.Records),
        Failure = parts.FirstOrDefault(part => part.Failure.Length > 0)?.Failure ?? "",
    };

    private async Task<(IndexStatus[] Indexes, long? Revision)> ReportAsync(
        Family family, ListIndexesRequest request, ServerCallContext context)
    {
        var (backend, name) = (backends.Of(family.Role), family.Methods.Family);
        try
        {
            var reports = await Task.WhenAll(Backend.Shards(await backend.CountShardsAsync(context.CancellationToken)).Select(
                shard => backend.CallAsync(shard, Backend.OptionsOf(context), (invoker, options) =>
                    new IndexService.IndexServiceClient(invoker).ListIndexesAsync(request, options).ResponseAsync)));
            var own = reports.SelectMany(report => report.Indexes).Where(index => index.Family == name);
            return ([.. own.GroupBy(index => index.Name).Select(Sum)], reports.Min(report => report.Revision));
        }
        catch (GraphSieveException error) when (error.Fault == Fault.ShardUnavailable)
        {
            return ([new IndexStatus { Family = name, State = IndexState.Failed, Failure = error.Message }], null);
        }
    }
}
