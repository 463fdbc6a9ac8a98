using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

/// <summary>Archives and folders of many files.</summary>
public sealed class ArchiveTests
{
    private static readonly string Untitled = Samples.Molfile.Replace("ethanol", "");

    private static readonly (string Name, string Text)[] Mixed =
    [
        (".DS_Store", "\0\0"), ("a.smi", "C\nN x\n"), ("b/bad.csv", "id,mass\nrow1,3\n"), ("b/lone.mol", Untitled),
        ("b2.smi", "\nC( y\nO x\n"), ("c/._lone.mol", "\0\0"), ("c/lone.mol", Untitled),
        ("notes.txt", "Dear all,\nhere it is.\n"), ("z/README.md", "CO\n"),
    ];

    [Theory]
    [InlineData("zip")]
    [InlineData("tar")]
    [InlineData("tar.bz2")]
    [InlineData("folder")]
    public void Each_data_file_is_read_and_the_others_are_named(string kind)
    {
        var items = Read(kind switch
        {
            "zip" => Zip(Mixed),
            "tar" => Tar(Mixed),
            "tar.bz2" => Bzip2(Tar(Mixed)),
            _ => Folder(Mixed),
        });
        Assert.Equal(
            ["1 a.smi:1 ", "2 a.smi:2 x", "3 b/bad.csv:0 !", "4 b/lone.mol:1 lone", "5 b2.smi:2 !", "6 b2.smi:3 x",
                "7 c/lone.mol:1 c/lone.mol"],
            items.Select(item => $"{item.Position} {item.Member}:{item.Line} {item.Entry?.Record.Id ?? "!"}"));
        Assert.Collection(
            Warnings(items),
            warning => Assert.Contains("duplicate id 'x'", warning),
            warning => Assert.Equal("skipped 2 files that are not data files: 'notes.txt', 'z/README.md'", warning));
    }

    [Fact]
    public void A_folder_makes_the_same_bytes_each_time() => Assert.Equal(Folder(Mixed), Folder(Mixed));

    [Fact]
    public void Archives_and_compressed_files_may_be_inside_an_archive()
    {
        var items = Read(Zip(
            ("a.smi.gz", Gzip(Utf8("C\n"))), ("in.tar", Tar(("b.smi", "N\n"))), ("c.xlsx", PackedSamples.ByName["a.xlsx"])));
        Assert.Equal(["a.smi.gz", "in.tar/b.smi", "c.xlsx", "c.xlsx"], items.Select(item => item.Member));
        Assert.All(items, item => Assert.Null(item.Error));
    }

    [Fact]
    public void Many_members_keep_their_order()
    {
        var items = Read(Tar([.. Enumerable.Range(1, 1000).Select(number => ($"m{number}.mol", Untitled))]));
        Assert.Equal(Enumerable.Range(1, 1000).Select(number => $"m{number}"), items.Select(item => item.Entry!.Record.Id));
    }

    [Fact]
    public void A_member_that_is_damaged_or_in_an_unread_format_is_one_refusal()
    {
        byte[] zip = Zip(("a.smi", "CCO\n"), ("b.cdx", "VjCD0100"), ("c.smi", "CN\n"));
        zip[zip.AsSpan().IndexOf("CCO"u8)] = (byte)'N';
        var items = Read(zip);
        Assert.Equal(["a.smi", "b.cdx"], items.Where(item => item.Error is not null).Select(item => item.Member));
        Assert.NotNull(items[^1].Entry);
    }

    [Fact]
    public void A_tar_archive_that_is_cut_is_an_error_and_gives_no_part_of_a_record()
    {
        byte[] tar = Tar(("a.smi", "CCO a\n"), ("b.smi", "CCCCCCCCN b\n"));
        for (int length = 270; length < 5 * 512; length += 3)
        {
            List<ReadItem> items = [];
            var source = RecordReader.Read(new MemoryStream(tar[..length]), new ReadOptions());
            Assert.Contains("tar archive", Assert.Throws<GraphSieveException>(() => items.AddRange(source)).Message);
            Assert.All(items, item => Assert.NotEqual("", item.Entry?.Record.Id));
        }

        Assert.Contains("other bytes", Refusal([.. tar, .. tar]).Message);
    }

    [Fact]
    public void An_archive_with_no_data_is_an_error() =>
        Assert.Contains("'README'", Refusal(Zip(("README", "Hello"), ("a.png", ""))).Message);

    [Fact]
    public void A_guessed_code_page_is_said_of_the_member_that_has_it()
    {
        var items = Read(Zip(("a.smi", Utf8("C a\n")), ("b.smi", [.. "N "u8, 0xE9]), ("c.smi", Utf8("O c\n"))));
        Assert.Equal([0, 1, 0], items.Select(item => item.Entry!.Warnings.Count));
    }

    [Fact]
    public void Data_beside_a_tu_set_is_named() =>
        Assert.Contains("'more.gspan'", Assert.Single(Warnings(Read(Zip([.. Samples.Tu, ("more.gspan", Samples.Gspan)])))));

    private static byte[] Folder((string Name, string Text)[] files)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            foreach (var (name, text) in files)
            {
                string path = Path.Combine(folder.FullName, name);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllText(path, text);
            }

            using var stream = RecordReader.Open(folder.FullName);
            using var bytes = new MemoryStream();
            stream.CopyTo(bytes);
            return bytes.ToArray();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
