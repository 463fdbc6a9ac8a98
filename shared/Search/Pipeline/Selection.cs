using GraphSieve.Indexes;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>
/// Which records a call's options admit, whatever its queries: those that pass the filter and contain nothing in
/// <c>without</c>. Threads may share it.
/// </summary>
internal sealed class Selection
{
    private const int MaxNotedNames = 20;

    private readonly PropertyFilter? filter;
    private readonly Exclusion[] exclusions;
    private readonly bool usesIndexes;
    private readonly List<IndexKind> indexes = [];
    private readonly List<string> notes = [], absences = [];

    public Selection(CallOptions options, Snapshot snapshot, bool matchesStereo)
    {
        (filter, usesIndexes) = (options.Filter, options.Engine != SearchFamily.Scan);
        exclusions = new Exclusion[options.Message.Without.Count];
        for (int index = 0; index < exclusions.Length; index++)
        {
            var added = exclusions[index] =
                new Exclusion(options.Message.Without[index], snapshot, matchesStereo, $"options.without[{index}]");
            notes.AddRange(added.Notes.Select(note => $"without: {note}"));
            foreach (var kind in usesIndexes ? added.Indexes : [])
                Use(kind);
        }

        foreach (string name in filter?.Names.Distinct() ?? [])
        {
            Use(ComputedColumn.Find(name, snapshot.State.Kind));
            if (absences.Count < MaxNotedNames && snapshot.Segments.Count > 0 && !snapshot.HasProperty(name))
                absences.Add($"no record has a property named '{name}'");
        }

        if (options.Sort is { } sort)
            Use(ComputedColumn.Find(sort.Property, snapshot.State.Kind));
    }

    /// <summary>What a replica of any family may have to build. It belongs to no engine, so only a search asks for it.</summary>
    public static IEnumerable<EngineIndex> OnFirstUse =>
        new IndexKind[] { Screen.Kind, StereoIndex.Kind }.Concat(ComputedColumn.All).Select(kind => new EngineIndex("", kind));

    /// <summary>The derived data that the filter, <c>without</c> and the sort would use. They all work without it.</summary>
    public IReadOnlyList<IndexKind> Indexes => indexes;

    public IReadOnlyList<string> Notes => notes;

    /// <summary>The notes for <see cref="SearchInput.NoteAbsence"/>.</summary>
    public IReadOnlyList<string> Absences => absences;

    /// <summary>Clears from <see cref="SegmentScope.Records"/> those that are not admitted.</summary>
    public void Narrow(SegmentScope scope, SearchInput input)
    {
        if (filter is not null && !scope.Records.IsEmpty)
            filter.Narrow(ColumnsOf(scope, input), scope.Records, input.Deadline);
        foreach (var exclusion in exclusions)
            exclusion.Narrow(scope, input, usesIndexes);
    }

    /// <summary>
    /// Values that are not in a column yet are worked out once, for the records that are left when the filter first asks for
    /// them. It never asks about others later, since it only clears records from the scope.
    /// </summary>
    private static Func<string, PropertyColumn?> ColumnsOf(SegmentScope scope, SearchInput input)
    {
        Dictionary<string, PropertyColumn?> columns = [];
        return name => columns.TryGetValue(name, out var column)
            ? column
            : columns[name] = new PropertyReader(name).ColumnFor(scope.Segment, scope.Records, input.Deadline);
    }

    private void Use(IndexKind? kind)
    {
        if (kind is not null && !indexes.Contains(kind))
            indexes.Add(kind);
    }
}
