using System.Text;
using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

/// <summary>What holds for every format: recognition, encodings, line ends, compression and long files.</summary>
public sealed class InputTests
{
    private static readonly string LongList =
        string.Concat(Enumerable.Range(1, 3000).Select(row => $"{(row % 500 == 0 ? "C(" : "CCO")} m{row}\n"));

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void A_file_reads_the_same_however_it_was_saved(string name)
    {
        string text = Samples.ByName[name];
        var clean = Read(text, name);
        Assert.All(clean, item => Assert.Null(item.Error));
        Assert.NotEmpty(clean);

        byte[][] savings =
        [
            Utf8("\uFEFF" + text), Utf8(text.Replace("\n", "\r\n")), Utf8(text.Replace('\n', '\r')), Utf8(text.TrimEnd()),
            Utf8(text + "\n\n"), Utf8("\n" + text), Utf8(text.Replace("\n", "\r\r\n")), Encoding.Latin1.GetBytes(text),
            Encoding.Unicode.GetBytes("\uFEFF" + text), Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
            Encoding.Unicode.GetBytes(text), Encoding.UTF32.GetBytes("\uFEFF" + text), Gzip(Utf8(text)), Zip((name, text)),
            Bzip2(Utf8(text)), Zstd(Utf8(text)),
        ];
        Assert.All(savings, bytes => Assert.Equal(Describe(clean), Describe(Read(bytes, name))));
        Assert.All(savings, bytes => Assert.Equal(Describe(clean), Describe(Read(bytes, "no-extension", step: 1))));
    }

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void An_empty_file_has_no_records(string name) => Assert.Empty(Read("\n", name));

    [Fact]
    public void A_guessed_code_page_is_said_once_and_can_be_named()
    {
        byte[] bytes = [.. "CCO "u8, 0xF1, 0xEE, 0xEA, .. "\nCC "u8, 0xE4];
        Assert.Contains("Windows-1252", Assert.Single(Read(bytes).SelectMany(item => item.Entry!.Warnings)));
        Assert.Equal("сок", Read(bytes, "", new ReadOptions { Encoding = "cp1251" })[0].Entry!.Record.Id);
        Assert.Contains(
            "utf-8", Assert.Throws<GraphSieveException>(() => Read(bytes, "", new ReadOptions { Encoding = "utf8" })).Message);
        Assert.Equal("encoding", Refusal("C", "", new ReadOptions { Encoding = "runes" }).Field);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(int.MaxValue)]
    public void Joined_gzip_members_are_all_read(int step)
    {
        byte[] joined = [.. Gzip(Utf8(LongList[..999])), .. Gzip(Utf8(LongList[999..]))];
        Assert.Equal(3000, Read(joined, "a.smi.gz", step: step).Count);
    }

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void Gzip_that_is_cut_anywhere_is_an_error_and_gives_no_part_of_a_record(string name)
    {
        byte[] whole = Gzip(Utf8(Samples.ByName[name]));
        var records = Describe(Read(whole, name));
        for (int length = 2; length < whole.Length; length++)
        {
            List<ReadItem> items = [];
            var source = RecordReader.Read(new MemoryStream(whole[..length]), new ReadOptions { FileName = name });
            Assert.Contains("gzip", Assert.Throws<GraphSieveException>(() => items.AddRange(source)).Message);
            Assert.All(Describe(items.Where(item => item.Error is null)), record => Assert.Contains(record, records));
        }
    }

    [Theory]
    [InlineData("a.smi", "")]
    [InlineData("a.csv", "smiles,id\n")]
    public void The_records_before_a_cut_are_given(string name, string header)
    {
        byte[] whole = Gzip(Utf8(header + (header.Length > 0 ? LongList.Replace(' ', ',') : LongList)));
        List<ReadItem> items = [];
        var source = RecordReader.Read(new MemoryStream(whole[..^200]), new ReadOptions { FileName = name });
        var error = Assert.Throws<GraphSieveException>(() => items.AddRange(source));
        Assert.InRange(items.Count, 2700, 2999);
        Assert.Equal(items[^1].Line + 1, error.Line);
        Assert.All(items, item => Assert.Equal($"m{item.Position}", item.Entry?.Record.Id ?? $"m{item.Position}"));
    }

    [Fact]
    public void Gzip_with_other_bytes_after_it_or_a_wrong_checksum_is_an_error()
    {
        byte[] whole = Gzip(Utf8(Samples.Smiles));
        Assert.Throws<GraphSieveException>(() => Read([.. whole, .. "CCN amine\n"u8]));
        Assert.Throws<GraphSieveException>(() => Read([.. whole, 0x1F]));
        whole[^6] ^= 1;
        Assert.Throws<GraphSieveException>(() => Read(whole));
    }

    [Fact]
    public void A_line_past_the_limit_is_refused()
    {
        byte[] line = new byte[InputLimits.RecordCharacters + (1 << 17)];
        line.AsSpan().Fill((byte)'C');
        Assert.Equal(Fault.LimitExceeded, Assert.Throws<GraphSieveException>(() => Read(line, "a.smi")).Fault);
    }

    [Fact]
    public void A_damaged_zip_archive_is_an_error()
    {
        byte[] zip = Zip(("a.smi", Samples.Smiles));
        Assert.Contains("zip", Assert.Throws<GraphSieveException>(() => Read(zip[..^9])).Message);
        zip[zip.AsSpan().IndexOf("CCO"u8)] = (byte)'N';
        Assert.Contains("zip", Assert.Throws<GraphSieveException>(() => Read(zip)).Message);
    }

    [Fact]
    public void A_long_file_keeps_its_order_positions_and_lines()
    {
        var items = Read("# made up\n" + LongList.Replace("\n", "\n\n"), "a.smi");
        Assert.Equal(
            Enumerable.Range(1, 3000).Select(row => ((long)row, 2L * row)), items.Select(item => (item.Position, item.Line)));
        Assert.All(items, item => Assert.Equal(item.Position % 500 == 0 ? null : $"m{item.Position}", item.Entry?.Record.Id));
    }

    [Fact]
    public void Only_a_bounded_part_of_a_stream_is_read_ahead()
    {
        using var stream = new Trickle(Utf8(string.Concat(Enumerable.Repeat("CCCCCCCCCO\n", 400_000))), int.MaxValue);
        Assert.Equal(1000, RecordReader.Read(stream, new ReadOptions()).Take(1000).Count());
        Assert.InRange(stream.Given, 1, 500_000);
    }

    [Theory]
    [InlineData("Dear all,\nhere is the list that you wanted.\n", "not recognised")]
    [InlineData("<html><body>404</body></html>", "not GraphML")]
    [InlineData("ELF\0\0\0\0\0\0\0\0\0\0\0\0", "not text")]
    public void What_is_in_no_format_is_refused_whole(string text, string cause) => Assert.Contains(cause, Refusal(text).Message);

    [Theory]
    [InlineData("", "InChI=1S/CH4/h1H4 methane\nInChI=1S/H2O/h1H2 water\n", "InChI")]
    [InlineData("a.csv", "id,InChI\na,\"InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3\"\n", "InChI")]
    [InlineData("", "<datawarrior-fileinfo>\n<version=\"3.3\">\n", "DataWarrior file")]
    [InlineData("", "VjCD0100\u0004\u0003", "ChemDraw")]
    [InlineData("", "<?xml version=\"1.0\"?><CDXML/>", "ChemDraw")]
    [InlineData("", "<cml><MDocument/></cml>", "Marvin")]
    [InlineData("", "$RDFILE 1\n$MFMT\n" + Samples.Molfile, "RDF")]
    [InlineData("", "HEADER    LYASE\nATOM      1  N   ALA A   1\n", "PDB")]
    [InlineData("", "Rar!\u001A\u0007", "rar archive")]
    [InlineData("", "digraph G {\n a -> b\n}\n", "DOT")]
    [InlineData("", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "Matrix Market")]
    [InlineData("a.xyz", "2\nhydrogen\nH 0 0 0\nH 0 0 0.7\n", "XYZ")]
    [InlineData("SET_A.txt", "1, 2\n2, 1\n", "TU data set")]
    public void A_known_format_that_is_not_read_is_named(string name, string text, string cause) =>
        Assert.Contains(cause, Refusal(text, name).Message);

    [Theory]
    [InlineData("a.csv", "InChI,structure\nInChI=1S/CH4O/c1-2/h2H,CO\n")]
    [InlineData("a.smi", "C InChI=1S/CH4/h1H4\n")]
    [InlineData("a.csv", "source,target,mol\nChEMBL,EGFR,CO\n")]
    [InlineData("a.xls", "smiles\tid\nCO\ta\n")]
    [InlineData("a.pdb", "CO\n")]
    public void Structures_are_read_though_the_file_looks_like_another_format(string name, string text) =>
        Assert.Equal(RecordKind.Molecule, Assert.Single(Records(text, name)).Kind);

    [Fact]
    public void A_duplicate_id_is_reported_with_its_first_line()
    {
        var items = Read("C a\nN b\nO a\n", "a.smi");
        Assert.Equal([0, 0, 1], items.Select(item => item.Entry!.Warnings.Count));
        Assert.Contains("duplicate id 'a', first on line 1", items[2].Entry!.Warnings[0]);
        Assert.All(Records("C a\nO a\n", "a.smi", new ReadOptions { IdColumn = "none" }), record => Assert.Equal("", record.Id));
    }

    [Fact]
    public void Patterns_that_share_a_name_are_all_kept() =>
        Assert.Equal(["a", "a~2", "a~3", "a~4"], Records("C a\nN a~2\nO a\nS a\n", "a.smarts").Select(record => record.Id));

    [Theory]
    [InlineData("Library.SDF.gz", V1.Format.Sdf)]
    [InlineData("catalogue.cxsmiles.bz2", V1.Format.Smiles)]
    [InlineData("a.b/list.smi", V1.Format.Smiles)]
    [InlineData("graphs.txt", V1.Format.Unspecified)]
    public void An_extension_names_a_format(string name, V1.Format format) => Assert.Equal(format, FormatNames.OfFile(name));

    [Fact]
    public void Every_format_has_a_name_that_reads_back()
    {
        Assert.All(Enum.GetValues<V1.Format>(), format => Assert.Equal(format, FormatNames.Parse(FormatNames.NameOf(format))));
        Assert.Contains("graphml", Assert.Throws<GraphSieveException>(() => FormatNames.Parse("cdx")).Message);
    }
}
