using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>The one way in to every format.</summary>
public static class RecordReader
{
    // An archive can hold itself.
    private const int DeepestPacking = 3;

    /// <summary>The bytes to upload for a path. A folder in the TU format becomes a zip archive.</summary>
    public static Stream Open(string path) => InputFiles.Open(path);

    /// <summary>Reads a file, or a folder in the TU format.</summary>
    public static IEnumerable<ReadItem> ReadFile(string path, ReadOptions options)
    {
        using var file = Open(path);
        foreach (var item in Read(file, options with { FileName = path }))
            yield return item;
    }

    /// <summary>
    /// Reads records as they are asked for, and a bounded number ahead. The stream need not seek, and stays open.
    /// </summary>
    /// <exception cref="GraphSieveException">If the rest of the file cannot be read at all.</exception>
    public static IEnumerable<ReadItem> Read(Stream stream, ReadOptions options) => Unpack(stream, options, 0);

    /// <summary>Reads text that holds exactly one record.</summary>
    public static Entry ReadOne(string text, ReadOptions options)
    {
        // Most queries are one SMILES string, and need none of what a file does.
        string line = Blanks.Trim(text);
        if (line.Length > 0 && !line.AsSpan().ContainsAny('\r', '\n') && options.Format switch
        {
            Format.Smiles or Format.Smarts => true,
            Format.Unspecified => !FormatRecognition.IsGraphText(line),
            _ => false,
        })
        {
            return SmilesLinesReader.ReadLine(line, options.WantsSmarts ? Notation.Smarts : Notation.Smiles, options);
        }

        using var lines = new TextLines(text);
        return ReadText(lines, options).Take(2).ToList() switch
        {
            [] => throw InputErrors.Malformed("the text holds no graph, molecule or pattern"),
            [{ Error: { } error } refused, ..] => throw error.AtLine(refused.Line),
            [{ Entry: { } entry }] => entry,
            var two => throw InputErrors.Malformed("a second record starts here, and the text must hold one", two[1].Line),
        };
    }

    private static IEnumerable<ReadItem> Unpack(Stream stream, ReadOptions options, int depth)
    {
        Limits.Check(depth, DeepestPacking, "archives within archives");
        using var bytes = new PeekedStream(stream);
        using var gunzipped = FormatRecognition.IsGzip(bytes.Head) ? new GunzipStream(bytes) : null;
        var items = gunzipped is not null ? Unpack(gunzipped, options, depth + 1)
            : FormatRecognition.IsZip(bytes.Head) ? Unzip(bytes, options, depth + 1)
            : Decode(bytes, options);
        foreach (var item in items)
            yield return item;
    }

    private static IEnumerable<ReadItem> Unzip(Stream bytes, ReadOptions options, int depth)
    {
        using var zip = new ZipInput(bytes);
        if (Array.Exists(zip.Files, file => file.FullName is "xl/workbook.xml" or "content.xml"))
            throw InputErrors.Malformed("the file is a spreadsheet's workbook; save the table as CSV");
        using var only = options.Format != Format.Tu && zip.Files.Length == 1 ? zip.Open(zip.Files[0]) : null;
        var items = only is null
            ? Parse(TuReader.Split(zip), null, options)
            : Unpack(only, options with { FileName = zip.Files[0].Name }, depth);
        foreach (var item in items)
            yield return item;
    }

    private static IEnumerable<ReadItem> Decode(PeekedStream bytes, ReadOptions options)
    {
        FormatRecognition.RefuseBinary(bytes.Head);
        return ReadText(new TextLines(new TextDecoder(bytes, options.Encoding)), options);
    }

    private static IEnumerable<ReadItem> ReadText(TextLines lines, ReadOptions options)
    {
        while (lines.Ahead(1) is ['\uFEFF', ..])
            lines.Take(1);
        var sample = lines.Sample(FormatRecognition.SampleLength);
        if (sample[..Math.Min(sample.Length, 512)].Count('\0') > 8)
            throw InputErrors.Malformed("the file is not text, nor text in gzip or zip");

        var format = options.Format == Format.Unspecified ? FormatRecognition.Of(sample, options.FileName) : options.Format;
        var pieces = format switch
        {
            Format.Unspecified or Format.Smiles or Format.Smarts => SmilesLinesReader.Split(lines, format, options),
            Format.Csv or Format.Tsv => TableReader.Split(lines, options),
            Format.Sdf => SdfReader.Split(lines, options),
            Format.Gspan => GspanReader.Split(lines, options),
            Format.Gfu => GfuReader.Split(lines, options),
            Format.Graphml => GraphMlReader.Split(lines),
            Format.JsonLines or Format.NodeLink => JsonReader.Split(lines, options),
            Format.Tu => throw InputErrors.Malformed("a TU data set is a folder, or a zip archive of its files"),
            _ => throw new GraphSieveException(Fault.InvalidArgument, $"{(int)format} is not a format of this release", "format"),
        };
        return Parse(pieces, lines, options);
    }

    private static IEnumerable<ReadItem> Parse(IEnumerable<Piece> pieces, TextLines? lines, ReadOptions options)
    {
        var review = new FileReview(options);
        return PieceParser.Parse(pieces).Select(item => review.Review(item, lines is { GuessedEncoding: true }));
    }
}
