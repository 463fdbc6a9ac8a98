using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary>A table of hits for each query, for people to read.</summary>
internal sealed class TablePrinter(Terminal terminal, Layout layout) : ResultPrinter
{
    private const int ShownProperties = 3, PropertyWidth = 30, StructureWidth = 70;

    public override void Print(PrintedAnswer answer)
    {
        var summary = answer.Summary;
        terminal.EndProgress();
        if (layout.CountsOnly)
        {
            string name = answer.IsOnlyQuery ? "" : $"{Terminal.Printable(answer.Query)}\t";
            terminal.Out.WriteLine($"{name}{(summary.Complete ? "" : "at least ")}{summary.Count}");
            terminal.Out.Flush();
            return;
        }

        string outcome = $"{summary.Count:N0} {(summary.Count == 1 ? "hit" : "hits")}{(summary.Complete ? "" : " so far")} in "
            + $"{summary.Counters?.Microseconds / 1000:0.##} ms"
            + (summary.NextPageToken.Length > 0 ? ", and there are more: add --all or --count" : "");
        if (!answer.IsOnlyQuery)
            terminal.Out.WriteLine($"query {Terminal.Printable(answer.Query)}: {outcome}");
        if (answer.Hits.Count > 0)
        {
            var columns = ColumnsOf(answer.Hits).ToList();
            terminal.WriteTable(
                [.. columns.Select(column => column.Heading)],
                answer.Hits.Select(hit => columns.ConvertAll(column => column.Cell(hit))));
        }

        if (answer.IsOnlyQuery)
            terminal.Say(outcome);
        else if (answer.Hits.Count > 0)
            terminal.Out.WriteLine();
        terminal.Out.Flush();
    }

    private static string Cut(string text, int width) => text.Length <= width ? text : $"{text[..(width - 1)]}…";

    private static string StructureOf(V1.Record? record) => record?.Format is V1.Format.Smiles or V1.Format.Smarts
        ? Cut(record.Text, StructureWidth)
        : $"{record?.Graph?.Vertices.Count} vertices, {record?.Graph?.Edges.Count} edges";

    private IEnumerable<(string Heading, Func<V1.Hit, string> Cell)> ColumnsOf(List<V1.Hit> hits)
    {
        yield return ("id", hit => hit.Id);
        if (layout.Scores == Scores.Distance)
            yield return ("distance", hit =>
                hit.HasLowerBound ? $"{Number(hit.LowerBound)} to {Number(hit.Distance)}" : Number(hit.Distance));
        if (layout.Scores == Scores.Similarity)
            yield return ("similarity", hit => $"{hit.Similarity:0.000}");
        else if (hits[0].HasSimilarity)
            yield return ("similarity", hit => Number(hit.Similarity));
        foreach (string name in PropertyNames(hits).Take(layout.AllProperties ? int.MaxValue : ShownProperties))
        {
            yield return (name, hit => Cut(
                hit.Record?.Properties.GetValueOrDefault(name)?.ToValue(name).ToString() ?? "",
                layout.AllProperties ? int.MaxValue : PropertyWidth));
        }

        yield return ("structure", hit => StructureOf(hit.Record));
        foreach (var column in MappingColumns(layout))
            yield return column;
    }
}
