using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Sorts records that have one key into groups of equal ones.</summary>
public static class EqualGroups
{
    /// <summary>The groups of two or more, as rising indexes into the records.</summary>
    /// <remarks>
    /// With stereo, equality is not transitive: a racemate equals both enantiomers, and so does an enol. So the records that
    /// specify the most found the groups, and each other record joins every group whose founder it equals.
    /// </remarks>
    public static List<int[]> Of(IReadOnlyList<GraphRecord> records, IdentityLevel level, bool stereo, Deadline deadline)
    {
        // Copies of one text need no comparison. Plain graphs have no text.
        var spellings = records.Index()
            .GroupBy(entry => entry.Item.Source.Length > 0 ? (-1, entry.Item.Source) : (entry.Index, ""), entry => entry.Index)
            .ToList();
        if (spellings is [var only])
            return records.Count > 1 ? [[.. only]] : [];

        List<(Identity Founder, List<int> Members)> groups = [];
        var candidates = spellings.Select(copies => (Identity: IdentityOf(records[copies.First()]), Copies: copies));
        if (stereo)
            candidates = candidates.OrderByDescending(candidate => candidate.Identity.AbsoluteStereoCount);
        foreach (var (identity, copies) in candidates)
        {
            var joined = groups.FindAll(group => identity.MapOnto(group.Founder, deadline) is not null);
            joined.ForEach(group => group.Members.AddRange(copies));
            if (joined.Count == 0)
                groups.Add((identity, [.. copies]));
        }

        return [.. groups.Where(group => group.Members.Count > 1).Select(group => group.Members.Order().ToArray())];

        Identity IdentityOf(GraphRecord record) =>
            new(record.Graph, level, stereo ? StereoMarks.Read(record.Source, record.Notation) : null);
    }
}
