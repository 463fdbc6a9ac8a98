using System.Runtime.ExceptionServices;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Decides which records of a file a collection takes: those of its one kind, with ids and sizes that a store can hold. An
/// import and a search of a file both go through it, so they refuse the same records.
/// </summary>
/// <param name="kind">What the collection holds. If that is not settled, most of the first records decide.</param>
/// <param name="mismatch">Words the refusal of a record, from what the collection holds and what the record is.</param>
public sealed class Admission(RecordKind? kind, Func<RecordKind, RecordKind, GraphSieveException> mismatch)
{
    private const int SampleRecords = 200, SampleCharacters = 1 << 20;

    // No vertex, edge or property takes more bytes than this beside its text, nor any character more than three.
    private const int MaxOverhead = 64;

    public RecordKind? Kind => kind;

    /// <summary>The items of one file, with each record that cannot be taken turned into a refusal.</summary>
    /// <exception cref="GraphSieveException">If the file is of another kind, which gets one message for all.</exception>
    public IEnumerable<ReadItem> AdmitFile(IEnumerable<ReadItem> items)
    {
        using var rest = items.GetEnumerator();
        var (sample, failure) = TakeSample(rest);
        List<GraphRecord> records = [.. sample.Select(item => item.Entry?.Record).OfType<GraphRecord>()];
        if (records.Count > 0)
        {
            // In a tie, the kind of the first record wins.
            var usual = records.CountBy(record => record.Kind).MaxBy(counted => counted.Value).Key;
            kind ??= usual;
            if (!records.Exists(record => record.Kind == kind || CanBePattern(record)))
                throw mismatch(kind.Value, usual);
        }

        foreach (var item in sample)
            yield return Admit(item);
        failure?.Throw();
        while (rest.MoveNext())
            yield return Admit(rest.Current);
    }

    /// <summary>The item, or its refusal.</summary>
    public ReadItem Admit(ReadItem item)
    {
        if (item.Entry is not { Record: var record } entry)
            return item;
        try
        {
            CheckLimits(record);
            return (kind ??= record.Kind) == record.Kind ? item
                : CanBePattern(record) ? item with { Entry = AsPattern(entry) }
                : throw Mismatch(record);
        }
        catch (GraphSieveException error)
        {
            return item with { Entry = null, Error = error };
        }
    }

    /// <summary>A failure of the file is put off until the records before it have been given.</summary>
    private static (List<ReadItem> Items, ExceptionDispatchInfo? Failure) TakeSample(IEnumerator<ReadItem> items)
    {
        List<ReadItem> sample = [];
        try
        {
            for (long size = 0; sample.Count < SampleRecords && size < SampleCharacters && items.MoveNext();)
            {
                sample.Add(items.Current);

                // Only molecules and patterns share a format.
                if (items.Current.Entry?.Record is { } record)
                    size += record.Kind == RecordKind.Graph ? SampleCharacters : Characters(record);
            }

            return (sample, null);
        }
        catch (GraphSieveException error)
        {
            return (sample, ExceptionDispatchInfo.Capture(error));
        }
    }

    private static void CheckLimits(GraphRecord record)
    {
        if (record.Id.Length > 0)
            RecordIds.Check(record.Id, "id");

        // Encoding checks the sizes exactly, and only a large record can fail it.
        long parts = record.Graph.VertexCount + record.Graph.EdgeCount + record.Properties.Count + 1;
        long maxBytes = (3 * Characters(record)) + (parts * (MaxOverhead + (3 * Limits.LabelLength)));
        if (maxBytes > Limits.RecordBytes || record.Properties.Count > Limits.Properties)
            RecordCodec.Encode(record);
    }

    private static long Characters(GraphRecord record)
    {
        long count = record.Source.Length;
        for (int index = 0; index < record.Properties.Count; index++)
        {
            var (name, value) = record.Properties[index];
            count += name.Length + (value.Type == PropertyType.Text ? value.Text.Length : 0);
        }

        return count;
    }

    private static Entry AsPattern(Entry entry)
    {
        var options = new ReadOptions { Format = V1.Format.Sdf, Kind = RecordKind.Pattern };
        var pattern = RecordReader.ReadOne(entry.Record.Source, options);
        return entry with
        {
            Record = pattern.Record with { Id = entry.Record.Id, Properties = entry.Record.Properties },
            Pattern = pattern.Pattern,
        };
    }

    /// <summary>Among drawn queries, a drawing with no query feature is one more query.</summary>
    private bool CanBePattern(GraphRecord record) => kind == RecordKind.Pattern && record.Notation == Notation.Molfile;

    private GraphSieveException Mismatch(GraphRecord record)
    {
        var error = mismatch(kind!.Value, record.Kind);
        return record is { Kind: RecordKind.Pattern, Notation: Notation.Molfile }
            ? new(error.Fault, $"{error.Message}: this record has a query feature, such as a generic atom or a query bond")
            : error;
    }
}
