namespace GraphSieve.Formats;

/// <summary>
/// The apostrophe that keeps a cell text: a spreadsheet does not run it as a formula, and the table reader neither trims
/// it nor gives it a type. Only an apostrophe that could be a guard is taken off, so 'tis stays as it is, and so
/// does a quoted sign such as ChEMBL's '='.
/// </summary>
internal static class CellGuard
{
    /// <param name="keepType">Also guard text that would be read as a number, a boolean or an absent value.</param>
    public static string Add(string text, bool keepType)
    {
        bool needed = keepType ? CouldNeedGuard(text) : IsUnsafe(text);

        // A sign and an apostrophe make no formula, and a guard would turn them into a quoted sign.
        return (needed || IsGuarded(text)) && !IsSignAndQuote(text) ? "'" + text : text;
    }

    public static bool IsGuarded(string cell) =>
        cell is ['\'', ..] && CouldNeedGuard(cell.AsSpan().TrimStart('\'')) && !IsSignAndQuote(cell.AsSpan(1));

    /// <summary>The text that a cell stands for: without its guard, or else trimmed.</summary>
    public static string Remove(string cell) => IsGuarded(cell) ? cell[1..] : Blanks.Trim(cell);

    private static bool CouldNeedGuard(ReadOnlySpan<char> text) => text.IsEmpty || IsUnsafe(text) || CellValues.LooksTyped(text);

    private static bool IsSignAndQuote(ReadOnlySpan<char> text) =>
        text is ['=' or '<' or '>' or '~' or '+' or '-', .. var rest] && rest is "'" or "='" or ">'" or "<'";

    private static bool IsUnsafe(ReadOnlySpan<char> text) =>
        !text.IsEmpty && (text[0] is '=' or '+' or '-' or '@' || Blanks.Is(text[0]) || Blanks.Is(text[^1]));
}
