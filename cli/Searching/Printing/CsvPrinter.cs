using System.Text;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>One row a hit or, when only counting, one a query.</summary>
internal sealed class CsvPrinter(Terminal terminal, Layout layout) : ResultPrinter
{
    private readonly CsvRowWriter csv = new(terminal.Out);
    private readonly (string Heading, Func<V1.Hit, string> Cell)[] mappingColumns = MappingColumns(layout);
    private readonly List<string> properties = [.. layout.Columns];

    // With all properties, the heading is known only once every hit is. Until then each row waits as three entries.
    private readonly Spool held = new();
    private readonly HashSet<string> known = [.. layout.Columns];
    private bool headed;

    public override void Print(PrintedAnswer answer)
    {
        if (layout.AllProperties && !layout.CountsOnly)
        {
            Hold(answer);
            return;
        }

        terminal.EndProgress();
        WriteHeading();
        if (layout.CountsOnly)
        {
            csv.Write(answer.Query);
            csv.Write(answer.Summary.Count);
            csv.Write(PropertyValue.Of(answer.Summary.Complete));
            csv.EndRow();
        }

        foreach (var (hit, source) in answer.Hits)
            Write(answer.Query, source, hit);
    }

    public override void Finish()
    {
        WriteHeading();
        using var entries = held.Read(0, held.End).GetEnumerator();
        while (entries.MoveNext())
            Write(TakeText(), TakeText(), V1.Hit.Parser.ParseFrom(entries.Current.Span));

        string TakeText()
        {
            string text = Encoding.UTF8.GetString(entries.Current.Span);
            entries.MoveNext();
            return text;
        }
    }

    public override void Dispose()
    {
        held.Dispose();
        base.Dispose();
    }

    private void Hold(PrintedAnswer answer)
    {
        foreach (var (hit, source) in answer.Hits)
        {
            properties.AddRange(hit.Record?.Properties.Keys.Where(known.Add) ?? []);
            held.Add(Encoding.UTF8.GetBytes(answer.Query));
            held.Add(Encoding.UTF8.GetBytes(source));
            held.Add(hit);
        }
    }

    private void WriteHeading()
    {
        if (headed)
            return;
        headed = true;
        string[] source = layout.Sources ? ["source"] : [];
        string[] distances = layout.Scores switch
        {
            Scores.Distance => ["distance", "lower_bound"],
            Scores.Similarity => ["distance", "similarity"],
            _ => [],
        };
        var mappings = mappingColumns.Select(column => column.Heading);
        csv.WriteRow(layout.CountsOnly
            ? ["query", "count", "complete"]
            : ["query", "id", .. source, .. distances, .. mappings, .. properties]);
    }

    private void Write(string query, string source, V1.Hit hit)
    {
        csv.Write(query);
        csv.Write(hit.Id);
        if (layout.Sources)
            csv.Write(source);
        if (layout.Scores != Scores.None)
        {
            csv.Write(hit.Distance);
            if (layout.Scores == Scores.Similarity)
                csv.Write(hit.Similarity);
            else
                csv.Write(hit.HasLowerBound ? PropertyValue.Of(hit.LowerBound) : null);
        }

        foreach (var (_, cell) in mappingColumns)
            csv.Write(cell(hit));
        foreach (string name in properties)
            csv.Write(hit.Record?.Properties.GetValueOrDefault(name)?.ToValue(name));
        csv.EndRow();
    }
}
