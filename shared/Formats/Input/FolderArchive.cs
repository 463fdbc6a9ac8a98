using System.Formats.Tar;
using System.IO.Compression;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Packs a folder into one stream: a TU data set as a zip archive, and any other files as a tar archive. The same files always
/// make the same bytes, so a server sees that they were imported before.
/// </summary>
internal static class FolderArchive
{
    private static readonly DateTimeOffset ArchiveDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(string folder, Stream bytes)
    {
        if (TuFiles(folder) is { } files)
        {
            WriteZip(files, bytes);
            return;
        }

        using (var archive = new TarWriter(bytes, TarEntryFormat.Gnu, leaveOpen: true))
            AddFolder(archive, new DirectoryInfo(folder), "");
        if (bytes.Length == 0)
            throw new GraphSieveException(Fault.InvalidArgument, $"the folder '{folder}' holds no files");
    }

    private static void AddFolder(TarWriter archive, DirectoryInfo folder, string prefix)
    {
        foreach (var item in folder.EnumerateFileSystemInfos().OrderBy(item => item.Name, StringComparer.Ordinal))
        {
            string path = prefix + item.Name;
            if (FileNames.IsLitter(path))
                continue;
            if (item is DirectoryInfo { LinkTarget: null } inner && !FileNames.IsHidden(path))
            {
                AddFolder(archive, inner, path + "/");
                continue;
            }

            // What will not be read goes in as a link, so that the reader's note names it. A linked folder could form a cycle.
            var file = item is FileInfo && !FileNames.IsNoData(path) ? item.ResolveLinkTarget(true) ?? item : null;
            var entry = file is FileInfo { Exists: true }
                ? new GnuTarEntry(TarEntryType.RegularFile, path)
                : new GnuTarEntry(TarEntryType.SymbolicLink, path) { LinkName = "." };

            // A named pipe has no length, and opening it would wait for a writer.
            using var content = file is FileInfo { Exists: true, Length: > 0 } ? InputFiles.Open(file.FullName) : null;
            if (content is not null)
                entry.DataStream = content;
            entry.ModificationTime = entry.AccessTime = entry.ChangeTime = ArchiveDate;
            archive.WriteEntry(entry);
        }
    }

    private static void WriteZip(string[] files, Stream bytes)
    {
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true);
        foreach (string file in files)
        {
            var entry = archive.CreateEntry(Path.GetFileName(file), CompressionLevel.Fastest);
            entry.LastWriteTime = ArchiveDate;
            using var source = File.OpenRead(file);
            using var target = entry.Open();
            source.CopyTo(target);
        }
    }

    /// <summary>Null if the folder is no TU data set.</summary>
    private static string[]? TuFiles(string folder)
    {
        // PyTorch Geometric keeps a downloaded set in "raw".
        string raw = Path.Combine(folder, "raw");
        string[] indicators = Directory.GetFiles(folder, "*" + InputFiles.TuIndicator);
        if (indicators.Length == 0 && Directory.Exists(raw))
            indicators = Directory.GetFiles(raw, "*" + InputFiles.TuIndicator);
        indicators = Array.FindAll(indicators, file => !FileNames.IsLitter(Path.GetFileName(file)));
        if (indicators is not [var indicator])
        {
            return indicators.Length == 0 ? null : throw new GraphSieveException(
                Fault.InvalidArgument,
                $"the folder '{folder}' holds {indicators.Length} TU data sets; give each a folder of its own");
        }

        string name = Path.GetFileName(indicator)[..^InputFiles.TuIndicator.Length];
        string[] files = Directory.GetFiles(Path.GetDirectoryName(indicator)!, name + "_*.txt");
        Array.Sort(files, StringComparer.Ordinal);
        return files;
    }
}
