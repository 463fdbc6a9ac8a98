using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>Cuts a file into pieces, through any layers of compression and archives. One serves one outermost file.</summary>
internal sealed class Unpacker(ExpansionLimit limit, FileNotes notes)
{
    private readonly HashSet<string> stems = [];

    public IEnumerable<Piece> Split(PeekedStream bytes, ReadOptions options) => Split(bytes, new Place("", 0), options);

    private IEnumerable<Piece> Split(PeekedStream bytes, Place place, ReadOptions options)
    {
        Limits.Check(place.Depth, InputLimits.Packing, "archives within archives");
        var head = bytes.Head;
        return FormatRecognition.IsTar(head) ? SplitMembers(TarInput.Files(bytes), place, options)
            : FormatRecognition.CompressionOf(head) is { } method
                ? SplitStream(() => new DecompressedStream(method, bytes, limit), place.Inside(""), options)
            : FormatRecognition.IsZip(head) ? SplitZip(bytes, place, options)
            : FormatRecognition.IsCompoundFile(head) ? new WorkbookReader(limit, notes, place.Member).SplitXls(bytes, options)
            : FormatRecognition.IsParquet(head) ? new ParquetTable(limit, notes).Split(bytes, options)
            : UnreadFormats.OfBytes(head) is { } error ? throw error
            : SplitText(bytes, place, options);
    }

    private IEnumerable<Piece> SplitStream(Func<Stream> open, Place place, ReadOptions options)
    {
        using var content = open();
        using var bytes = new PeekedStream(content);
        foreach (var piece in Split(bytes, place, options))
            yield return piece;
    }

    private IEnumerable<Piece> SplitText(PeekedStream bytes, Place place, ReadOptions options)
    {
        var lines = new TextLines(new TextDecoder(bytes, options.Encoding));
        notes.Start(place.Member, lines);
        var format = TextFormats.Find(lines, options);
        var pieces = TextFormats.Split(lines, format, options);
        bool isList = format is Format.Unspecified or Format.Smiles or Format.Smarts or Format.Csv or Format.Tsv;
        return place.Member.Length == 0 || isList || options.IdColumn.Length > 0 ? pieces : NameIfAlone(pieces, place.Member);
    }

    private IEnumerable<Piece> SplitZip(PeekedStream bytes, Place place, ReadOptions options)
    {
        using var zip = new ZipInput(bytes, limit);
        string[] paths = Array.ConvertAll(zip.Files, file => file.FullName);
        var pieces = WorkbookReader.IsWorkbook(paths) ? new WorkbookReader(limit, notes, place.Member).SplitXlsx(zip, options)
            : UnreadFormats.OfZip(paths) is { } error ? throw error
            : options.Format == Format.Tu || Array.Exists(zip.Files, TuReader.IsIndicator) ? SplitTuSet(zip, paths)
            : zip.Files is [var only] ? SplitStream(() => zip.Open(only), place.Inside(""), options with { FileName = only.Name })
            : SplitMembers(zip.Files.Select(file => new ArchiveMember(file.FullName, () => zip.Open(file))), place, options);
        foreach (var piece in pieces)
            yield return piece;
    }

    private IEnumerable<Piece> SplitTuSet(ZipInput zip, string[] paths)
    {
        string[] others = Array.FindAll(paths, path => FormatNames.OfFile(path) != Format.Unspecified);
        if (others.Length > 0)
            notes.Add($"only the TU data set of the archive is read, and not {ColumnNames.List(others)}");
        return TuReader.Split(zip);
    }

    /// <summary>A member that cannot be read is one refusal. Damage to the archive itself ends the reading.</summary>
    private IEnumerable<Piece> SplitMembers(IEnumerable<ArchiveMember> files, Place archive, ReadOptions options)
    {
        foreach (var (path, open) in files)
        {
            var place = archive.Inside(path);
            if (open is null || FileNames.IsNoData(path))
            {
                notes.Skip(place.Member);
                continue;
            }

            GraphSieveException? failure = null;
            using var pieces = SplitStream(open, place, options with { FileName = path }).GetEnumerator();
            while (pieces.TryMoveNext(ref failure))
                yield return pieces.Current with { Member = pieces.Current.Member ?? place.Member };
            if (failure is null)
                continue;
            limit.Check();
            if (FormatRecognition.IsNoData(failure) && FormatNames.OfFile(path) == Format.Unspecified)
                notes.Skip(place.Member);
            else
                yield return Piece.Refused(failure.Line, failure.AtLine(0)) with { Member = place.Member };
        }
    }

    /// <summary>Among many files, one that holds a single record with no id lends it its name.</summary>
    private IEnumerable<Piece> NameIfAlone(IEnumerable<Piece> pieces, string member)
    {
        using var source = pieces.GetEnumerator();
        if (!source.MoveNext())
            yield break;
        var first = source.Current;
        GraphSieveException? failure = null;
        bool more = source.TryMoveNext(ref failure);
        yield return more ? first : Named(first, stems.Add(FileNames.Stem(member)) ? FileNames.Stem(member) : member);
        for (; more; more = source.MoveNext())
            yield return source.Current;
        if (failure is not null)
            throw failure;
    }

    private static Piece Named(Piece piece, string name) => piece with
    {
        Parse = () => piece.Parse() is var entry && entry.Record.Id.Length > 0
            ? entry
            : entry with { Record = entry.Record with { Id = Blanks.Trim(name) } },
    };

    /// <param name="Member">The path inside the outermost file.</param>
    /// <param name="Depth">The layers around it.</param>
    private sealed record Place(string Member, int Depth)
    {
        public Place Inside(string path) =>
            new(Member.Length > 0 && path.Length > 0 ? $"{Member}/{path}" : Member + path, Depth + 1);
    }
}
