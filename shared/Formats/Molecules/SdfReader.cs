using System.Runtime.CompilerServices;

namespace GraphSieve.Formats;

/// <summary>Cuts a molfile or an SD file into its records.</summary>
internal static class SdfReader
{
    private const int SampleLength = 1 << 18, SampleRecords = 100;

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        string sample = lines.Sample(SampleLength).ToString();
        bool isCut = lines.Ahead(sample.Length + 1).Length > sample.Length;
        return EndsQuotedMolfile(sample) && TableLayout.Find(lines, options) is { HasMolfiles: true } table
            ? TableReader.Split(lines, table, options)
            : SplitRecords(lines, new SdfColumns(FirstRecords(sample, isCut), options));
    }

    /// <summary>A table with a column of molfiles is taken for an SD file, unless its name says what it is.</summary>
    private static bool EndsQuotedMolfile(ReadOnlySpan<char> sample) =>
        sample.IndexOf("M  END") is >= 0 and var end && sample[(end + "M  END".Length)..].TrimStart() is ['"', ..];

    private static List<string> FirstRecords(string sample, bool isCut)
    {
        // Most such texts are one molfile, from a query or a message, and have nothing to show.
        if (!sample.Contains("$$$$", StringComparison.Ordinal))
            return [];
        using var lines = new TextLines(sample);
        List<string> records = [];
        while (records.Count < SampleRecords && TakeRecord(lines) is { } text && !(isCut && lines.Ahead(1).IsEmpty))
            records.Add(text);
        return records;
    }

    private static IEnumerable<Piece> SplitRecords(TextLines lines, SdfColumns columns)
    {
        for (long start = lines.Line; TakeRecord(lines) is { } text; start = lines.Line)
        {
            if (!Blanks.Trim(text.AsSpan()).IsEmpty)
                yield return new Piece(start, text.Length, () => columns.Read(text)) { Original = new(FileLayout.Sdf, text) };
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
}
