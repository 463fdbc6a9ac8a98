using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>One row a hit or, when only counting, one a query.</summary>
internal sealed class CsvPrinter(Terminal terminal, Layout layout) : ResultPrinter
{
    private readonly CsvRowWriter csv = new(terminal.Out);
    private readonly (string Heading, Func<V1.Hit, string> Cell)[] mappingColumns = MappingColumns(layout);

    // With properties, the heading is known only once every hit is.
    private readonly List<PrintedAnswer> held = [];
    private List<string> properties = [];
    private bool headed;

    public override void Print(PrintedAnswer answer)
    {
        if (layout.AllProperties)
            held.Add(answer);
        else
            Write(answer);
    }

    public override void Finish()
    {
        properties = PropertyNames(held.SelectMany(answer => answer.Hits));
        WriteHeading();
        held.ForEach(Write);
    }

    private void WriteHeading()
    {
        if (headed)
            return;
        headed = true;
        string[] distances = layout.Scores switch
        {
            Scores.Distance => ["distance", "lower_bound"],
            Scores.Similarity => ["distance", "similarity"],
            _ => [],
        };
        var mappings = mappingColumns.Select(column => column.Heading);
        csv.WriteRow(
            layout.CountsOnly ? ["query", "count", "complete"] : ["query", "id", .. distances, .. mappings, .. properties]);
    }

    private void Write(PrintedAnswer answer)
    {
        terminal.EndProgress();
        WriteHeading();
        if (layout.CountsOnly)
        {
            csv.Write(answer.Query);
            csv.Write(answer.Summary.Count);
            csv.Write(PropertyValue.Of(answer.Summary.Complete));
            csv.EndRow();
        }

        foreach (var hit in answer.Hits)
            Write(answer.Query, hit);
    }

    private void Write(string query, V1.Hit hit)
    {
        csv.Write(query);
        csv.Write(hit.Id);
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
