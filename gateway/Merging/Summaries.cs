using GraphSieve.V1;

namespace GraphSieve.Gateway;

/// <summary>Merges what the shards say about one query.</summary>
internal static class Summaries
{
    /// <summary>The count is the sum of the shards' counts, and there is no page token.</summary>
    public static Summary Merge(ShardCursor[] shards, SearchOptions options)
    {
        Summary[] parts = [.. shards.Select(shard => shard.Summary).OfType<Summary>()];
        var shortfall = shards.Select(shard => shard.Missing ?? shard.Summary?.IncompleteReason)
            .OfType<Problem>().FirstOrDefault();
        var merged = new Summary
        {
            Complete = shortfall is null && Array.TrueForAll(parts, part => part.Complete),
            IncompleteReason = shortfall,
            Revision = parts.Length > 0 ? parts.Min(part => part.Revision) : 0,
            Engine = parts.Length > 0 ? parts[0].Engine : options.Engine.Length > 0 ? options.Engine : "auto",
            Counters = new Counters(),
        };
        foreach (var part in parts)
        {
            merged.Count += part.Count;
            merged.Approximate |= part.Approximate;
            merged.Lagging |= part.Lagging;
            merged.QueryGraph ??= part.QueryGraph;
            Add(merged.Counters, part.Counters);
        }

        merged.Notes.AddRange(parts.SelectMany(part => part.Notes).Distinct().Where(note => HoldsForWhole(note, parts)));
        merged.AbsenceNotes.AddRange(merged.Notes.Intersect(parts.SelectMany(part => part.AbsenceNotes)));
        return merged;
    }

    private static bool HoldsForWhole(string note, Summary[] parts) =>
        !Array.Exists(parts, part => part.AbsenceNotes.Contains(note))
        || Array.TrueForAll(parts, part => part.Notes.Contains(note));

    private static void Add(Counters total, Counters part)
    {
        total.Candidates += part.Candidates;
        total.NodesVisited += part.NodesVisited;
        total.FilterMicroseconds = Math.Max(total.FilterMicroseconds, part.FilterMicroseconds);
        total.VerifyMicroseconds = Math.Max(total.VerifyMicroseconds, part.VerifyMicroseconds);
        total.Microseconds = Math.Max(total.Microseconds, part.Microseconds);
        foreach (var (name, count) in part.Details)
            total.Details[name] = total.Details.GetValueOrDefault(name) + count;
    }
}
