using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads a molfile or an SD file. A record is placed by its counts line, not by counting lines from its start, so a
/// blank line too many or too few does no harm.
/// </summary>
internal static class SdfReader
{
    private const int HeaderLines = 3;

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        for (long start = lines.Line; TakeRecord(lines) is { } text; start = lines.Line)
        {
            if (!Blanks.Trim(text.AsSpan()).IsEmpty)
                yield return Piece.Of(start, text, options, Parse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string? TakeRecord(TextLines lines)
    {
        if (!lines.PeekLine(out var line))
            return null;
        lines.Keep();
        while (lines.PeekLine(out line) && !SdfSyntax.IsRecordEnd(line))
            lines.SkipLine();
        string text = lines.TakeKept();
        lines.SkipLine();
        return text;
    }

    private static Entry Parse(string text, ReadOptions options)
    {
        List<string> lines = [];
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
            lines.Add(Blanks.TakeLine(ref rest).TrimStart('\uFEFF').ToString());

        int counts = FindCountsLine(lines);
        List<string> molfile = [.. Header(lines[..counts])];
        List<int> lineOf = [1, 1, 1];
        int next = counts;
        for (; next < lines.Count && !SdfSyntax.IsFieldHeader(lines[next]) && !EndsTable(molfile); next++)
        {
            // An alias's text has a line of its own, which may be blank.
            if (Blanks.Trim(lines[next]).Length > 0 || molfile[^1].StartsWith("A  ", StringComparison.Ordinal))
            {
                molfile.Add(lines[next]);
                lineOf.Add(next + 1);
            }
        }

        var entry = StructureEntries.Of(ReadTable(molfile, lineOf), string.Join('\n', molfile) + "\n", Notation.Molfile, options);
        var fields = SdfFields.Read(lines, next);
        return entry.With(IdOf(molfile[0], fields, options), [.. fields.Select(SdfFields.Typed)]) with
        {
            FileWarning = options.IdColumn is "" or ColumnNames.NoColumn || SdfFields.Named(fields, options.IdColumn) is not null
                ? null
                : $"a record has no data field '{options.IdColumn}', and so no id",
        };
    }

    private static bool EndsTable(List<string> molfile) => molfile.Count > HeaderLines && SdfSyntax.IsTableEnd(molfile[^1]);

    private static int FindCountsLine(List<string> lines)
    {
        if (lines.Find(line => line.Length > 0) is { } first && (first is ['$', 'R', 'X', 'N', ..] or ['$', 'R', 'D', 'F', ..]))
            throw InputErrors.Malformed("this is a reaction, and only molecules can be read");
        int counts = lines.FindIndex(line => SdfSyntax.IsCountsLine(line));
        if (counts < 0 || lines[..counts].Exists(line => SdfSyntax.IsTableEnd(line)))
        {
            counts = lines.Count > HeaderLines && SdfSyntax.IsBareCountsLine(lines[HeaderLines])
                ? HeaderLines
                : lines.FindIndex(0, Math.Min(lines.Count, 2 * HeaderLines), line => SdfSyntax.IsBareCountsLine(line));
        }

        return counts >= 0 ? counts : throw InputErrors.Malformed("the record has no counts line, which ends in V2000 or V3000");
    }

    /// <summary>The title, the program's line and the comment, out of however many lines stand before the counts.</summary>
    private static string[] Header(List<string> lines)
    {
        int program = lines.FindLastIndex(line => SdfSyntax.IsProgramLine(line));
        var filled = lines.FindAll(line => Blanks.Trim(line).Length > 0);
        if (filled.Count > HeaderLines)
            throw InputErrors.Malformed($"{filled.Count} lines stand before the counts line, where a molfile's header has 3");
        if (program >= 0)
        {
            string title = lines[..program].Find(filled.Contains) ?? "";
            return [title, lines[program], lines[(program + 1)..].Find(filled.Contains) ?? ""];
        }

        if (lines.Count == HeaderLines)
            return [.. lines];

        // A program's line starts with two spaces where the user's initials would be.
        string[] padded = filled is [[' ', ' ', ..], ..] and { Count: < HeaderLines }
            ? ["", .. filled, ""]
            : [.. filled, "", "", ""];
        return padded[..HeaderLines];
    }

    private static Structure ReadTable(List<string> molfile, List<int> lineOf)
    {
        try
        {
            return Molfile.Read(molfile);
        }
        catch (GraphSieveException error) when (error.Line > 0)
        {
            throw error.AtLine(lineOf[Math.Min(error.Line, lineOf.Count) - 1]);
        }
    }

    private static string IdOf(string title, OrderedDictionary<string, string> fields, ReadOptions options)
    {
        if (options.IdColumn.Length > 0)
            return SdfFields.Named(fields, options.IdColumn) ?? "";
        if (Blanks.Trim(title) is { Length: > 0 } id)
            return id;
        var named = fields.Where(field => ColumnNames.IdRank(field.Key) >= ColumnNames.UsualId && field.Value.Length > 0);
        return named.OrderByDescending(field => ColumnNames.IdRank(field.Key)).FirstOrDefault().Value ?? "";
    }
}
