using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Writes the records that a job gives, each with values that the job adds, such as its distance. A table's header, and a name
/// for an added value that no property has, depend on every record. So the records wait in a spool until the end.
/// </summary>
public sealed class ResultFile(Format format) : IDisposable
{
    // Two entries for each record: itself, and a record whose properties are the added values.
    private readonly Spool spool = new();
    private readonly OrderedDictionary<string, bool> propertyNames = [], addedNames = [];
    private bool hasPlainGraphs;

    /// <summary>The names of added values that a table has even if it has no rows.</summary>
    public IReadOnlyList<string> Added { get; init; } = [];

    /// <summary>The properties that the user named. They come first, in this order.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>
    /// Whether the file is to look like an export: a SMILES list has only ids, and a CSV header may have a name twice.
    /// </summary>
    public bool IsLikeExport { get; init; }

    /// <summary>Starts the name of an added value if a property has the plain name.</summary>
    public string ClashPrefix { get; init; } = "hit_";

    public long Count { get; private set; }

    public long Bytes => spool.End;

    /// <summary>The distance of a hit, and its similarity if that is wanted, as added values.</summary>
    public static IEnumerable<(string Name, Value Value)> ScoresOf(Hit hit, bool withSimilarity)
    {
        if (hit.HasDistance)
            yield return ("distance", new Value { Number = hit.Distance });
        if (hit.HasLowerBound)
            yield return ("lower_bound", new Value { Number = hit.LowerBound });
        if (hit.HasSimilarity && withSimilarity)
            yield return ("similarity", new Value { Number = hit.Similarity });
    }

    /// <param name="record">It loses its graph if the file has no use for that.</param>
    public void Add(Record record, params IEnumerable<(string Name, Value Value)> added)
    {
        // A text stands for its graph.
        if (record.Text.Length > 0)
            record.Graph = null;
        hasPlainGraphs |= record.Text.Length == 0;
        foreach (string name in record.Properties.Keys)
            propertyNames.TryAdd(name, true);
        var values = new Record();
        foreach (var (name, value) in added)
        {
            addedNames.TryAdd(name, true);
            values.Properties[name] = value;
        }

        spool.Add(record);
        spool.Add(values);
        Count++;
    }

    /// <summary>Returns what the format has dropped.</summary>
    public IReadOnlyList<string> WriteTo(Stream output, CancellationToken token)
    {
        var names = new OrderedDictionary<string, string>(
            Added.Union(addedNames.Keys).Select(name => KeyValuePair.Create(name, Unused(name))));
        bool dropsGraphs = hasPlainGraphs && RecordWriter.NeedsPropertyNames(format);
        var shape = new TableShape([.. names.Values, .. Columns.Union(propertyNames.Keys)])
        {
            HasStructures = !dropsGraphs,
            HasDistinctHeadings = !IsLikeExport,
        };
        using var writer = format is Format.Smiles or Format.Smarts && !IsLikeExport
            ? new FieldListWriter(format, RecordWriter.TextOver(output), [.. names.Values, .. Columns])
            : RecordWriter.Create(format, output, shape);
        using var entries = spool.Read(Record.Parser, 0, spool.End).GetEnumerator();
        while (entries.MoveNext())
        {
            token.ThrowIfCancellationRequested();
            var record = entries.Current;
            entries.MoveNext();
            foreach (var (name, value) in entries.Current.Properties)
                record.Properties[names[name]] = value;
            writer.Write(record.ToEntry().Record);
        }

        return dropsGraphs ? ["a table does not keep graphs; jsonl keeps everything", .. writer.Warnings] : writer.Warnings;
    }

    public void Dispose() => spool.Dispose();

    private string Unused(string name) => propertyNames.ContainsKey(name) ? Unused(ClashPrefix + name) : name;
}
