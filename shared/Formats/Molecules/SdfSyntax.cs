using System.Buffers;
using System.Text.RegularExpressions;

namespace GraphSieve.Formats;

/// <summary>The lines that give an SD file its shape.</summary>
internal static partial class SdfSyntax
{
    private static readonly SearchValues<char> Counts = SearchValues.Create("0123456789 ");

    public static bool IsRecordEnd(ReadOnlySpan<char> line) => Blanks.Trim(line) is "$$$$";

    public static bool IsTableEnd(ReadOnlySpan<char> line) => line is ['M', ' ', ..] && Blanks.Trim(line[1..]) is "END";

    /// <summary>A line such as <c>&gt; 25 &lt;NAME&gt; (7)</c>. A value such as <c>&gt;100</c> is none.</summary>
    public static bool IsFieldHeader(ReadOnlySpan<char> line) =>
        line is ['>', ..] && line.IndexOf('<') is > 0 and var open && line[open..].Contains('>');

    /// <summary>
    /// A field's header with nothing in it that the CTfile specification does not allow there. A value such as
    /// <c>&gt;10 &lt;LOQ&gt; nM</c> is none.
    /// </summary>
    public static bool IsStrictFieldHeader(ReadOnlySpan<char> line) => IsFieldHeader(line) && StrictFieldHeader().IsMatch(line);

    /// <summary>The line with the numbers of atoms and bonds, which ends in the version.</summary>
    public static bool IsCountsLine(ReadOnlySpan<char> line) =>
        line.TrimEnd() is [_, _, _, _, .., 'V' or 'v', '2' or '3', '0', '0', '0'] and var whole
        && !whole[..^5].ContainsAnyExcept(Counts);

    /// <summary>A counts line of the oldest files, which have no version: numbers in fields of three characters.</summary>
    public static bool IsBareCountsLine(ReadOnlySpan<char> line) =>
        line is [' ', _, not ' ', _, _, not ' ', ..] or [_, _, not ' ', _, _, not ' ', ' ', ' ', ..]
            && !line.ContainsAnyExcept(Counts);

    /// <summary>
    /// The header's second line, which says 2D or 3D after the program's name and the date. In a molfile with no title that
    /// was trimmed, it lacks its leading spaces: two as a rule, and five from RDKit.
    /// </summary>
    public static bool IsProgramLine(ReadOnlySpan<char> line) =>
        HasDimension(line, 20) || HasDimension(line, 18) || HasDimension(line, 15);

    [GeneratedRegex(@"^>(?>\s+(DT)?\d+|\s*\([^()<>]*\))*\s*<.*>(?>\s*\([^()<>]*\)|\s+(DT)?\d+|\s+FROM ARCHIVES)*\s*$")]
    private static partial Regex StrictFieldHeader();

    private static bool HasDimension(ReadOnlySpan<char> line, int column) =>
        line.Length > column && line[column..] is ['2' or '3', 'D'] or ['2' or '3', 'D', ' ', ..]
        && !line[(column - 10)..column].ContainsAnyExcept(Counts);
}
