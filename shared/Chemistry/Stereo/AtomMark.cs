using System.Text;
using System.Text.RegularExpressions;

namespace GraphSieve.Chemistry;

/// <summary>The tetrahedral mark of an atom in brackets, in SMILES or SMARTS.</summary>
/// <param name="HasHydrogen">Whether the brackets also give a hydrogen, which is then one of the ligands.</param>
/// <param name="MayBeOpen">Whether a <c>?</c> follows the mark.</param>
internal readonly partial record struct AtomMark(bool IsClockwise, bool HasHydrogen, bool MayBeOpen)
{
    /// <summary>Reads from an opening bracket through the closing one.</summary>
    /// <param name="marks">Is told of a mark that cannot be matched.</param>
    public static AtomMark? Read(Cursor cursor, StereoMarks marks)
    {
        var rest = cursor.Text.AsSpan(++cursor.Position);
        var text = rest[..rest.IndexOf(']')];
        if (text.Contains('$'))
            text = ReadWithoutRecursion(cursor, marks);
        else
            cursor.Position += text.Length + 1;
        if (text.IndexOf('@') is not (>= 0 and int at))
            return null;
        if (text.ContainsAny(',', '!') && !IsUnconditional(text.ToString()))
        {
            marks.HasConditionalMarks = true;
            return null;
        }

        var after = text[(at + 1)..];
        if (after is ['A', 'L', ..] or ['S', 'P', ..] or ['T', 'B', ..] or ['O', 'H', ..])
        {
            marks.HasOtherKinds = true;
            return null;
        }

        return new AtomMark(after is ['@', ..] or ['T', 'H', '2', ..], HydrogenCount().IsMatch(text), after.Contains('?'));
    }

    private static string ReadWithoutRecursion(Cursor cursor, StereoMarks marks)
    {
        var outer = new StringBuilder();
        for (int brackets = 1, parentheses = 0; brackets > 0; cursor.Position++)
        {
            char next = cursor.Current;
            brackets += next == '[' ? 1 : next == ']' ? -1 : 0;
            parentheses += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (parentheses == 0)
                outer.Append(next);

            // Outside an atom's brackets, '@' is a ring bond.
            else if (next is '/' or '\\' || (next == '@' && cursor.Text.AsSpan(0, cursor.Position) is var before
                && before[before.LastIndexOfAny('[', ']', '(')] == '['))
                marks.HasConditionalMarks = true;
        }

        return outer.ToString();
    }

    /// <summary>Whether every atom that passes the expression has one and the same mark.</summary>
    private static bool IsUnconditional(string text) =>
        Mark().Matches(text).Select(match => match.Value).Distinct().ToList() is [['@', ..]]
        && text.Split(';').Any(part => part.Split(',').All(alternative => alternative.Contains('@')));

    [GeneratedRegex(@"!*@(@|TH[12])?\??")]
    private static partial Regex Mark();

    /// <summary>An H that is no part of an element's symbol or of <c>@TH</c>, and is neither negated nor counted as 0.</summary>
    [GeneratedRegex("(?<![T!])H(?![0efgos])")]
    private static partial Regex HydrogenCount();
}
