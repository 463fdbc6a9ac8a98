namespace GraphSieve.Chemistry;

/// <summary>The shape of a Morgan fingerprint.</summary>
/// <param name="Radius">How many edges an environment reaches from its centre, at most.</param>
/// <param name="Length">The number of bits, at most 65,536.</param>
public readonly record struct MorganOptions(int Radius, int Length)
{
    /// <summary>The usual choice, also known as ECFP4.</summary>
    public static MorganOptions Default => new(Radius: 2, Length: 2048);
}

/// <summary>The vertices within <paramref name="Radius"/> edges of a centre, and the bit that they set.</summary>
public readonly record struct MorganEnvironment(int Centre, int Radius, int Bit);
