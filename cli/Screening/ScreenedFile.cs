using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>
/// The file of <c>--clean</c> or of <c>--flagged</c>. In the format of the input, it gets copies of the records as they come.
/// In any other, they are converted at the end.
/// </summary>
internal sealed class ScreenedFile : IDisposable
{
    private const string AlertsName = "alerts", ClashPrefix = "screen_";

    private readonly V1.Format format;
    private readonly bool namesAlerts;
    private readonly OutputFile output;
    private OriginalWriter? copies;
    private ResultFile? converted;

    public ScreenedFile(string flag, string path, bool namesAlerts)
    {
        (Path, format, this.namesAlerts) = (path, ResultFormats.Of(flag, path), namesAlerts);
        output = new OutputFile(path);
    }

    public string Path { get; }

    /// <summary>Is shown the input's first item, wherever that belongs.</summary>
    public void Start(ReadItem first, string inputPath)
    {
        if (!OriginalWriter.Suits(first, inputPath, format))
        {
            converted = new ResultFile(format) { Added = namesAlerts ? [AlertsName] : [], ClashPrefix = ClashPrefix };
            return;
        }

        copies = new OriginalWriter(output.Stream, namesAlerts ? AlertsName : null, ClashPrefix);
        copies.Start(first);
    }

    public void Add(ReadItem item, string id, string[] alerts)
    {
        string? names = namesAlerts ? string.Join("; ", alerts) : null;
        if (copies is not null)
        {
            copies.Write(item, names);
            return;
        }

        var record = item.Entry!.Record;
        var message = record.ToMessage(withGraph: record.Notation == Notation.None);
        (message.Id, message.Text, message.Format) = (id, record.Source, record.Notation.ToFormat());
        converted!.Add(message, names is null ? [] : [(AlertsName, new V1.Value { Text = names })]);
    }

    /// <summary>Writes what is left, and returns what the format has dropped. The file does not have its name yet.</summary>
    public IReadOnlyList<string> Finish(CancellationToken token)
    {
        copies?.Dispose();
        return converted?.WriteTo(output.Stream, token) ?? [];
    }

    public void Commit() => output.Commit();

    public void Dispose()
    {
        converted?.Dispose();
        output.Dispose();
    }
}
