using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Ingestion;

/// <summary>Pages through a list by its keys, so that writes between two pages make no entry repeat or go missing.</summary>
internal static class ListPages
{
    public static string TokenAfter(string list, string key) =>
        PageToken.Write(new PagePosition { Fingerprint = FingerprintOf(list), Id = key });

    /// <summary>The key to go on after, which is empty for the first page.</summary>
    public static string KeyOf(string list, string token) =>
        token.Length == 0 ? "" : PageToken.Read(token, FingerprintOf(list), "list", "page_token").Id;

    /// <summary>The number of entries that a page may have.</summary>
    public static int Size(int asked, int fallback, int most) => asked switch
    {
        < 0 => throw new GraphSieveException(Fault.InvalidArgument, "a page size cannot be negative", "page_size"),
        0 => fallback,
        _ => Math.Min(asked, most),
    };

    private static ulong FingerprintOf(string list) => (ulong)Fingerprint.Of(list).Value;
}
