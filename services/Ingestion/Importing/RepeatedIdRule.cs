using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Ingestion;

/// <summary>
/// Decides what becomes of a record whose id the collection has, from an earlier write or from this import. Repeats within
/// one file are mostly settled while it is read. The rest are found in the store, so nothing is remembered for each id.
/// </summary>
internal sealed class RepeatedIdRule(RepeatedIds choice, ImportReport report)
{
    private const int MaxRememberedStems = 10_000, LongSearch = 8;

    // Where the search for a free suffix goes on, for the few ids that come so often that it would be slow.
    private readonly Dictionary<string, long> nextSuffixes = [];

    /// <summary>The collection's last sequence when the import first wrote. Later rows count as the import's own.</summary>
    public long? StartSequence { get; set; }

    public long Refused { get; private set; }

    public long ReplacedByDifferentStructure { get; private set; }

    /// <summary>The id to store the record under, or null if it is refused.</summary>
    public async ValueTask<string?> PlaceAsync(PendingRecord record, BatchRows rows)
    {
        if (await rows.FindAsync(record.Id) is not { IsDamaged: false } holder)
            return record.Id;
        switch (choice)
        {
            case RepeatedIds.Keep:
                return IsUpdate(record, holder) ? record.Id : await KeepAsync(record, rows);

            // Running an import again, after it broke off for instance, refuses nothing.
            case RepeatedIds.Refuse when holder.Sequence > StartSequence || !record.Body.SequenceEqual(holder.Body):
                Refused++;
                report.Withdraw(record, new GraphSieveException(Fault.InvalidArgument, Duplicate(record), "id"));
                return null;
            default:
                ReplacedByDifferentStructure += HasSameStructure(record, holder) ? 0 : 1;
                return record.Id;
        }
    }

    private static string Duplicate(PendingRecord record) => $"duplicate id '{record.Id}', which the collection has already";

    private static bool HasSameStructure(PendingRecord record, RecordRow holder) =>
        record.Body.SequenceEqual(holder.Body)
        || (!holder.IsDamaged && StructureIdentity.AreSame(RecordCodec.Decode(record.Id, record.Body), holder.Decode()));

    /// <summary>Whether an earlier write stored this same record. That keeps a file from being added twice.</summary>
    private bool IsUpdate(PendingRecord record, RecordRow holder) =>
        holder.Sequence <= StartSequence && HasSameStructure(record, holder);

    private async Task<string?> KeepAsync(PendingRecord record, BatchRows rows)
    {
        var (stem, own) = RecordIds.SplitSuffix(record.Id);
        long number = Math.Max(own + 1, nextSuffixes.GetValueOrDefault(stem));
        while (await rows.FindAnyAsync(RecordIds.WithSuffix(stem, number)) is { } holder && !IsUpdate(record, holder))
            number++;
        if (number > own + LongSearch)
        {
            if (nextSuffixes.Count >= MaxRememberedStems)
                nextSuffixes.Clear();
            nextSuffixes[stem] = number + 1;
        }

        string id = RecordIds.WithSuffix(stem, number);
        try
        {
            RecordIds.Check(id, "id");
        }
        catch (GraphSieveException tooLong)
        {
            Refused++;
            report.Withdraw(record, tooLong);
            return null;
        }

        report.Warn(record, $"{Duplicate(record)}: this one is kept as '{id}'");
        return id;
    }
}
