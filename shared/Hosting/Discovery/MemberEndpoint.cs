using GraphSieve.Cluster.V1;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;

namespace GraphSieve.Hosting;

/// <summary>Tells other processes what this one holds, and whether it is ready.</summary>
internal sealed class MemberEndpoint(EndpointDataSource routes, Readiness readiness, IConfiguration settings)
    : MemberService.MemberServiceBase
{
    private const int MaxFaults = 20;

    public IReadOnlyList<Role> Roles => field ??=
    [
        .. Role.All.Where(role => routes.Endpoints.Any(
            route => route.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.ServiceName == role.Service)),
    ];

    public Shard ShardOf(Role role) => role == Role.Ingestion ? Shard.Whole : Shard.Of(settings);

    public override async Task<DescribeResponse> Describe(DescribeRequest request, ServerCallContext context)
    {
        var shard = ShardOf(Roles[^1]);
        return new DescribeResponse
        {
            Roles = { Roles.Select(role => role.Name) },
            Shard = shard.Index,
            ShardCount = shard.Count,
            NotReady = await readiness.WhyNotAsync(context.CancellationToken) ?? "",
            CollectionFaults = { readiness.Faults.Take(MaxFaults) },
        };
    }
}
