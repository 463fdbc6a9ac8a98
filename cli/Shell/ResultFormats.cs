using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>Finds the format of a file to write from its extension.</summary>
internal static class ResultFormats
{
    public static IReadOnlyList<string> Extensions => ["sdf", "csv", "tsv", "smi", "jsonl", "xlsx", "parquet", "smarts", "gspan"];

    /// <param name="flag">The flag that names the file.</param>
    /// <param name="further">Further extensions that the flag takes, for the message.</param>
    public static V1.Format Of(string flag, string path, params string[] further)
    {
        var format = FormatNames.OfFile(path);

        // These are read, and a file of another kind must not pass for one.
        bool isMisnamed = Path.GetExtension(path).ToLowerInvariant() is ".bz2" or ".xz" or ".zst" or ".zstd" or ".xls" or ".xlsm";
        return !isMisnamed && FormatNames.Writable.Contains(FormatNames.NameOf(format))
            ? format
            : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"{flag} takes the format from the file's extension, and cannot write '{path}': end the name in one of "
                + $".{string.Join(", .", Extensions.Concat(further))}, and then in .gz to compress it");
    }
}
