using System.CommandLine;
using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>The weights that <c>compare</c> and <c>search similar</c> take for the Tanimoto measure.</summary>
internal sealed class TverskyOption : Option<string>
{
    public TverskyOption()
        : base("--tversky")
    {
        Description = "For tanimoto, which it implies: the weights of the bits that only the query has, and only the record";
        HelpName = "ALPHA,BETA";
    }

    public V1.TverskyWeights? Of(ParseResult parse) => parse.GetValue(this) switch
    {
        null => null,
        var text when text.Split(',') is [var first, var second] && Number(first) is { } alpha && Number(second) is { } beta =>
            new V1.TverskyWeights { Alpha = alpha, Beta = beta },
        var text => throw new GraphSieveException(
            Fault.InvalidArgument, $"--tversky takes two numbers, as in 0.9,0.1, not '{text}'"),
    };

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
}
