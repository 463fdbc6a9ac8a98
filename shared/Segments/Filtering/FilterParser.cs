using System.Globalization;
using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// Reads a filter such as <c>activity = CA and (weight &lt; 500 or not has "ring count")</c>. A name or a value with
/// spaces or symbols is quoted, with a quote inside it doubled. A bare value is a number or a boolean if it reads as one.
/// </summary>
public sealed class FilterParser
{
    private const string Symbols = "()=!<>,&|~\"'`";

    // A symbol comes before any other that it starts with.
    private static readonly (string Text, Relation Relation)[] Relations =
    [
        ("==", Relation.Equal), ("=", Relation.Equal), ("!=", Relation.NotEqual), ("<>", Relation.NotEqual),
        ("<=", Relation.AtMost), ("<", Relation.Less), (">=", Relation.AtLeast), (">", Relation.Greater),
        ("~", Relation.Contains), ("contains", Relation.Contains),
    ];

    private readonly string text;
    private int position;

    private FilterParser(string text) => this.text = text;

    /// <param name="depth">How deep the text stands in a larger filter.</param>
    public static PropertyFilter Parse(string text, int depth = 0)
    {
        var parser = new FilterParser(text);
        var filter = parser.ReadCombination(needsAll: false, depth);
        parser.SkipSpace();
        return parser.position == text.Length ? filter : throw parser.Expected("'and', 'or' or the end");
    }

    private PropertyFilter ReadCombination(bool needsAll, int depth)
    {
        List<PropertyFilter> operands = [];
        do
        {
            operands.Add(needsAll ? ReadTerm(depth) : ReadCombination(needsAll: true, depth));
            Limits.Check(operands.Count, Limits.FilterTerms, "terms in the filter");
        }
        while (needsAll ? Take("and") || Take("&&") : Take("or") || Take("||"));
        return operands.Count == 1 ? operands[0] : new PropertyFilter.Combination(needsAll, operands);
    }

    private PropertyFilter ReadTerm(int depth)
    {
        Limits.Check(depth, Limits.FilterDepth, "levels of nesting in the filter");
        if (Take("not") || Take("!"))
            return new PropertyFilter.Negation(ReadTerm(depth + 1));
        if (Take("("))
        {
            var inner = ReadCombination(needsAll: false, depth + 1);
            return Take(")") ? inner : throw Expected("')'");
        }

        if (Take("has"))
            return new PropertyFilter.Has(ReadWord("a property's name").Text);
        string name = ReadWord("a property's name").Text;
        if (Take("in"))
            return ReadList(name);
        foreach (var (symbol, relation) in Relations)
        {
            if (Take(symbol))
                return new PropertyFilter.Comparison(
                    name, relation, relation == Relation.Contains ? PropertyValue.Of(ReadWord("a value").Text) : ReadValue());
        }

        throw Expected("one of = != < <= > >= contains in");
    }

    private PropertyFilter.Combination ReadList(string name)
    {
        if (!Take("("))
            throw Expected("'('");
        List<PropertyFilter> choices = [];
        do
        {
            choices.Add(new PropertyFilter.Comparison(name, Relation.Equal, ReadValue()));
            Limits.Check(choices.Count, Limits.FilterTerms, "terms in the filter");
        }
        while (Take(","));
        return Take(")") ? new PropertyFilter.Combination(false, choices) : throw Expected("',' or ')'");
    }

    private PropertyValue ReadValue()
    {
        var (word, quoted) = ReadWord("a value");
        return quoted ? PropertyValue.Of(word)
            : bool.TryParse(word, out bool flag) ? PropertyValue.Of(flag)
            : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                && double.IsFinite(number) ? PropertyValue.Of(number)
            : PropertyValue.Of(word);
    }

    private (string Text, bool Quoted) ReadWord(string what)
    {
        SkipSpace();
        int start = position;
        while (IsWordCharacter(position))
            position++;
        if (position > start)
            return (text[start..position], false);
        if (position == text.Length || text[position] is not ('"' or '\'' or '`'))
            throw Expected(what);

        var word = new StringBuilder();
        for (char quote = text[position++]; ; word.Append(text[position++]))
        {
            if (position == text.Length)
                throw Expected($"a closing {quote}");
            if (text[position] == quote && (++position == text.Length || text[position] != quote))
                return (word.ToString(), true);
        }
    }

    private bool Take(string token)
    {
        SkipSpace();
        bool found = text.AsSpan(position).StartsWith(token, StringComparison.OrdinalIgnoreCase)
            && !(char.IsLetter(token[0]) && IsWordCharacter(position + token.Length));
        position += found ? token.Length : 0;
        return found;
    }

    private bool IsWordCharacter(int at) =>
        at < text.Length && !char.IsWhiteSpace(text[at]) && !Symbols.Contains(text[at], StringComparison.Ordinal);

    private void SkipSpace()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
            position++;
    }

    private GraphSieveException Expected(string what) =>
        new(Fault.MalformedInput, $"the filter needs {what} at character {position + 1}");
}
