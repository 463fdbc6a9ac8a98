namespace GraphSieve.Hosting;

/// <summary>
/// Orders UTF-8 texts by code point, but takes each run of digits as a number, so that "a2" comes before "a10". Texts that
/// differ only in leading zeros go by code point, so no two different texts tie.
/// </summary>
internal static class NaturalOrder
{
    public static int Compare(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        int shared = first.CommonPrefixLength(second);
        while (shared > 0 && IsDigit(first[shared - 1]))
            shared--;
        ReadOnlySpan<byte> left = first[shared..], right = second[shared..];
        while (!left.IsEmpty && !right.IsEmpty)
        {
            int order = left[0] - right[0];
            if (IsDigit(left[0]) && IsDigit(right[0]))
            {
                ReadOnlySpan<byte> x = TakeNumber(ref left), y = TakeNumber(ref right);
                order = x.Length != y.Length ? x.Length - y.Length : x.SequenceCompareTo(y);
            }
            else
            {
                left = left[1..];
                right = right[1..];
            }

            if (order != 0)
                return order;
        }

        return left.Length != right.Length ? left.Length - right.Length : first.SequenceCompareTo(second);
    }

    private static bool IsDigit(byte character) => char.IsAsciiDigit((char)character);

    /// <summary>Takes the digits off the start of the text, and returns them without leading zeros.</summary>
    private static ReadOnlySpan<byte> TakeNumber(scoped ref ReadOnlySpan<byte> text)
    {
        int start = 0;
        while (start < text.Length && text[start] == '0')
            start++;
        int end = start;
        while (end < text.Length && IsDigit(text[end]))
            end++;
        var digits = text[start..end];
        text = text[end..];
        return digits;
    }
}
