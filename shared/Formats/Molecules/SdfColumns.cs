using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Where an SD file has its ids, and which of its fields hold numbers, as its first records show. Any thread may read a
/// record with it.
/// </summary>
internal sealed class SdfColumns
{
    private const string TitleName = "title";

    private readonly ReadOptions options;
    private readonly HashSet<string> numeric;

    // What the titles are, if they are no ids.
    private readonly string? nonIds;

    // A field such as "ChEBI ID" whose values are all distinct. It stands in for a title that is no id.
    private readonly string? spareIds;

    public SdfColumns(IEnumerable<string> firstRecords, ReadOptions options)
    {
        this.options = options;
        List<(MolfileText Molfile, OrderedDictionary<string, string> Fields)> sample = [];
        foreach (string text in firstRecords)
        {
            try
            {
                var molfile = new MolfileText(text);
                sample.Add((molfile, molfile.ReadFields()));
            }
            catch (GraphSieveException)
            {
                // The record is refused when its turn comes.
            }
        }

        var fields = sample.SelectMany(record => record.Fields).GroupBy(field => field.Key, field => field.Value).ToList();
        numeric = [.. fields.Where(field => CellValues.AreMostlyNumbers(field, DecimalSign.Unknown)).Select(field => field.Key)];
        spareIds = fields.Find(field => ColumnNames.IdRank(field.Key) > 0 && field.Distinct().Count() == sample.Count)?.Key;
        if (options is { IdColumn: "", AsQueries: false } && sample.Count > 1)
            nonIds = IdShape.NonIds(sample.Select(record => (record.Molfile.Title, record.Molfile.WithoutCoordinates)));
    }

    public Entry Read(string text)
    {
        var molfile = new MolfileText(text);
        var entry = molfile.Read(options);
        var fields = molfile.ReadFields();
        List<KeyValuePair<string, PropertyValue>> properties = new(fields.Count);
        foreach (var (name, cell) in fields)
        {
            var value = CellValues.Read(cell);
            entry = entry.WarnOnce(CellValues.Doubt(value, "field", name, numeric.Contains(name)));
            properties.Add(new(name, value));
        }

        string title = molfile.Title;
        entry = entry.With(title, properties);
        if (options.IdColumn == ColumnNames.NoColumn)
            return title.Length == 0 ? entry : entry.WithIdAsProperty(TitleName);
        if (options.IdColumn.Length > 0)
            return WithChosenId(entry, fields);
        if (title.Length == 0)
            return WithId(entry, UsualId(fields));
        if (nonIds is null && !entry.HasPlaceholderId(options))
            return entry;
        string? spare = spareIds is null ? null : fields.GetValueOrDefault(spareIds);
        return WithId(entry.WithIdAsProperty(TitleName), UsualId(fields) ?? spare).WarnOnce(nonIds is null
            ? null
            : $"the titles look like {nonIds}, so they are the property {TitleName} and not ids; "
                + $"to take them as ids, choose the id column {TitleName}");
    }

    private static Entry WithId(Entry entry, string? id) => entry with { Record = entry.Record with { Id = id ?? "" } };

    private static string? UsualId(OrderedDictionary<string, string> fields) => fields
        .Where(field => ColumnNames.IdRank(field.Key) >= ColumnNames.UsualId && !IdShape.IsPlaceholder(field.Value))
        .OrderByDescending(field => ColumnNames.IdRank(field.Key))
        .FirstOrDefault().Value;

    private Entry WithChosenId(Entry entry, OrderedDictionary<string, string> fields) =>
        SdfFields.Named(fields, options.IdColumn) is { } id ? WithId(entry, id)
        : options.IdColumn.Equals(TitleName, StringComparison.OrdinalIgnoreCase) ? entry
        : WithId(entry, "").WarnOnce($"a record has no data field {InputErrors.Quote(options.IdColumn)}, and so no id");
}
