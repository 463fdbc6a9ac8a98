using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class CompressionTests
{
    private static readonly List<string> Clean = Describe(Read(Samples.Smiles, "a.smi"));

    public static TheoryData<string> Names => ["a.smi.bz2", "a.smi.xz", "a.smi.zst"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Joined_streams_are_all_read(string name)
    {
        byte[] one = PackedSamples.ByName[name];
        Assert.Equal([.. Clean, .. Clean, .. Clean], Describe(Read([.. one, .. one, .. one], name, step: 1)));
    }

    [Fact]
    public void What_may_stand_between_streams_is_passed_over()
    {
        byte[] xz = PackedSamples.ByName["a.smi.xz"], zstd = PackedSamples.ByName["a.smi.zst"];
        byte[] skippable = [0x50, 0x2A, 0x4D, 0x18, 4, 0, 0, 0, (byte)zstd.Length, 0, 0, 0];
        Assert.Equal(6, Read([.. xz, 0, 0, 0, 0, .. xz]).Count);
        Assert.Equal(6, Read([.. skippable, .. zstd, .. skippable, .. zstd]).Count);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cut_anywhere_but_between_streams_is_an_error(string name)
    {
        byte[] one = PackedSamples.ByName[name], two = [.. one, .. one];
        Assert.All(
            Enumerable.Range(4, two.Length - 4).Where(length => length != one.Length),
            length => Assert.Contains("cut short", Refusal(two[..length], name).Message));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Other_bytes_after_the_end_are_an_error(string name) =>
        Assert.Contains("other bytes", Refusal([.. PackedSamples.ByName[name], .. "CCN amine\n"u8], name).Message);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_flipped_bit_is_an_error_or_changes_nothing(string name)
    {
        byte[] one = PackedSamples.ByName[name];
        Assert.All(Enumerable.Range(8 * 4, 8 * ((2 * one.Length) - 4)), bit =>
        {
            byte[] two = [.. one, .. one];
            two[bit / 8] ^= (byte)(1 << (bit % 8));
            var error = Record.Exception(() => Assert.Equal([.. Clean, .. Clean], Describe(Read(two, name))));
            Assert.True(error is null or GraphSieveException, $"bit {bit}: {error}");
        });
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("zstd")]
    public void Data_that_expands_past_the_limit_is_refused(string method)
    {
        byte[] stream = method == "gzip" ? Gzip(new byte[16 << 20]) : Zstd(new byte[16 << 20]);
        using var bytes = new PeekedStream(new MemoryStream([.. Enumerable.Repeat(stream, 40).SelectMany(part => part)]));
        using var plain = new DecompressedStream(method, bytes, new ExpansionLimit(bytes));
        Assert.Equal(Fault.LimitExceeded, Assert.Throws<GraphSieveException>(() => plain.CopyTo(Stream.Null)).Fault);
    }

    [Fact]
    public void The_members_of_an_archive_share_one_limit()
    {
        byte[] member = Zstd([.. Tar(("README", "")), .. new byte[100 << 20]]);
        byte[] zip = Zip(("1.tar.zst", member), ("2.tar.zst", member), ("3.tar.zst", member), ("4.smi", Utf8("C\n")));
        Assert.Equal(Fault.LimitExceeded, Refusal(zip).Fault);
    }

    [Theory]
    [MemberData(nameof(PackedSamples.Names), MemberType = typeof(PackedSamples))]
    public void A_failure_of_the_source_is_not_taken_for_damage(string name)
    {
        byte[] file = PackedSamples.ByName[name];
        byte[] start = name.Contains(".smi.") ? [.. Enumerable.Repeat(file, 20).SelectMany(bytes => bytes)] : file[..^10];
        using var source = new Cancelled(start);
        Assert.Throws<OperationCanceledException>(() => RecordReader.Read(source, new ReadOptions()).ToList());
    }

    private sealed class Cancelled(byte[] start) : ForwardStream
    {
        private readonly Trickle bytes = new(start, int.MaxValue);

        public override int Read(Span<byte> buffer) =>
            bytes.Read(buffer) is > 0 and var count ? count : throw new OperationCanceledException();
    }
}
