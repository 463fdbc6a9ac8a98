using GraphSieve.Graphs;
using GraphSieve.Segments;
using Grpc.Core;

namespace GraphSieve.Search;

/// <summary>Reports on the indexes of the families in this process.</summary>
internal sealed class IndexEndpoint(SearchPipeline pipeline, IEnumerable<SearchFamily> families)
    : V1.IndexService.IndexServiceBase
{
    public override async Task<V1.ListIndexesResponse> ListIndexes(V1.ListIndexesRequest request, ServerCallContext context)
    {
        var patience = context.Deadline == DateTime.MaxValue ? pipeline.DefaultTimeout : TimeSpan.FromDays(1);
        var (copy, _) =
            await pipeline.FindAsync(request.Collection, request.MinRevision, patience, "", context.CancellationToken);
        return Report(copy, families);
    }

    public static V1.ListIndexesResponse Report(CollectionCopy collection, IEnumerable<SearchFamily> families)
    {
        var snapshot = collection.Current;
        var response = new V1.ListIndexesResponse { Revision = snapshot.State.Revision };
        foreach (var family in families)
        {
            response.Indexes.AddRange(family.Indexes.Select(index => index.Kind).Distinct()
                .Where(kind => kind.Suits(snapshot.State.Kind ?? RecordKind.Graph))
                .Select(kind => Describe(family, kind, snapshot, collection.Wants(kind))));
        }

        return response;
    }

    private static V1.IndexStatus Describe(SearchFamily family, IndexKind kind, Snapshot snapshot, bool wanted)
    {
        var status = new V1.IndexStatus { Family = family.Methods.Family, Name = kind.Name };
        bool pending = false;
        foreach (var part in snapshot.Segments)
        {
            var build = part.Segment.Indexes.Progress(kind, snapshot.State.Settings);
            if (build is { IsCompletedSuccessfully: true, Result: var index })
            {
                status.Bytes += index.Bytes;
                status.BuildSeconds += index.BuildTime.TotalSeconds;
                status.Records += part.LiveCount;
            }
            else if (wanted && build?.Exception?.InnerException is { } error)
            {
                status.Failure = error.Message;
            }
            else
            {
                pending |= build is not null || part.Segment.Count >= CollectionCopy.ScannedSegment;
            }
        }

        status.State = status.Failure.Length > 0 ? V1.IndexState.Failed
            : !wanted ? V1.IndexState.NotBuilt
            : pending ? V1.IndexState.Building : V1.IndexState.Ready;
        return status;
    }
}
