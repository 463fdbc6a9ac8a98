using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes CSV or TSV.</summary>
internal sealed class CsvWriter(V1.Format format, TextWriter output, TableShape shape) : TableWriter(format, output, shape)
{
    private readonly CsvRowWriter rows = new(output, format == V1.Format.Tsv ? '\t' : ',');
    private readonly bool hasDistinctHeadings = shape.HasDistinctHeadings;

    private protected override void WriteHeader(string[] headings) =>
        rows.WriteRow(hasDistinctHeadings ? Distinct(headings) : headings);

    private protected override void WriteRow(GraphRecord record, PropertyValue?[] row)
    {
        for (int column = 0; column < row.Length; column++)
        {
            if (column < FixedColumns)
                rows.Write(row[column]!.Value.Text);
            else
                rows.Write(row[column]);
        }

        rows.EndRow();
    }
}
