using GraphSieve.Cluster.V1;
using GraphSieve.Hosting;
using Grpc.Core;

namespace GraphSieve.Gateway;

/// <summary>One search call on its way through the gateway.</summary>
/// <param name="Call">The caller's deadline and cancellation.</param>
internal sealed record Search(Family Family, Method<AnySearchRequest, Frame> Method, AnySearchRequest Request, CallOptions Call)
{
    public V1.SearchOptions Options => Request.Options ?? new V1.SearchOptions();

    public bool IsPaged => Method == Family.Page;

    public bool IsBatch => Method == Family.Batch;

    public int QueryCount => IsBatch ? Request.Queries.Count : 1;

    /// <summary>The page tokens of one of the queries. A search of records has those of an empty query.</summary>
    public PageTokens TokensOf(int query) =>
        new(Request.Queries.ElementAtOrDefault(query) ?? new V1.Query(), Options, Family.Read(Request.Parameters).Canonical);

    /// <summary>The same call with other queries.</summary>
    public Search Asking(IEnumerable<V1.Query> queries, V1.SearchOptions? options = null) => this with
    {
        Request = new AnySearchRequest { Queries = { queries }, Options = options ?? Options, Parameters = Request.Parameters },
    };
}
