using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>The one way in to every format.</summary>
public static class RecordReader
{
    /// <summary>The bytes to upload for a path. A folder becomes an archive of its files.</summary>
    public static Stream Open(string path) => InputFiles.Open(path);

    /// <summary>Reads a file, or the files of a folder.</summary>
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
    public static IEnumerable<ReadItem> Read(Stream stream, ReadOptions options)
    {
        using var bytes = new PeekedStream(stream);
        var notes = new FileNotes();
        var review = new FileReview(options);
        var pieces = new Unpacker(new ExpansionLimit(bytes), notes).Split(bytes, options);
        foreach (var item in notes.AddTo(PieceParser.Parse(pieces)))
            yield return review.Review(item, notes.GuessedEncoding(item.Member));
    }

    /// <summary>Reads text that holds exactly one record.</summary>
    public static Entry ReadOne(string text, ReadOptions options)
    {
        // Most queries are one SMILES string, and need none of what a file does.
        string line = Blanks.Trim(text);
        UnreadFormats.RefuseIdentifier(line);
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
        var review = new FileReview(options);
        var items = PieceParser.Parse(TextFormats.Split(lines, options)).Select(item => review.Review(item, false));
        return items.Take(2).ToList() switch
        {
            [] => throw InputErrors.Malformed("the text holds no graph, molecule or pattern"),
            [{ Error: { } error } refused, ..] => throw error.AtLine(refused.Line),
            [{ Entry: { } entry }] => entry,
            var two => throw InputErrors.Malformed("a second record starts here, and the text must hold one", two[1].Line),
        };
    }
}
