namespace GraphSieve.Formats;

/// <summary>What the path of a file says about it. A path in an archive may have either kind of slash.</summary>
internal static class FileNames
{
    /// <summary>The extension, in lower case and with no dot, that stands before any such as ".gz".</summary>
    public static string Extension(string path) => Path.GetExtension(Uncompressed(path)).TrimStart('.').ToLowerInvariant();

    /// <summary>The name without its folder and its extensions: "a" for "mols/a.mol.gz".</summary>
    public static string Stem(string path) => Path.GetFileNameWithoutExtension(Uncompressed(path));

    /// <summary>Whether an operating system or Office put the file there.</summary>
    public static bool IsLitter(string path) => Array.Exists(
        Parts(path),
        part => part is "__MACOSX" or ".DS_Store" or "Thumbs.db" or "desktop.ini" or ['.', '_', ..] or ['~', '$', ..]);

    public static bool IsHidden(string path) => Array.Exists(Parts(path), part => part is ['.', not '.', ..]);

    /// <summary>Whether the file is a document, a picture, a script or the like, which goes with data and is none.</summary>
    public static bool IsNoData(string path) => IsHidden(path)
        || Extension(path) is "md" or "rst" or "pdf" or "htm" or "html" or "doc" or "docx" or "ppt" or "pptx" or "rtf" or "tex"
            or "bib" or "png" or "jpg" or "jpeg" or "gif" or "svg" or "tif" or "tiff" or "py" or "r" or "sh" or "ipynb" or "log"
            or "yml" or "yaml" or "toml" or "md5" or "sha1" or "sha256" or "crc"
        || (FormatNames.OfFile(path) == V1.Format.Unspecified && Stem(path).ToLowerInvariant() is "readme" or "read_me"
            or "license" or "licence" or "copying" or "notice" or "changelog" or "citation" or "authors" or "md5sums");

    private static string[] Parts(string path) => path.Split('/', '\\');

    private static string Uncompressed(string path) => Parts(path)[^1] is var name
        && Path.GetExtension(name).ToLowerInvariant() is ".gz" or ".bz2" or ".xz" or ".zst" or ".zstd"
        ? Path.GetFileNameWithoutExtension(name)
        : name;
}
