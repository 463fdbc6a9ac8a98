using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>What a reader makes of one record's text.</summary>
public sealed record Entry(GraphRecord Record)
{
    /// <summary>The tests of a pattern, or of a query with wildcards. Null for a plain graph or molecule.</summary>
    public QueryGraph? Pattern { get; init; }

    /// <summary>What the user should know, such as an odd valence. The record is good all the same.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The warnings that a server would not give again on reading <see cref="ToQueryMessage"/>.</summary>
    public IReadOnlyList<string> WarningsBeyondMessage => Record.Notation == Notation.None ? Warnings : WarningsOfFile;

    /// <summary>Whether the text would be read otherwise, or with no warning, if its format were declared.</summary>
    internal bool IsGuess { get; init; }

    /// <summary>Warnings for the whole file, one a line. Each joins <see cref="Warnings"/> only the first time.</summary>
    internal string? FileWarning { get; init; }

    /// <summary>Those of <see cref="Warnings"/> that come from the file around the record, and not from its own text.</summary>
    private IReadOnlyList<string> WarningsOfFile { get; init; } = [];

    public QueryGraph ToQuery() => Pattern ?? QueryGraph.Of(Record.Graph);

    /// <summary>The message from which a server reads this same query.</summary>
    public V1.Query ToQueryMessage() => Record.Notation == Notation.None
        ? new V1.Query { Graph = Pattern?.ToMessage() ?? Record.Graph.ToMessage() }
        : new V1.Query { Text = Record.Source, Format = IsGuess ? V1.Format.Unspecified : Record.Notation.ToFormat() };

    internal Entry WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };

    internal Entry WithWarningOfFile(string warning) =>
        this with { Warnings = [.. Warnings, warning], WarningsOfFile = [.. WarningsOfFile, warning] };

    /// <summary>Adds to <see cref="FileWarning"/>, unless the warning is null.</summary>
    internal Entry WarnOnce(string? warning) =>
        warning is null ? this : this with { FileWarning = FileWarning is null ? warning : $"{FileWarning}\n{warning}" };

    /// <summary>The entry with no id. The id's text becomes its first property, under this name if that is free.</summary>
    internal Entry WithIdAsProperty(string name)
    {
        while (Record.Properties.Any(property => property.Key == name))
            name += "_";
        var property = KeyValuePair.Create(name, CellValues.Read(Record.Id));
        return this with { Record = Record with { Id = "", Properties = [property, .. Record.Properties] } };
    }
}

/// <summary>One record of a file: either its <see cref="Entry"/> or the reason that it was refused.</summary>
/// <param name="Position">The record's place in the file, from 1. Refused records count, and empty rows do not.</param>
/// <param name="Line">The line that the record starts on or, if it was refused, the line at fault.</param>
public sealed record ReadItem(long Position, long Line, Entry? Entry, GraphSieveException? Error = null)
{
    /// <summary>The path of the record's file inside an archive or a folder of many. Empty for a file on its own.</summary>
    public string Member { get; init; } = "";

    internal Original Original { get; init; }
}
