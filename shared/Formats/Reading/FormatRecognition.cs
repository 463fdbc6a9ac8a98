using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Tells a file's format. Content that cannot be mistaken goes before the extension, and other content after it.
/// </summary>
internal static class FormatRecognition
{
    /// <summary>Characters that are looked at.</summary>
    public const int SampleLength = 1 << 14;

    /// <summary>Whether the bytes are an archive, are compressed, or are a table that is not text.</summary>
    public static bool IsPacked(ReadOnlySpan<byte> head) =>
        CompressionOf(head) is not null || IsZip(head) || IsTar(head) || IsCompoundFile(head) || IsParquet(head);

    /// <summary>The name of the method, or null if the bytes are not compressed.</summary>
    public static string? CompressionOf(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => "bzip2",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",

        // pzstd starts with a skippable frame.
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
        _ => null,
    };

    public static bool IsZip(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length > 265 && (head[257..].StartsWith("ustar\0"u8) || head[257..].StartsWith("ustar  \0"u8));

    /// <summary>The container of <c>.xls</c>, of other old Office files, and of any workbook with a password.</summary>
    public static bool IsCompoundFile(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsParquet(ReadOnlySpan<byte> head) => head.StartsWith("PAR1\u0015"u8);

    /// <summary>The format of a text; or Unspecified for what can only be a list or a table of structures.</summary>
    public static Format Of(ReadOnlySpan<char> sample, ReadOptions options)
    {
        var named = options.FileName.Length == 0 ? Format.Unspecified : FormatNames.OfFile(options.FileName);

        // Programs give the extension .xls to text with tabs, so that Excel opens it.
        if (named is Format.Excel or Format.Parquet)
            named = Format.Unspecified;

        // A line of graph6 may start with a brace or a bracket, as JSON does.
        if (named == Format.Graph6 || (named == Format.Unspecified && Graph6Reader.IsGraph6(sample)))
            return Format.Graph6;
        bool isTable = named is Format.Csv or Format.Tsv;
        var shown = isTable || !HasMolfile(sample) ? OfFirstLines(sample) : Format.Sdf;
        if (shown == Format.Unspecified && (isTable || named == Format.Unspecified) && EdgeListReader.IsEdgeList(sample, options))
            return Format.EdgeList;
        bool nameDecides = named == Format.Sdf ? shown is not (Format.Graphml or Format.Mol2) : named == Format.EdgeList;
        return shown == Format.Unspecified || nameDecides ? named : shown;
    }

    /// <summary>Whether one line of text is the whole of a graph in some format, and so is no SMILES.</summary>
    public static bool IsGraphText(ReadOnlySpan<char> line) => OfFirstLines(line) != Format.Unspecified;

    public static GraphSieveException Unrecognised(string fileName) => UnreadFormats.OfName(fileName)
        ?? NoData($"the format is not recognised; the formats are {string.Join(", ", FormatNames.Readable)}");

    /// <summary>The error of a file that is nothing known. Among many files, such a one is skipped.</summary>
    public static GraphSieveException NoData(string message) =>
        new(Fault.MalformedInput, message, cause: new NotSupportedException(message));

    public static bool IsNoData(GraphSieveException error) => error.InnerException is NotSupportedException;

    public static bool HasMolfile(ReadOnlySpan<char> sample)
    {
        for (int count = 0; count < 400 && !sample.IsEmpty; count++)
        {
            var line = Blanks.TakeLine(ref sample);
            if (SdfSyntax.IsCountsLine(line) || SdfSyntax.IsTableEnd(line))
                return true;
        }

        return false;
    }

    private static Format OfFirstLines(ReadOnlySpan<char> sample)
    {
        for (bool afterHash = false; !sample.IsEmpty;)
        {
            var rest = Blanks.Trim(sample);
            var line = Blanks.Trim(Blanks.TakeLine(ref sample));
            if (line.IsEmpty || line[0] == '#')
            {
                afterHash |= !line.IsEmpty;
                continue;
            }

            if (line[0] == '<')
                return Format.Graphml;
            if (line[0] == '{' || (line[0] == '[' && rest[1..].TrimStart() is ['{' or ']', ..]))
                return Format.JsonLines;
            if (GspanReader.IsGspan(line))
                return Format.Gspan;
            if (Mol2Reader.IsSection(line))
                return Format.Mol2;
            if (GmlReader.IsGml(rest))
                return Format.Gml;
            return afterHash && !line.ContainsAnyExceptInRange('0', '9') ? Format.Gfu : Format.Unspecified;
        }

        return Format.Unspecified;
    }
}
