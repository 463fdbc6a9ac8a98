using System.Globalization;
using GraphSieve.Formats;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>A table of hits for each query, for people to read.</summary>
internal sealed class TablePrinter(Terminal terminal, Layout layout) : ResultPrinter
{
    private const int ShownProperties = 3, MinTextWidth = 14, MinStructureWidth = 24;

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
        if (summary.Count > 0)
        {
            var columns = ColumnsOf(answer.Hits).ToList();
            terminal.WriteTable(
                columns.ConvertAll(column => column.Look),
                answer.Hits.Select(hit => columns.ConvertAll(column => column.Cell(hit))));
        }

        if (answer.IsOnlyQuery)
            terminal.Say(outcome);
        else if (summary.Count > 0)
            terminal.Out.WriteLine();
        terminal.Out.Flush();
    }

    private static string StructureOf(V1.Record? record) => (record is null ? null : LineNotations.Of(record))
        ?? $"{record?.Graph?.Vertices.Count} vertices, {record?.Graph?.Edges.Count} edges";

    /// <summary>A computed number has more digits than anyone reads.</summary>
    private static string Shown(V1.Value? value, string name) =>
        value is { HasNumber: true } && name.StartsWith("mol.", StringComparison.Ordinal)
            ? value.Number.ToString("0.####", CultureInfo.InvariantCulture)
            : value?.ToValue(name).ToString() ?? "";

    private IEnumerable<Column> ColumnsOf(IEnumerable<SourcedHit> hits)
    {
        yield return new(new("id"), row => row.Hit.Id);
        if (layout.Sources)
            yield return new(new("source"), row => row.Source);
        if (layout.Scores == Scores.Distance)
            yield return new(new("distance"), row =>
                (row.Hit.HasLowerBound ? $"{Number(row.Hit.LowerBound)} to " : "") + Number(row.Hit.Distance));
        if (layout.Scores == Scores.Similarity)
            yield return new(new("similarity"), row => $"{row.Hit.Similarity:0.000}");
        else if (hits.First().Hit.HasSimilarity)
            yield return new(new("similarity"), row => Number(row.Hit.Similarity));
        foreach (var column in PropertyColumns(hits))
            yield return column;
        if (!layout.Columns.Contains("mol.smiles"))
            yield return new(new("structure", MinStructureWidth), row => StructureOf(row.Hit.Record));
        foreach (var (heading, cell) in MappingColumns(layout))
            yield return new(new(heading), row => cell(row.Hit));
    }

    /// <summary>A number that is cut would read as another number, so only text is.</summary>
    private IEnumerable<Column> PropertyColumns(IEnumerable<SourcedHit> hits)
    {
        OrderedDictionary<string, int> minWidths = [];
        foreach (string name in layout.Columns)
            minWidths[name] = MinTextWidth;
        foreach (var (hit, _) in hits)
        {
            foreach (var (name, value) in hit.Record?.Properties ?? [])
                minWidths[name] = Math.Max(
                    minWidths.GetValueOrDefault(name, MinTextWidth), value.HasNumber ? Shown(value, name).Length : 0);
        }

        bool isChosen = layout.AllProperties || layout.Columns.Count > 0;
        if (layout.SortedBy is { } key and not HitComparer.IdKey && !(isChosen && minWidths.ContainsKey(key)))
        {
            minWidths.Remove(key);
            yield return new(new(key), row => Shown(row.Hit.SortValue, key));
        }

        foreach (var (name, minWidth) in minWidths.Take(isChosen ? int.MaxValue : ShownProperties))
        {
            yield return new(
                new(name, layout.AllProperties ? int.MaxValue : minWidth, IsOptional: !isChosen),
                row => Shown(row.Hit.Record?.Properties.GetValueOrDefault(name), name));
        }
    }

    private sealed record Column(TableColumn Look, Func<SourcedHit, string> Cell);
}
