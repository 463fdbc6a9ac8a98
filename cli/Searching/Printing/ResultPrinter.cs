using System.Globalization;

namespace GraphSieve.Cli;

/// <summary>What the hits of a search are ranked by.</summary>
internal enum Scores
{
    None,

    /// <summary>A distance, which a mapping and its differences explain.</summary>
    Distance,

    /// <summary>A similarity of fingerprints, which the vertices that their shared bits cover explain.</summary>
    Similarity,
}

/// <summary>What the results of one command show.</summary>
internal sealed record Layout(Scores Scores, bool CountsOnly, bool Mappings, bool AllProperties)
{
    /// <summary>The properties that the user named.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether each hit says which collection or file it is from.</summary>
    public bool Sources { get; init; }

    public string? SortedBy { get; init; }
}

/// <param name="Query">The query's id in its file, or else its position.</param>
/// <param name="Hits">Can be read any number of times, but only while the answer is being printed.</param>
internal sealed record PrintedAnswer(string Query, IEnumerable<SourcedHit> Hits, V1.Summary Summary, bool IsOnlyQuery);

/// <summary>Writes answers in one of the forms of <c>--output</c>.</summary>
internal abstract class ResultPrinter : IDisposable
{
    public abstract void Print(PrintedAnswer answer);

    /// <summary>The error has a message of its own on the error stream, so a form need not show it.</summary>
    public virtual void PrintFailure(string query, V1.Problem error)
    {
    }

    public virtual void Finish()
    {
    }

    public virtual void Dispose()
    {
    }

    /// <summary>Drops the digits that only show how a sum of weights was rounded.</summary>
    protected static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>The columns that <c>--mappings</c> adds to a table or a CSV file.</summary>
    public static (string Heading, Func<V1.Hit, string> Cell)[] MappingColumns(Layout layout) => layout switch
    {
        { Mappings: false } => [],
        { Scores: Scores.None } => [("mapping", MappingOf)],
        { Scores: Scores.Distance } => [("mapping", MappingOf), ("differences", DifferencesOf)],
        _ =>
        [
            ("covered_in_query", hit => Ranges(hit.Coverage?.QueryVertices ?? [])),
            ("covered_in_record", hit => Ranges(hit.Coverage?.RecordVertices ?? [])),
        ],
    };

    /// <summary>Vertex numbers with each run shortened, as in <c>0-4 7 9-12</c>.</summary>
    protected static string Ranges(IEnumerable<long> numbers) => string.Join(' ', numbers.Order().Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    protected static string MappingOf(V1.Hit hit) => string.Join(' ', hit.Mapping.Select(pair => $"{pair.Query}:{pair.Record}"));

    protected static string DifferencesOf(V1.Hit hit) => string.Join("; ", hit.Differences.Select(Describe));

    /// <summary>A step goes by the numbers of the query, but an insertion by those of the record.</summary>
    private static string Describe(V1.Difference step)
    {
        string place = string.Join('-', step.QueryVertices);
        return step.Kind switch
        {
            V1.DifferenceKind.Inserted => $"insert {string.Join('-', step.RecordVertices)} ({step.RecordLabel})",
            V1.DifferenceKind.Deleted => $"delete {place} ({step.QueryLabel})",
            _ when step.QueryLabel == step.RecordLabel => $"change {place} (by {Number(step.Cost)})",
            _ => $"change {place} ({step.QueryLabel} to {step.RecordLabel})",
        };
    }
}
