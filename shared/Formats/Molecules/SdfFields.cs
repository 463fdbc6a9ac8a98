using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads the data fields after a molfile. A value runs to the next header, with or without a blank line before it.
/// </summary>
internal static class SdfFields
{
    /// <summary>The values by name. Those of a repeated name are joined as lines, and an empty one is left out.</summary>
    public static OrderedDictionary<string, string> Read(List<string> lines, int start)
    {
        OrderedDictionary<string, List<string>> fields = [];
        List<string>? value = null;
        for (int index = start; index < lines.Count; index++)
        {
            string line = lines[index];
            if (SdfSyntax.IsTableEnd(line) || SdfSyntax.IsCountsLine(line))
                throw InputErrors.Malformed("a second molfile starts within the record; a '$$$$' line is missing", index + 1);
            if (NameOf(lines, index, value) is { } name)
            {
                if (!fields.TryGetValue(name, out value))
                    fields.Add(name, value = []);
                Limits.Check(fields.Count, Limits.Properties, "data fields");
            }
            else if (Blanks.Trim(line).Length > 0)
            {
                if (value is null)
                    throw InputErrors.Malformed($"expected a data field or '$$$$', not {InputErrors.Quote(line)}", index + 1);
                value.Add(line);
            }
        }

        OrderedDictionary<string, string> values = [];
        foreach (var (name, parts) in fields)
        {
            if (parts.Count > 0)
                values.Add(name, Blanks.Trim(string.Join('\n', parts)));
        }

        return values;
    }

    public static string? Named(OrderedDictionary<string, string> fields, string name) => fields.GetValueOrDefault(name)
        ?? fields.FirstOrDefault(field => field.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>The name of the field that starts on this line, or null if none does.</summary>
    /// <param name="value">The lines so far of the field before, if there is one.</param>
    private static string? NameOf(List<string> lines, int index, List<string>? value)
    {
        string line = lines[index];
        if (line is not ['>', ..])
            return null;

        // With no blank line before it, a header must be beyond doubt, and must not be the only value of the field before.
        bool afterBlank = value is null || Blanks.Trim(lines[index - 1]).Length == 0;
        bool isWholeValue = value is [] && (index + 1 == lines.Count || Blanks.Trim(lines[index + 1]).Length == 0);
        if (afterBlank ? SdfSyntax.IsFieldHeader(line) : SdfSyntax.IsStrictFieldHeader(line) && !isWholeValue)
            return line[(line.IndexOf('<') + 1)..line.LastIndexOf('>')];

        // The oldest files number their fields, as in "> DT7".
        return afterBlank && line.StartsWith("> ", StringComparison.Ordinal) ? Blanks.Trim(line[1..]) : null;
    }
}
