using System.Numerics;
using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Counts decimal costs in whole units, so that a search adds and compares them without rounding. The unit is the greatest
/// that divides them all: 0.05 for costs of 1, 0.25 and 0.1.
/// </summary>
internal sealed class CostScale
{
    /// <summary>No sum of costs that a search works with is greater.</summary>
    public const long MaxUnits = 1L << 60;

    /// <summary>The decimal digits that are kept, counted from the first of the greatest cost.</summary>
    private const int Digits = 14;

    /// <summary>A cost that those digits would change by more than this part of itself is refused.</summary>
    private const double MaxError = 1e-7;

    private readonly double lastDigit;
    private readonly long divisor;

    /// <exception cref="GraphSieveException">If the costs are too far apart in size.</exception>
    public CostScale(IReadOnlyCollection<double> costs, string field)
    {
        double max = costs.Max();
        lastDigit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(max, 1e-280))) + 1 - Digits);
        BigInteger common = 0;
        foreach (double cost in costs)
        {
            double digits = Math.Round(cost / lastDigit);
            if (Math.Abs((digits * lastDigit) - cost) > MaxError * cost)
            {
                throw new GraphSieveException(
                    Fault.InvalidArgument,
                    $"the costs {cost} and {max} need more than {Digits} digits together; round the first or lower the second",
                    field);
            }

            common = BigInteger.GreatestCommonDivisor(common, (long)digits);
        }

        divisor = Math.Max((long)common, 1);
    }

    /// <param name="cost">One of those that the scale was made for.</param>
    public long ToUnits(double cost) => (long)Math.Round(cost / lastDigit) / divisor;

    public double ToDistance(long units) => CostSums.Round((double)units * divisor * lastDigit);

    /// <summary>The most units whose distance is at most this one, or -1.</summary>
    public long UnitsWithin(double distance)
    {
        // Rounding moves a distance by less than a part in a billion.
        double units = distance / lastDigit / divisor;
        long within = (long)Math.Min(units * (1 - 2e-9), MaxUnits) - 1, beyond = (long)Math.Min(units * (1 + 2e-9), MaxUnits) + 1;
        while (beyond - within > 1)
        {
            long middle = within + ((beyond - within) / 2);
            (within, beyond) = ToDistance(middle) <= distance ? (middle, beyond) : (within, middle);
        }

        return within;
    }
}
