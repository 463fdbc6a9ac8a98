namespace GraphSieve.Cli;

/// <summary>The one hit of a comparison, a line for each fact, for people to read.</summary>
internal sealed class ComparisonPrinter(Terminal terminal) : ResultPrinter
{
    public override void Print(PrintedAnswer answer)
    {
        if (answer.Hits.FirstOrDefault().Hit is not { } hit)
        {
            Write("distance", answer.Summary.Complete ? "none" : "unknown");
            return;
        }

        if (hit.Coverage is { } coverage)
        {
            Write("similarity", Number(hit.Similarity));
            Write("distance", Number(hit.Distance));
            Write("covered in A", Ranges(coverage.QueryVertices));
            Write("covered in B", Ranges(coverage.RecordVertices));
            return;
        }

        Write("distance", hit.HasLowerBound ? $"{Number(hit.LowerBound)} to {Number(hit.Distance)}" : Number(hit.Distance));
        if (hit.HasSimilarity)
            Write("similarity", Number(hit.Similarity));
        Write("mapping", MappingOf(hit));
        Write("differences", DifferencesOf(hit));
    }

    private void Write(string name, string value) =>
        terminal.Out.WriteLine($"{name,-13}{(value.Length == 0 ? "none" : Terminal.Printable(value))}");
}
