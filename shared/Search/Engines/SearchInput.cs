using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>One query, with what its search may use and must report.</summary>
public sealed class SearchInput
{
    private List<string>? notes, absences;

    internal SearchInput(QueryGraph query, Deadline deadline, Crew crew) => (Query, Deadline, Crew) = (query, deadline, crew);

    public QueryGraph Query { get; private set; }

    /// <summary>A check may also make the thread wait its turn, so no lock may be held across one.</summary>
    public Deadline Deadline { get; }

    public Crew Crew { get; }

    public WorkCounters Counters { get; } = new();

    /// <summary>Whether the hits will be explained, so that a mapping found on the way is worth keeping.</summary>
    public bool WantsMappings { get; internal init; }

    /// <summary>Whether the hits so far are returned when time runs out, so that bounds are worth recording.</summary>
    public bool AllowsPartial { get; internal init; }

    internal IReadOnlyList<string> Notes => notes ?? [];

    /// <summary>Those of the notes that came through <see cref="NoteAbsence"/>.</summary>
    internal IReadOnlyList<string> Absences => absences ?? [];

    /// <summary>Why the search may miss hits although it ran to its end.</summary>
    internal GraphSieveException? Omission { get; private set; }

    /// <summary>Says that hits may be missing. It throws the reason, unless the caller allows a partial answer.</summary>
    public void MarkIncomplete(GraphSieveException reason) => Omission = AllowsPartial ? reason : throw reason;

    /// <summary>Puts another reading of the query's text in its place, before any note on the search is added.</summary>
    public void Replace(QueryReading reading) => (Query, notes) = (reading.Query, [.. reading.Notes.Distinct()]);

    /// <summary>Tells the user something about how the query was read or answered. Verifiers must not call it.</summary>
    public void Note(string text)
    {
        if (!(notes ??= []).Contains(text))
            notes.Add(text);
    }

    /// <summary>Notes that no record has something. Across shards, the user is told only if every shard says so.</summary>
    public void NoteAbsence(string text)
    {
        Note(text);
        if (!(absences ??= []).Contains(text))
            absences.Add(text);
    }
}
