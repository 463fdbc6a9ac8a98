using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>Does what needs the whole file in view: it settles repeated ids, and gives the warnings that are said once.</summary>
internal sealed class FileReview(ReadOptions options)
{
    private const int MaxFileWarnings = 100;

    // Marks a place as a position. A line would not say which file of an archive is meant.
    private const uint IsPosition = 1u << 31;

    private readonly HashSet<string> said = [];
    private IdRegister? firstPlaces;

    public ReadItem Review(ReadItem item, bool guessedEncoding)
    {
        if (item.Entry is not { } entry)
            return item;
        foreach (string warning in entry.FileWarning?.Split('\n') ?? [])
        {
            if (said.Count < MaxFileWarnings && said.Add(warning))
                entry = entry.WithWarningOfFile(warning);
        }

        if (guessedEncoding && said.Add(nameof(guessedEncoding)))
        {
            entry = entry.WithWarningOfFile(
                "the file is not UTF-8, and was read as Windows-1252; if that is wrong, name its encoding");
        }

        if (entry.Record.Id.Length > 0 && options.IdColumn == ColumnNames.NoColumn)
            entry = entry.WithIdAsProperty("name");
        item = ReferenceEquals(entry, item.Entry) ? item : item with { Entry = entry };
        bool mayRepeat = options is { AsQueries: true, RepeatedIds: RepeatedIds.Unspecified };
        return entry.Record.Id.Length == 0 || mayRepeat ? item : CheckId(item, entry);
    }

    private ReadItem CheckId(ReadItem item, Entry entry)
    {
        string id = entry.Record.Id;
        if (!(firstPlaces ??= new IdRegister()).TryGet(id, out uint first))
        {
            Remember(id, item);
            return item;
        }

        string place = first >= IsPosition ? $"in record {first - IsPosition}" : $"on line {first}";
        string duplicate = $"duplicate id {InputErrors.Quote(id)}, first {place}";
        if (options.RepeatedIds == RepeatedIds.Refuse)
            return item with { Entry = null, Error = new GraphSieveException(Fault.InvalidArgument, duplicate, "id") };

        // Lists of alerts give one name to several patterns, and a screen must lose none of them.
        if (options.RepeatedIds != RepeatedIds.Keep && entry.Record.Kind != RecordKind.Pattern)
            return item with { Entry = entry.WithWarningOfFile($"{duplicate}: this record replaces that one") };

        id = firstPlaces.FindFreeSuffix(id);
        Remember(id, item);
        entry = entry.WithWarningOfFile($"{duplicate}: this one is kept as {InputErrors.Quote(id)}");
        return item with { Entry = entry with { Record = entry.Record with { Id = id } } };
    }

    /// <summary>Past the limit, it is the store or <see cref="LocalIds"/> that finds a repeat.</summary>
    private void Remember(string id, ReadItem item)
    {
        if (firstPlaces!.Count >= InputLimits.RememberedIds)
            return;
        bool hasLine = item is { Member: "", Line: > 0 and < IsPosition };
        firstPlaces.Set(id, hasLine ? (uint)item.Line : (uint)item.Position | IsPosition);
    }
}
