using System.CommandLine;

namespace GraphSieve.Cli;

/// <summary>The flag that <c>compare</c> and <c>search similar</c> share.</summary>
internal sealed class MeasureOption : Option<string>
{
    public MeasureOption()
        : base("--measure")
    {
        Description = "How distance is measured; tanimoto compares Morgan fingerprints, as chemists do [default: edit]";
        AcceptOnlyFromAmong("edit", "overlap", "mccs", "mismatch", "tanimoto");
    }

    /// <param name="impliesTanimoto">Whether a flag is given that only the Tanimoto measure takes.</param>
    public V1.SimilarityMeasure Of(ParseResult parse, bool impliesTanimoto) =>
        Enum.Parse<V1.SimilarityMeasure>(parse.GetValue(this) ?? (impliesTanimoto ? "tanimoto" : "edit"), ignoreCase: true);
}
