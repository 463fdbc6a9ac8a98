using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary>The file of <c>--out</c>. It is written once every query has been answered.</summary>
internal sealed class HitFile : IDisposable
{
    private readonly string path, incompletePath;
    private readonly List<string?> inputs;
    private readonly Layout layout;
    private readonly Terminal terminal;
    private readonly OutputFile output;

    // One of the two is null.
    private readonly ResultFile? records;
    private readonly HitPage? page;
    private long count;

    /// <summary>Finds out at once whether the file can be written.</summary>
    public HitFile(string path, IEnumerable<string?> inputs, Layout layout, Terminal terminal)
    {
        (this.path, this.inputs, this.layout, this.terminal) = (path, [.. inputs], layout, terminal);
        page = HitPage.IsNamedBy(path) ? new HitPage($"GraphSieve: {Path.GetFileName(path)}") : null;
        records = page is not null ? null : new ResultFile(ResultFormats.Of("--out", path, "html"))
        {
            Added = layout.Scores switch
            {
                Scores.Distance => ["distance"],
                Scores.Similarity => ["distance", "similarity"],
                _ => [],
            },
            Columns = layout.Columns,
        };
        int extension = path.LastIndexOf('.', path.Length - (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? 4 : 1));
        incompletePath = path.Insert(extension, ".incomplete");
        FileIdentity.RequireApart("--out", path, this.inputs);
        output = new OutputFile(path);
    }

    public void Add(PrintedAnswer answer)
    {
        foreach (var (hit, source) in answer.Hits)
        {
            records?.Add(hit.Record, AddedTo(hit, source, answer));
            page?.Add(hit, answer.Summary.QueryGraph, AddedTo(hit, source, answer));
            count++;
        }
    }

    /// <param name="isWhole">If not, the hits go to a file whose name says so, and any earlier file stays as it was.</param>
    public void Finish(bool isWhole, CancellationToken token)
    {
        if (isWhole)
        {
            Write(output, token);
            terminal.Say($"Wrote {DataCommands.Count(count, "hit")} to {path}.");
        }
        else if (count == 0)
        {
            terminal.Say($"{path} was not written.");
        }
        else
        {
            FileIdentity.RequireApart("--out", incompletePath, inputs);
            using var incomplete = new OutputFile(incompletePath);
            Write(incomplete, token);
            terminal.Say($"{path} was not written, since hits may be missing. {incompletePath} has the {count:N0} found.");
        }
    }

    public void Dispose()
    {
        output.Dispose();
        records?.Dispose();
        page?.Dispose();
    }

    private IEnumerable<(string Name, V1.Value Value)> AddedTo(V1.Hit hit, string source, PrintedAnswer answer)
    {
        if (!answer.IsOnlyQuery)
            yield return ("query", new V1.Value { Text = answer.Query });
        if (layout.Sources)
            yield return ("source", new V1.Value { Text = source });
        foreach (var score in ResultFile.ScoresOf(hit, withSimilarity: true))
            yield return score;
        foreach (var (heading, cell) in ResultPrinter.MappingColumns(layout))
            yield return (heading, new V1.Value { Text = cell(hit) });
    }

    private void Write(OutputFile file, CancellationToken token)
    {
        page?.WriteTo(file.Stream, token);
        var warnings = records?.WriteTo(file.Stream, token) ?? [];
        file.Commit();
        foreach (string warning in warnings)
            terminal.Say($"warning: {warning}");
    }
}
