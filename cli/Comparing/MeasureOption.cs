using System.CommandLine;

namespace GraphSieve.Cli;

/// <summary>The flag that <c>compare</c> and <c>search similar</c> share.</summary>
internal sealed class MeasureOption : Option<string>
{
    public MeasureOption()
        : base("--measure")
    {
        Description = "How distance is measured [default: edit]";
        AcceptOnlyFromAmong("edit", "overlap", "mccs", "mismatch");
    }

    public V1.SimilarityMeasure Of(ParseResult parse) =>
        Enum.Parse<V1.SimilarityMeasure>(parse.GetValue(this) ?? "edit", ignoreCase: true);
}
