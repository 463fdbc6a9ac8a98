using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// The graphs that hold a feature, as the words of their bitmap that are not zero: small whether they are few or many.
/// </summary>
internal sealed class SupportSet(ReadOnlyArray<int> places, ReadOnlyArray<ulong> words)
{
    public long Bytes => 12L * words.Length;

    public IEnumerable<int> Ordinals => Enumerable.Range(0, words.Length)
        .SelectMany(index => new Bitmap(64, [words[index]]).ToArray(), (index, bit) => (places[index] << 6) + bit);

    public static SupportSet Of(IEnumerable<int> ordinals, int graphs)
    {
        var bitmap = new Bitmap(graphs);
        foreach (int ordinal in ordinals)
            bitmap.Set(ordinal);
        int[] places = [.. Enumerable.Range(0, bitmap.Words.Length).Where(place => bitmap.Words[place] != 0)];
        return new SupportSet(places, Array.ConvertAll(places, place => bitmap.Words[place]));
    }

    public static SupportSet Read(SectionReader reader) => new(reader.ReadInPlace<int>(), reader.ReadInPlace<ulong>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(places);
        writer.WriteArray(words);
    }

    public void RemoveFrom(Bitmap candidates)
    {
        var own = words.Span;
        int index = 0;
        foreach (int place in places)
            candidates.Words[place] &= ~own[index++];
    }
}
