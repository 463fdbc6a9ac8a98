using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>Tells whether two paths lead to one file, so that no command writes over what it reads.</summary>
internal static class FileIdentity
{
    /// <param name="flag">The flag that names the output.</param>
    /// <param name="inputs">Files and folders, <c>-</c> for standard input, or null for one that was not given.</param>
    public static void RequireApart(string flag, string output, IEnumerable<string?> inputs)
    {
        foreach (string input in File.Exists(output) ? inputs.OfType<string>() : [])
        {
            var files = input == NamedFiles.StandardInput ? ["/dev/stdin"]
                : Directory.Exists(input) ? Directory.EnumerateFiles(input, "*", Everything)
                : [input];
            if (files.Any(file => AreSame(file, output)))
            {
                throw new GraphSieveException(
                    Fault.InvalidArgument,
                    $"{flag} {output} would overwrite the input {NamedFiles.NameOf(input)}: name another file");
            }
        }
    }

    public static bool AreSame(string first, string second)
    {
        var (one, other) = (Resolve(first), Resolve(second));
        return one.FullName == other.FullName
            || (one.Exists && other.Exists && one.Length > 0 && one.Length == other.Length && ShareLock(one, other));
    }

    private static EnumerationOptions Everything => new() { RecurseSubdirectories = true, MaxRecursionDepth = 32 };

    private static FileInfo Resolve(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is not null && file.ResolveLinkTarget(true) is FileInfo final
            ? final
            : file;

    /// <summary>
    /// A lock belongs to the file and not to its name. So this sees through hard links, linked folders, mounts and names that
    /// differ only in case.
    /// </summary>
    private static bool ShareLock(FileInfo one, FileInfo other)
    {
        using (var alone = TryLock(other))
        {
            if (alone is null)
                return one.LastWriteTimeUtc == other.LastWriteTimeUtc;
        }

        using var held = TryLock(one);
        using var second = TryLock(other);
        return held is not null && second is null;
    }

    private static FileStream? TryLock(FileInfo file)
    {
        try
        {
            return file.Open(FileMode.Open, FileAccess.Read, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
