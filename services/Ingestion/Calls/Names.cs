using System.Buffers;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Ingestion;

/// <summary>Checks the names and ids that callers choose. Each check returns its argument.</summary>
internal static class Names
{
    private const int MostLength = 128;

    private static readonly SearchValues<char> NameCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-");

    /// <summary>A name is safe in a URL's path and on a command line.</summary>
    public static string Collection(string name) =>
        name is [not ('.' or '-'), ..] && name.Length <= MostLength && !name.AsSpan().ContainsAnyExcept(NameCharacters)
            ? name
            : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"a collection's name is 1 to {MostLength} letters (A to Z), digits, dots, hyphens and underscores, " +
                "and starts with no dot or hyphen",
                "collection");

    public static string RecordId(string id, string field) => RecordIds.Check(id, field);

    public static string RequestId(string id)
    {
        Limits.Check(id.Length, MostLength, "characters in a request id", "request_id");
        return RecordIds.CheckText(id, "request_id");
    }
}
