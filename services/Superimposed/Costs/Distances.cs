using GraphSieve.Formats;

namespace GraphSieve.Superimposed;

/// <summary>
/// A distance is a sum rounded to ten significant digits. Searches work on the unrounded sums, up to the <see cref="Reach"/>
/// of their threshold.
/// </summary>
internal static class Distances
{
    public static double Round(double sum) => CostSums.Round(sum);

    /// <summary>
    /// A finite sum that every sum which rounds to at most the threshold is within, in whatever order it is added.
    /// </summary>
    public static double Reach(double threshold) => Math.Min(threshold * (1 + 1e-9), double.MaxValue);
}

/// <summary>
/// Counts costs in whole steps, rounding down, so that a bound fits a byte. A step is a power of two: dividing by it is exact,
/// and so are sums of costs such as 1 and 0.5.
/// </summary>
internal readonly record struct Scale(double Step, int MostSteps)
{
    /// <summary>The finest scale on which <paramref name="span"/> is at most <paramref name="mostSteps"/>.</summary>
    public static Scale Covering(double span, int mostSteps) =>
        new(Math.ScaleB(1, Math.ILogB(Math.Clamp(span, 1e-300, double.MaxValue) / mostSteps) + 1), mostSteps);

    /// <summary>The whole steps in a cost, or one more than <see cref="MostSteps"/> if it is off the scale.</summary>
    public int Steps(double cost) => (int)double.MinNative(cost / Step, MostSteps + 1);

    /// <summary>The most steps that a sum within <paramref name="reach"/> can have.</summary>
    public int Budget(double reach) => Math.Min(Steps(reach), MostSteps);

    /// <summary>Whether <see cref="Steps"/> loses nothing of a cost that matters.</summary>
    public bool IsExact(double cost) => Steps(cost) > MostSteps || Steps(cost) * Step == cost;
}
