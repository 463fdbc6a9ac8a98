using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>Reads files in this process, with the file's name in any error that ends the reading.</summary>
internal static class NamedFiles
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    /// <param name="terminal">Gives standard input, where that may be read.</param>
    public static IEnumerable<ReadItem> Read(string path, ReadOptions options, Terminal? terminal = null)
    {
        var source =
            path == StandardInput && terminal is not null ? ReadInput(options, terminal) : RecordReader.ReadFile(path, options);
        using var items = source.GetEnumerator();
        Func<bool> moveNext = items.MoveNext;
        while (Placed(NameOf(path), moveNext))
            yield return items.Current;
    }

    public static T Placed<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (GraphSieveException error) when (!error.Message.Contains(path, StringComparison.Ordinal))
        {
            throw new GraphSieveException(
                error.Fault, $"{path}{(error.Line > 0 ? $":{error.Line}" : "")}: {error.Message}", cause: error);
        }
    }

    private static IEnumerable<ReadItem> ReadInput(ReadOptions options, Terminal terminal)
    {
        using var input = terminal.OpenInput();
        foreach (var item in RecordReader.Read(input, options))
            yield return item;
    }
}
