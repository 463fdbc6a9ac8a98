using System.IO.Hashing;
using Google.Protobuf;
using GraphSieve.Cluster.V1;

namespace GraphSieve.Hosting;

/// <summary>
/// The page tokens of one query. A token names the last hit and no state, so any replica or shard can go on from it, and
/// writes between two pages neither repeat nor skip a record that they left alone.
/// </summary>
public sealed class PageTokens(V1.Query query, V1.SearchOptions options, ByteString parameters)
{
    /// <summary>The hits of a page whose request sets no limit.</summary>
    public const int DefaultLimit = 100;

    /// <summary>The hits of a distance search that sets neither a distance nor a number.</summary>
    public const int DefaultTop = 10;

    private ulong Fingerprint => XxHash3.HashToUInt64(new AnySearchRequest
    {
        Queries = { query },
        Options = new V1.SearchOptions
        {
            Collection = options.Collection,
            Filter = options.Filter,
            Sort = options.Sort,
            Without = { options.Without },
        },
        Parameters = parameters,
    }.ToByteArray());

    /// <summary>Where the request's own token says to go on, or null for a first page or a count.</summary>
    public PagePosition? Start() => options.PageToken.Length == 0 || options.CountOnly
        ? null
        : PageToken.Read(options.PageToken, Fingerprint, "query, collection, filter or sort", "options.page_token");

    /// <param name="returned">The hits on the page that ends with <paramref name="last"/>, and on those before it.</param>
    public string After(V1.Hit last, long returned) => At(last.HasDistance
        ? new PagePosition { Distance = last.Distance, Id = last.Id, SortValue = last.SortValue, Returned = returned }
        : new PagePosition { Sequence = last.Sequence, SortValue = last.SortValue, Returned = returned });

    /// <summary>This query's token for a place, which may come from another query's token.</summary>
    public string At(PagePosition place) => PageToken.Write(new PagePosition(place) { Fingerprint = Fingerprint });
}
