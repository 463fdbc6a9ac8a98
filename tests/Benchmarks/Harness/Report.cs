using System.Globalization;

namespace GraphSieve.Benchmarks;

/// <summary>Prints a run's results as Markdown: other tables as they come, and the table of ratios at the end.</summary>
internal sealed class Report
{
    private const string Spread = "Median; 99th percentile; worst";

    private static readonly string[] Headings = ["Row", "GraphSieve, ms", Spread, "Peer", "Peer, ms", Spread, "Ratio", "Target"];

    private readonly List<string[]> ratios = [];
    private readonly List<string> notes = [];
    private int disagreements;

    /// <summary>A number to three significant digits.</summary>
    public static string Figure(double value) => double.IsFinite(value)
        ? value.ToString(
            $"N{(value == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 6))}",
            CultureInfo.InvariantCulture)
        : "–";

    public static void Table(string title, string[] headings, IEnumerable<string[]> rows)
    {
        Console.WriteLine($"\n{title}\n\n{Line(headings)}\n|{string.Concat(headings.Select(_ => "---|"))}");
        foreach (string[] row in rows)
            Console.WriteLine(Line(row));
    }

    /// <summary>Adds a row to the table of ratios. Times are in milliseconds.</summary>
    /// <param name="theirs">Null if the peer is absent.</param>
    /// <param name="target">The least ratio that is aimed at, if any.</param>
    public void Ratio(string row, double ours, string peer, double? theirs, double? target = null) =>
        Add(row, (ours, []), peer, (theirs, []), target);

    /// <summary>Adds a row that also has the spread of each side's times.</summary>
    public void Ratio(string row, ServedTiming ours, string peer, PeerTiming? theirs, double? target = null) =>
        Add(row, (ours.Milliseconds, ours.Times), peer, (theirs?.Milliseconds, theirs?.Times ?? []), target);

    /// <summary>Compares two sides' answers, query by query. A difference fails the run.</summary>
    public void Check<T>(string sides, IEnumerable<T> ours, IEnumerable<T> theirs)
    {
        List<T> left = [.. ours], right = [.. theirs];
        int[] differing = [.. Enumerable.Range(0, Math.Max(left.Count, right.Count))
            .Where(index => index >= Math.Min(left.Count, right.Count) || !Equals(left[index], right[index]))];
        if (differing.Length == 0)
            return;
        disagreements++;
        Note($"{sides} DISAGREE on {differing.Length} of {left.Count} queries, first on query {differing[0] + 1}: "
            + $"{left.ElementAtOrDefault(differing[0])} and {right.ElementAtOrDefault(differing[0])}.");
    }

    public void Note(string text)
    {
        if (!notes.Contains(text))
            notes.Add(text);
    }

    /// <summary>Returns the exit code.</summary>
    public int Finish()
    {
        if (ratios.Count > 0)
            Table("Ratios", Headings, ratios);
        foreach (string note in notes)
            Console.WriteLine($"\n{note}");
        return disagreements == 0 ? 0 : 1;
    }

    private static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string SpreadOf(double[] times)
    {
        double[] sorted = [.. times.Order()];
        return sorted.Length == 0 || sorted[0] == sorted[^1]
            ? ""
            : $"{Figure(sorted[sorted.Length / 2])}; {Figure(sorted[(sorted.Length - 1) * 99 / 100])}; {Figure(sorted[^1])}";
    }

    private void Add(
        string row, (double Mean, double[] Times) ours, string peer, (double? Mean, double[] Times) theirs, double? target)
    {
        double ratio = theirs.Mean / ours.Mean ?? double.NaN;
        string aim = target is null ? "" : $"{target}{(ratio < target ? ", missed" : "")}";
        ratios.Add(
        [
            row, Figure(ours.Mean), SpreadOf(ours.Times), peer, Figure(theirs.Mean ?? double.NaN), SpreadOf(theirs.Times),
            Figure(ratio), aim,
        ]);
        Console.Error.WriteLine(Line(ratios[^1]));
    }
}
