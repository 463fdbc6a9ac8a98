namespace GraphSieve.Formats;

/// <summary>Reads the attributes that NetworkX writes after an edge, such as <c>{'label': 'x', 'weight': 1.5}</c>.</summary>
internal static class PythonDictionary
{
    /// <param name="text">Empty, or a dictionary with its braces.</param>
    public static Dictionary<string, string> Read(ReadOnlySpan<char> text, int line)
    {
        var attributes = AttributedGraph.NoAttributes();
        for (var rest = text.IsEmpty ? text : text[1..^1]; !Blanks.Trim(rest).IsEmpty;)
        {
            var key = TakeUpTo(':', ref rest);
            var value = TakeUpTo(',', ref rest);
            if (key.IsEmpty || value.IsEmpty)
                throw InputErrors.Malformed($"expected the likes of {{'weight': 1.5}}, not {InputErrors.Quote(text)}", line);
            if (TextOf(value) is { Length: > 0 } written)
                attributes[TextOf(key)] = written;
        }

        return attributes;
    }

    private static string TextOf(ReadOnlySpan<char> value) => value switch
    {
        ['\'', .., '\''] or ['"', .., '"'] => value[1..^1].ToString().Replace(@"\\", @"\", StringComparison.Ordinal),
        "True" or "False" => value.ToString().ToLowerInvariant(),
        "None" => "",

        // NumPy's numbers print as np.float64(1.5).
        ['n', 'p', '.', .., ')'] when value.Count('(') == 1 => TextOf(value[(value.IndexOf('(') + 1)..^1]),
        _ => GraphWords.OfNumber(value.ToString()),
    };

    /// <summary>Takes the text up to a sign that is in no quotes or brackets, and the sign.</summary>
    private static ReadOnlySpan<char> TakeUpTo(char sign, scoped ref ReadOnlySpan<char> text)
    {
        int end = 0, depth = 0;
        for (char? quote = null; end < text.Length && (quote is not null || depth > 0 || text[end] != sign); end++)
        {
            char next = text[end];
            if (quote is null && next is '\'' or '"')
                quote = next;
            else if (quote is null)
                depth += next switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
            else if (next == '\\' && end + 1 < text.Length)
                end++;
            else if (next == quote)
                quote = null;
        }

        var taken = Blanks.Trim(text[..end]);
        text = text[Math.Min(end + 1, text.Length)..];
        return taken;
    }
}
