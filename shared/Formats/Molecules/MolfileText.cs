using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// One molfile, cut out of an SD record or a table's cell. It is placed by its counts line, not by counting lines from the
/// start, so a blank line too many or too few does no harm.
/// </summary>
internal sealed class MolfileText
{
    private const int HeaderLines = 3;

    // In a V2000 atom line, the element follows three coordinates of ten characters each.
    private const int CoordinatesLength = 30;

    private readonly List<string> record = [], molfile;
    private readonly List<int> lineOf = [1, 1, 1];
    private readonly int end;

    public MolfileText(string text)
    {
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
            record.Add(Blanks.TakeLine(ref rest).TrimStart('\uFEFF').ToString());

        end = FindCountsLine(record);
        molfile = [.. Header(record[..end])];
        for (; end < record.Count && !SdfSyntax.IsFieldHeader(record[end]) && !EndsTable(molfile); end++)
        {
            // An alias's text has a line of its own, which may be blank.
            if (Blanks.Trim(record[end]).Length > 0 || molfile[^1].StartsWith("A  ", StringComparison.Ordinal))
            {
                molfile.Add(record[end]);
                lineOf.Add(end + 1);
            }
        }
    }

    public string Title => Blanks.Trim(molfile[0]);

    /// <summary>A text that conformers of one molecule share, if they are in V2000.</summary>
    public string WithoutCoordinates => string.Concat(molfile.Skip(HeaderLines + 1).Select(
        line => line is not ['M', ..] && line.Length > CoordinatesLength ? line[CoordinatesLength..] : line));

    /// <summary>Whether a cell's text is a molfile.</summary>
    public static bool IsOne(ReadOnlySpan<char> text)
    {
        for (var rest = text.ContainsAny('\r', '\n') ? text : []; !rest.IsEmpty;)
        {
            var line = Blanks.TakeLine(ref rest);
            if (SdfSyntax.IsCountsLine(line) || SdfSyntax.IsTableEnd(line))
                return true;
        }

        return false;
    }

    public Entry Read(ReadOptions options) =>
        StructureEntries.Of(ReadTable(), string.Join('\n', molfile) + "\n", Notation.Molfile, options);

    /// <summary>The data fields that follow the molfile.</summary>
    public OrderedDictionary<string, string> ReadFields() => SdfFields.Read(record, end);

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

    private Structure ReadTable()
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
}
