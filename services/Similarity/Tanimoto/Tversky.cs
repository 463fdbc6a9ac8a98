using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// A similarity as a fraction of whole numbers. The similarity and the distance are each rounded once, so equal fractions tie,
/// and 7 of 10 is neither less than a similarity of 0.7 nor more than a distance of 0.3.
/// </summary>
internal readonly record struct Score(long Shared, long Unshared)
{
    public double Similarity => Shared == 0 ? 0 : (double)Shared / (Shared + Unshared);

    public double Distance => Shared == 0 ? 1 : (double)Unshared / (Shared + Unshared);
}

/// <summary>The weights of the bits that only the query has, and that only the record has, in billionths.</summary>
internal readonly record struct Tversky(long Alpha, long Beta)
{
    private const long One = 1_000_000_000;

    /// <summary>Keeps the sums of the longest fingerprints within the whole numbers that a double holds exactly.</summary>
    private const double MaxWeight = 100;

    /// <param name="weights">Null for Tanimoto's.</param>
    public static Tversky Of(V1.TverskyWeights? weights, string field)
    {
        return weights is null ? new(One, One) : new(Scaled(weights.Alpha, "alpha"), Scaled(weights.Beta, "beta"));

        long Scaled(double weight, string name) => weight is >= 0 and <= MaxWeight
            ? (long)Math.Round(weight * One)
            : throw new GraphSieveException(
                Fault.InvalidArgument, $"the Tversky weight {name} must be from 0 to {MaxWeight}, not {weight}",
                $"{field}.{name}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Score Score(int shared, int queryBits, int recordBits) =>
        new(shared * One, (Alpha * (queryBits - shared)) + (Beta * (recordBits - shared)));
}
