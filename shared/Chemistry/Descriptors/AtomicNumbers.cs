namespace GraphSieve.Chemistry;

/// <summary>The elements that the rules of descriptors name, under their symbols, so that a rule reads like its paper.</summary>
internal static class AtomicNumbers
{
    public const int H = 1, C = 6, N = 7, O = 8, F = 9, P = 15, S = 16, Cl = 17, Br = 35, I = 53;
}
