using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>What holds for costs and their sums in every search that takes them.</summary>
public static class CostSums
{
    /// <summary>
    /// A distance is a sum rounded to ten significant digits, so that decimal costs add up as they do on paper.
    /// </summary>
    public static double Round(double sum)
    {
        if (!double.IsFinite(sum) || (sum < 1e10 && double.IsInteger(sum)))
            return sum;
        Span<char> digits = stackalloc char[24];
        sum.TryFormat(digits, out int length, "E9", CultureInfo.InvariantCulture);
        return Math.Min(double.Parse(digits[..length], CultureInfo.InvariantCulture), double.MaxValue);
    }

    /// <exception cref="GraphSieveException">If the value is negative or not finite.</exception>
    public static double Checked(double value, string what, string field) => value >= 0 && double.IsFinite(value)
        ? value
        : throw new GraphSieveException(
            Fault.InvalidArgument, $"{what} must be a finite number of at least 0, not {value}", field);
}
