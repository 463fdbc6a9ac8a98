using System.Numerics;

namespace GraphSieve.Indexes;

/// <summary>
/// Three-valued logic on bytes, for whether the atoms of an environment pass a test. The low bit says that some may, and the
/// high bit that all do, so that "and" and "or" are the operations on bits.
/// </summary>
internal static class Verdicts
{
    public const byte No = 0, Maybe = 1, Yes = 3;

    public static byte Of(bool? value) => value switch { true => Yes, false => No, null => Maybe };

    /// <summary>The verdict on all of some environments together.</summary>
    public static byte Common(ReadOnlySpan<byte> verdicts) =>
        !verdicts.ContainsAnyExcept(No) ? No : !verdicts.ContainsAnyExcept(Yes) ? Yes : Maybe;

    public static void Negate(Span<byte> verdicts)
    {
        const byte WasYes = 2;
        verdicts.Replace(Yes, WasYes);
        verdicts.Replace(No, Yes);
        verdicts.Replace(WasYes, No);
    }

    /// <summary>Joins two rows of verdicts by "and", or else by "or".</summary>
    public static void Join(Span<byte> verdicts, ReadOnlySpan<byte> others, bool byAnd)
    {
        int at = 0;
        for (; at + Vector<byte>.Count <= verdicts.Length; at += Vector<byte>.Count)
        {
            Vector<byte> left = new(verdicts[at..]), right = new(others[at..]);
            (byAnd ? left & right : left | right).CopyTo(verdicts[at..]);
        }

        for (; at < verdicts.Length; at++)
            verdicts[at] = (byte)(byAnd ? verdicts[at] & others[at] : verdicts[at] | others[at]);
    }
}
