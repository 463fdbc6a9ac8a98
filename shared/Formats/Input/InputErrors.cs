using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Makes the readers' errors.</summary>
internal static class InputErrors
{
    private const int Longest = 40;

    public static GraphSieveException Malformed(string message, long line = 0) =>
        new(Fault.MalformedInput, message) { Line = (int)Math.Min(line, int.MaxValue) };

    public static GraphSieveException AtLine(this GraphSieveException error, long line) =>
        new(error.Fault, error.Message, error.Field, error.InnerException) { Line = (int)Math.Min(line, int.MaxValue) };

    /// <summary>Moves on, or else keeps the error that ends the reading: an iterator cannot yield inside a try block.</summary>
    public static bool TryMoveNext<T>(this IEnumerator<T> items, ref GraphSieveException? failure)
    {
        try
        {
            return items.MoveNext();
        }
        catch (GraphSieveException error)
        {
            failure = error;
            return false;
        }
    }

    /// <summary>A path in quotes. A long one keeps its end, where the file's name is.</summary>
    public static string QuotePath(string path) => Quote(path.Length > Longest ? $"...{path[^(Longest - 3)..]}" : path);

    /// <summary>Some of the user's text, in quotes, short and printable.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, Longest)].ToArray();
        foreach (ref char character in shown.AsSpan())
            character = char.IsControl(character) || char.IsSurrogate(character) ? '?' : character;
        return $"'{new string(shown)}{(text.Length > Longest ? "..." : "")}'";
    }
}
