using System.Buffers;
using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>The sign that stands before a number's fraction. The other one may group thousands.</summary>
internal enum DecimalSign
{
    /// <summary>Nothing tells: only a number with no comma is read.</summary>
    Unknown,
    Point,
    Comma,

    /// <summary>Whichever a number has last.</summary>
    Either,
}

/// <summary>Gives the text of a cell or data field its type.</summary>
internal static class CellValues
{
    // A double holds every whole number of 15 digits. A longer one is a code, which must keep each digit.
    private const int ExactDigits = 15;
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> NumberCharacters =
        SearchValues.Create("0123456789+-\u2212.,eE' \u00A0\u202F\u2019");

    public static PropertyValue Read(string text, DecimalSign sign = DecimalSign.Unknown) =>
        ReadNumber(text, sign) is { } number ? PropertyValue.Of(number)
        : ReadFlag(text) is { } flag ? PropertyValue.Of(flag)
        : PropertyValue.Of(text);

    /// <summary>Whether some table would make a number or a boolean of this text.</summary>
    public static bool LooksTyped(ReadOnlySpan<char> text) =>
        ReadFlag(text) is not null || (ReadNumber(text, DecimalSign.Point) ?? ReadNumber(text, DecimalSign.Comma)) is not null;

    /// <summary>What a spreadsheet puts in a cell that it cannot work out. It starts as a comment does, and is none.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is "#N/A" or "#NAME?" or "#VALUE!" or "#REF!" or "#DIV/0!" or "#NUM!" or "#NULL!";

    public static bool AreMostlyNumbers(IEnumerable<string> cells, DecimalSign sign) =>
        cells.Sum(cell => ReadNumber(cell, sign) is null ? -1 : 1) > 0;

    /// <summary>A warning if the value stayed text where a filter on numbers is likely to be used, or else null.</summary>
    /// <param name="holder">What the value is in: "column" or "field".</param>
    /// <param name="isNumeric">Whether most of the holder's values are numbers.</param>
    public static string? Doubt(PropertyValue value, string holder, string name, bool isNumeric) =>
        value.Type != PropertyType.Text ? null
        : LooksTyped(value.Text) ? $"{holder} {InputErrors.Quote(name)} has numbers whose comma or point could mean two things, "
            + "and they were kept as text; write them with a decimal point and no thousands mark"
        : isNumeric ? $"{holder} {InputErrors.Quote(name)} is mostly numbers, but here and perhaps later it has text, "
            + "which a filter on numbers does not match"
        : null;

    /// <summary>The number, or null for anything else. A leading zero, as in 007, marks a code.</summary>
    public static double? ReadNumber(ReadOnlySpan<char> text, DecimalSign sign)
    {
        if (text.Length is 0 or > LongestNumber || text.ContainsAnyExcept(NumberCharacters))
            return null;
        if (sign == DecimalSign.Either)
            sign = text.LastIndexOf(',') > text.LastIndexOf('.') ? DecimalSign.Comma : DecimalSign.Point;
        bool negative = text[0] is '-' or '\u2212';
        var digits = negative || text[0] == '+' ? text[1..] : text;
        if (digits is ['0', >= '0' and <= '9', ..])
            return null;

        int end = digits.IndexOfAny(sign == DecimalSign.Comma ? ',' : '.', 'e', 'E');
        var whole = end < 0 ? digits : digits[..end];
        Span<char> plain = stackalloc char[LongestNumber];
        int length = Ungroup(whole, plain);
        if (length < 0 || (length < whole.Length && sign == DecimalSign.Unknown) || (end < 0 && length > ExactDigits))
            return null;
        foreach (char next in digits[whole.Length..])
        {
            if (next == (sign == DecimalSign.Comma ? '.' : ','))
                return null;
            plain[length++] = next == ',' ? '.' : next;
        }

        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Unsigned, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? negative ? -value : value
            : null;
    }

    /// <summary>The text that <see cref="Read"/> makes this value of again, unless it is a string that looks typed.</summary>
    public static string Write(PropertyValue value) => value.Type == PropertyType.Number && Math.Abs(value.Number) >= 1e15
        ? value.Number.ToString("E16", CultureInfo.InvariantCulture)
        : value.ToString();

    private static bool? ReadFlag(ReadOnlySpan<char> text) =>
        text.Equals("true", StringComparison.OrdinalIgnoreCase) ? true
        : text.Equals("false", StringComparison.OrdinalIgnoreCase) ? false
        : null;

    /// <summary>Copies the digits and returns their count, or -1 if what lies between them does not group thousands.</summary>
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first >= 0 && (first is 0 or > 3 || whole[0] == '0' || whole[first] is '+' or '-' or '\u2212'))
            return -1;
        int length = 0;
        for (int at = 0; at < whole.Length; at++)
        {
            bool betweenGroups = first >= 0 && (whole.Length - at) % 4 == 0;
            if (betweenGroups ? at < first || whole[at] != whole[first] : !char.IsAsciiDigit(whole[at]))
                return -1;
            if (!betweenGroups)
                digits[length++] = whole[at];
        }

        return length;
    }
}
