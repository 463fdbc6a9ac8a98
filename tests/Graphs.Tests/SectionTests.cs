namespace GraphSieve.Graphs.Tests;

public sealed class SectionTests
{
    private static readonly int[] Large = [.. Enumerable.Range(0, 20_000)];

    private static readonly byte[] File = SectionWriter.ToBytes(writer =>
    {
        writer.Write(true);
        writer.WriteStrings(["", "naïve"]);
        writer.WriteArray(Large);
        writer.Write((byte)7);
        writer.WriteArray([1.5, 2.5]);
        writer.WriteArray<long>([]);
    });

    [Fact]
    public void Values_and_arrays_read_back_as_they_were_written()
    {
        var reader = new SectionReader(File);

        Assert.True(reader.Read<bool>());
        Assert.Equal(["", "naïve"], reader.ReadStrings());
        Assert.Equal(Large, reader.ReadInPlace<int>().Span);
        Assert.Equal(7, reader.Read<byte>());
        Assert.Equal([1.5, 2.5], reader.ReadArray<double>());
        Assert.Equal(0, reader.ReadInPlace<long>().Length);
        Assert.Throws<InvalidDataException>(() => reader.Read<byte>());
    }

    [Fact]
    public void A_large_array_starts_on_a_cache_line() =>
        Assert.Equal(64, File.AsSpan().IndexOf((ReadOnlySpan<byte>)[0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0]));

    [Fact]
    public void A_flipped_bit_anywhere_is_found_before_anything_is_read()
    {
        foreach (int place in Places())
        {
            byte[] damaged = [.. File];
            damaged[place] ^= (byte)(1 << (place % 8));
            Assert.Throws<InvalidDataException>(() => new SectionReader(damaged));
        }
    }

    [Fact]
    public void A_file_cut_short_anywhere_is_refused() =>
        Assert.All(Places(), length => Assert.Throws<InvalidDataException>(() => new SectionReader(File[..length])));

    [Fact]
    public void An_index_past_an_array_is_refused_although_the_file_goes_on()
    {
        var reader = new SectionReader(SectionWriter.ToBytes(writer => writer.WriteArray([1, 2])));
        var array = reader.ReadInPlace<int>();

        Assert.Throws<IndexOutOfRangeException>(() => array[2]);
    }

    private static IEnumerable<int> Places() =>
        Enumerable.Range(0, File.Length).Where(place => place < 100 || place > File.Length - 150 || place % 997 == 0);
}
