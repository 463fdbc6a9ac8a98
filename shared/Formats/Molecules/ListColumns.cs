using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// What follows the structure in a list with no header: a name, and any further fields after tabs. The first lines show
/// whether the names are ids. Any thread may read a line with it.
/// </summary>
internal sealed class ListColumns
{
    private const string NameColumn = "2";

    private readonly ReadOptions options;
    private readonly Notation notation;

    // The most tabs on a line that has a name. A line with more uses them to line up. On another, two tabs in a row after
    // the structure mean that it has no name.
    private readonly int tabs;

    // What the names are, if they are no ids.
    private readonly string? nonIds;

    /// <param name="sample">The first lines, trimmed, or none for a line on its own.</param>
    public ListColumns(List<string> sample, Notation notation, ReadOptions options)
    {
        (this.options, this.notation) = (options, notation);
        if (options.IdColumn is not ("" or NameColumn or ColumnNames.NoColumn) && sample.Count > 0)
            throw ColumnNames.Missing(options.IdColumn, [], "id_column");
        foreach (string line in sample)
            tabs = Math.Max(tabs, line.Split('\t') is [_, not "", ..] fields ? fields.Length - 1 : 0);

        // Alerts share names and are numbered in any way, and a repeated name loses none of them.
        if (options is { IdColumn: "", AsQueries: false } && notation == Notation.Smiles && sample.Count > 0)
            nonIds = IdShape.NonIds(sample.Select(Split).Select(line => (line.Fields is [var name, ..] ? name : "", line.Text)));
    }

    /// <summary>Reads a trimmed line.</summary>
    public Entry Read(string line)
    {
        var (text, fields) = Split(line);
        var entry = StructureEntries.Read(text, notation, options);
        if (notation == Notation.Smarts && !options.WantsSmarts)
            entry = entry.WarnOfGuessedSmarts();
        if (fields.Length == 0)
            return entry;

        List<KeyValuePair<string, PropertyValue>> properties = [];
        for (int field = nonIds is null ? 1 : 0; field < fields.Length; field++)
        {
            if (fields[field].Length == 0)
                continue;
            var (name, value) = (ColumnNames.Unnamed(field + 1), CellValues.Read(fields[field]));
            entry = entry.WarnOnce(CellValues.Doubt(value, "column", name, isNumeric: false));
            properties.Add(new(name, value));
        }

        if (nonIds is not null)
        {
            return entry.With("", properties).WarnOnce(
                $"the names look like {nonIds}, so they are the property {ColumnNames.Unnamed(1)} and not ids; "
                + $"to take them as ids, choose the id column {NameColumn}");
        }

        entry = entry.With(fields[0], properties);
        return entry.HasPlaceholderId(options) ? entry.WithIdAsProperty("name") : entry;
    }

    private (string Text, string[] Fields) Split(string line)
    {
        var rest = line.AsSpan();
        string text = line[..ListLines.TakeStructure(ref rest).Length];
        if (rest.IsEmpty)
            return (text, []);
        bool lacksName = rest is ['\t', '\t', ..] && rest.Count('\t') <= tabs;
        string[] fields = (lacksName ? rest[1..] : Blanks.Trim(rest)).ToString().Split('\t');
        foreach (ref string field in fields.AsSpan())
            field = Blanks.Trim(field);
        return (text, fields);
    }
}
