using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// What there is to say of a file and not of one record, such as that a README was skipped. Only a record can carry a
/// warning, so each note joins the next good record, or else the last record. One thread cuts the file and takes its items.
/// </summary>
internal sealed class FileNotes
{
    private const int MaxNotes = 100, MaxNamed = 20;

    private readonly List<string> waiting = [], skipped = [];
    private readonly HashSet<string> said = [], guessed = [];
    private (string Member, TextLines? Lines) text = ("", null);
    private int skippedCount;

    public void Add(string note)
    {
        if (said.Count < MaxNotes && said.Add(note))
            waiting.Add(note);
    }

    /// <summary>Notes a file of an archive that is not read.</summary>
    public void Skip(string member)
    {
        if (++skippedCount <= MaxNamed)
            skipped.Add(member);
    }

    /// <summary>Notes the text that is read from now on.</summary>
    public void Start(string member, TextLines lines)
    {
        if (text.Lines is { GuessedEncoding: true })
            guessed.Add(text.Member);
        text = (member, lines);
    }

    public bool GuessedEncoding(string member) =>
        (text.Lines is { GuessedEncoding: true } && member == text.Member) || (guessed.Count > 0 && guessed.Contains(member));

    public IEnumerable<ReadItem> AddTo(IEnumerable<ReadItem> items)
    {
        // An item of an archive waits for the next, since a file may be skipped after the last.
        ReadItem? held = null;
        GraphSieveException? failure = null;
        using var source = items.GetEnumerator();
        while (source.TryMoveNext(ref failure))
        {
            if (held is not null)
                yield return held;
            var item = waiting.Count > 0 && source.Current.Entry is not null ? Carrying(source.Current) : source.Current;
            held = item.Member.Length > 0 ? item : null;
            if (held is null)
                yield return item;
        }

        if (skippedCount > 0)
            waiting.Add(SkippedNote());
        if (held is not null)
            yield return waiting.Count > 0 ? Carrying(held) : held;
        if (failure is not null)
            throw failure;
        if (skippedCount > 0 && waiting.Count > 0)
            throw InputErrors.Malformed($"no file holds graphs or molecules; {waiting[^1]}");
    }

    private string SkippedNote()
    {
        string names = string.Join(", ", skipped.Select(InputErrors.QuotePath)) + (skippedCount > MaxNamed ? ", ..." : "");
        return skippedCount == 1
            ? $"skipped {names}, which is not a data file"
            : $"skipped {skippedCount} files that are not data files: {names}";
    }

    private ReadItem Carrying(ReadItem item)
    {
        string[] notes = [.. waiting];
        waiting.Clear();
        return item.Error is { } error
            ? item with { Error = new(error.Fault, $"{error.Message}; also, {string.Join("; ", notes)}", error.Field) }
            : item with { Entry = notes.Aggregate(item.Entry!, (entry, note) => entry.WithWarningOfFile(note)) };
    }
}
