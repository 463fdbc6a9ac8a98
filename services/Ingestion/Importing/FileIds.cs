using GraphSieve.Formats;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>
/// Writes one file's records, and gives ids to those that have none: a prefix, then the position. Such a record is stored
/// with the file's origin, and only ever replaces a record of the same origin, which is itself from an earlier import.
/// </summary>
internal sealed class FileIds
{
    private const int MostNameLength = 200;

    private readonly string name;
    private readonly long origin;
    private bool prefixChosen, prefixSaved;

    public FileIds(int index, ImportHeader header, string requestId)
    {
        string baseName = header.FileName.TrimEnd('/', '\\').Split('/', '\\')[^1];
        name = string.Concat(baseName.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter)).Take(MostNameLength));
        name = name.Length > 0 ? name : "import";
        string identity = header.ContentId.Length > 0 ? $"content {header.ContentId}"
            : requestId.Length > 0 ? $"request {index} {requestId}"
            : $"{Guid.NewGuid()}";
        origin = Fingerprint.Of(identity).Value | 1;
        Numbering = new Numbering { File = index };
    }

    public Numbering Numbering { get; }

    /// <summary>Accounts for records that an earlier attempt has written.</summary>
    public async Task SkipAsync(CollectionWrite write, IEnumerable<PendingRecord> records)
    {
        await ChoosePrefixAsync(write);
        Numbering.Records += records.Count(record => record.Id.Length == 0);
    }

    /// <summary>Returns how many records were replaced.</summary>
    public async Task<int> WriteAsync(CollectionWrite write, List<PendingRecord> records, RepeatedIdRule repeats)
    {
        await ChoosePrefixAsync(write);
        var ids = records.ConvertAll(
            record => record.Id.Length > 0 ? record.Id : RecordIds.OfPosition(record.Position, Numbering.Prefix));
        var rows = await BatchRows.BeginAsync(write, ids);
        HashSet<string> claimed = [.. records.Where(record => record.Id.Length > 0).Select(record => record.Id)];
        int displaced = 0;
        foreach (var (record, id) in records.Zip(ids))
        {
            long? holder = rows.OriginOf(id);
            if (record.Id.Length == 0)
            {
                bool taken = (holder is not null && holder != origin) || claimed.Contains(id);
                rows.Add(taken ? await SuffixAsync(id, claimed, rows) : id, record.Body, origin);
                Numbering.Records++;
            }
            else if (holder == origin && await rows.FindAsync(id) is { IsDamaged: false } earlier)
            {
                // The file names an id that one of its earlier records got as a position. That record gives way.
                rows.Add(await SuffixAsync(id, claimed, rows), earlier.Body, origin);
                rows.Add(id, record.Body, origin: 0);
                displaced++;
            }
            else if (await repeats.PlaceAsync(record, rows) is { } placed)
            {
                rows.Add(placed, record.Body, origin: 0);
            }
        }

        if (Numbering.Records > 0 && !prefixSaved)
        {
            await write.Session.SavePrefixAsync(write.Row.Number, Numbering.Prefix, origin);
            prefixSaved = true;
        }

        return await rows.AppendAsync() - displaced;
    }

    /// <summary>Takes the prefix that this content had before, or else the first that no record's id has.</summary>
    private async Task ChoosePrefixAsync(CollectionWrite write)
    {
        if (prefixChosen)
            return;
        prefixChosen = true;
        if (await write.Session.FindPrefixAsync(write.Row.Number, origin) is { } earlier)
        {
            Numbering.Prefix = earlier;
            return;
        }

        for (long attempt = 0; await write.Session.HasNumberedIdAsync(write.Row.Number, Numbering.Prefix); attempt++)
            Numbering.Prefix = attempt == 0 ? $"{name}:" : $"{name}@{write.Row.Revision + attempt}:";
    }

    private async Task<string> SuffixAsync(string id, HashSet<string> claimed, BatchRows rows)
    {
        for (int suffix = RecordIds.FirstSuffix; ; suffix++)
        {
            string candidate = RecordIds.WithSuffix(id, suffix);
            if (claimed.Contains(candidate) || (await rows.FindAnyAsync(candidate) is { } holder && holder.Origin != origin))
                continue;
            Numbering.Suffixed++;
            return candidate;
        }
    }
}
