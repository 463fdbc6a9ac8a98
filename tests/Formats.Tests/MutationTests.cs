using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

/// <summary>Whatever is done to a file, reading it gives sound records or a clear error, and ends.</summary>
public sealed class MutationTests
{
    private const int Rounds = 1000;

    private static readonly string[] Splinters =
    [
        "\n", "\r", "\t", " ", "\"", ",", ";", "'", "#", "|", "\0", "\\", "{", "}", "[", "]", "<", ">", "*", "..", "-1", "0",
        "99999999999999999999", "2147483647", "1e999", "NaN", "null", "\\ud800", "$$$$\n", "M  END\n", "t # ", "smiles",
        "\uFEFF", "\uFDD1", "~", ":", "ar", "O.co2", "C.cat", "Infinity",
    ];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public Task A_mutated_file_gives_records_or_an_error(string name) =>
        Task.Run(() => Survive(name, random => Mutate(Utf8(Samples.ByName[name]), random)));

    [Fact(Timeout = 120_000)]
    public Task A_mutated_tu_set_gives_records_or_an_error() => Task.Run(() => Survive("a.zip", random =>
    {
        var files = Samples.Tu;
        ref string text = ref files[random.Next(files.Length)].Text;
        text = System.Text.Encoding.UTF8.GetString(Mutate(Utf8(text), random));
        return Zip(files);
    }));

    [Fact(Timeout = 120_000)]
    public Task A_mutated_archive_gives_records_or_an_error() => Task.Run(
        () => Survive("a", random => Mutate(random.Next(2) == 0 ? Zip(Samples.Tu) : Gzip(Utf8(Samples.Csv)), random)));

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(PackedSamples.Names), MemberType = typeof(PackedSamples))]
    public Task A_mutated_binary_file_gives_records_or_an_error(string name) => Task.Run(
        () => Survive(name, random => random.Next(4) == 0
            ? Mutate(PackedSamples.ByName[name], random)
            : Overwrite(PackedSamples.ByName[name], random)));

    [Fact(Timeout = 120_000)]
    public Task A_workbook_with_a_mutated_part_gives_records_or_an_error() => Task.Run(() => Survive("a.xlsx", random =>
    {
        var parts = PackedSamples.WorkbookParts(("Data", PackedSamples.Cells));
        ref string text = ref parts[random.Next(parts.Length)].Text;
        text = System.Text.Encoding.UTF8.GetString(Mutate(Utf8(text), random));
        return Zip(parts);
    }));

    private static void Survive(string name, Func<Random, byte[]> make)
    {
        int refusals = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            byte[] bytes = make(new Random(seed));
            try
            {
                var items = Read(bytes, seed % 3 == 0 ? "" : name, new ReadOptions { AsQueries = seed % 2 == 0 });
                refusals += items.Count(item => item.Error is { Message.Length: > 0 });
                Assert.All(items.Where(item => item.Error is null), item => AssertSound(item.Entry!));
            }
            catch (GraphSieveException)
            {
                refusals++;
            }
            catch (Exception crash)
            {
                Assert.Fail($"seed {seed}: {crash}\n{System.Text.Encoding.UTF8.GetString(bytes)}");
            }
        }

        Assert.InRange(refusals, 1, int.MaxValue);
    }

    private static void AssertSound(Entry entry)
    {
        var graph = entry.Record.Graph;
        Assert.NotEmpty(graph.Labels);
        Assert.All(graph.Edges, edge => Assert.True(edge.A != edge.B && Math.Max(edge.A, edge.B) < graph.VertexCount));
        Assert.Distinct(entry.Record.Properties.Select(property => property.Key));
        Assert.Equal(Describe(entry.Record), Describe(RecordCodec.Decode(entry.Record.Id, RecordCodec.Encode(entry.Record))));
    }

    /// <summary>Leaves the length as it is, so that a binary file's offsets still lead somewhere.</summary>
    private static byte[] Overwrite(byte[] bytes, Random random)
    {
        bytes = [.. bytes];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, at + random.Next(1, 12));
            int from = random.Next(bytes.Length + 1);
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                1 or 2 => [.. bytes[..at], .. bytes[end..]],
                3 or 4 => [.. bytes[..at], .. bytes[from..Math.Min(bytes.Length, from + 40)], .. bytes[at..]],
                5 or 6 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, end)..]],
                7 or 8 => [.. bytes[..at], .. Utf8(Splinters[random.Next(Splinters.Length)]), .. bytes[end..]],
                _ => [.. bytes[..at], .. Utf8(Splinters[random.Next(Splinters.Length)]), .. bytes[at..]],
            };
        }

        return bytes;
    }
}
