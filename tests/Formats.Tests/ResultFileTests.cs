using System.Text;
using GraphSieve.Graphs;
using GraphSieve.V1;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class ResultFileTests
{
    [Theory]
    [InlineData(Format.Excel)]
    [InlineData(Format.Parquet)]
    public void A_typed_table_reads_back_with_text_as_text(Format format)
    {
        var records = Records("id,smiles,mass,ok,note\n007,CCO,46.5,true,'=1+1\n'=b,CCN,,false,'12\nc,C,16,,a\u0001_x0041_\n");

        var (bytes, warnings) = Write(format, records);

        Assert.Equal(records.Select(Describe), Describe(Read(bytes)));
        Assert.Empty(warnings);
        Assert.Empty(Read(Write(format, []).Bytes));
    }

    [Fact]
    public void A_Parquet_column_of_several_types_becomes_text_with_a_warning()
    {
        var (bytes, warnings) = Write(Format.Parquet, Records("id,smiles,ic50\na,C,5\nb,N,>10\n"));

        Assert.Equal(["ic50='5'", "ic50='>10'"], Read(bytes).Select(item => Properties(item.Entry!.Record)));
        Assert.Contains("'ic50' is text", Assert.Single(warnings));
    }

    [Fact]
    public void A_cell_or_a_header_that_Excel_cannot_hold_is_refused_by_name()
    {
        var records = Records($"id,smiles,note\na,C,{new string('x', 40_000)}\n");
        string[] names = [.. Enumerable.Range(0, 20_000).Select(number => $"p{number}")];

        Assert.Matches("'a'.*'note'.*32,767", Assert.Throws<GraphSieveException>(() => Write(Format.Excel, records)).Message);
        Assert.Contains(
            "16,384 columns",
            Assert.Throws<GraphSieveException>(() => RecordWriter.Create(Format.Excel, Stream.Null, names)).Message);
    }

    [Fact]
    public void An_added_value_and_the_fixed_columns_give_way_to_no_property_and_hide_none()
    {
        var records = Records("C a\nN b\n");
        records[1] = records[1] with
        {
            Properties = [new("distance", PropertyValue.Of(7)), new("smiles", PropertyValue.Of("[NH3]"))],
        };

        var (bytes, _) = Write(Format.Csv, records, ("distance", new Value { Number = 1 }));

        Assert.Equal("id,smiles,hit_distance,distance,smiles_2\na,C,1,,\nb,N,1,7,[NH3]\n", Encoding.UTF8.GetString(bytes));
    }

    [Fact]
    public void A_SMILES_list_has_added_values_after_its_ids()
    {
        var (bytes, warnings) = Write(Format.Smiles, Records("id,smiles,m\na,C,16\n"), ("alerts", new Value { Text = "x\ty" }));

        Assert.Equal("C\ta\tx y\n", Encoding.UTF8.GetString(bytes));
        Assert.Contains("does not keep properties", Assert.Single(warnings));
    }

    [Fact]
    public void A_spool_gives_back_any_range_of_entries_after_it_has_gone_to_disk_and_been_cut()
    {
        var random = new Random(1);
        using var spool = new Spool();
        List<(long Place, byte[] Bytes)> kept = [];
        for (int step = 1; step <= 600; step++)
        {
            byte[] bytes = new byte[step == 300 ? 3 << 20 : random.Next(3) == 0 ? random.Next(100_000) : random.Next(3)];
            random.NextBytes(bytes);
            kept.Add((spool.End, bytes));
            spool.Add(bytes);
            if (step % 50 != 0)
                continue;
            int first = random.Next(kept.Count), cut = kept.Count - random.Next(1, 40);
            Assert.Equal(
                kept[first..].Select(entry => Convert.ToBase64String(entry.Bytes)),
                spool.Read(kept[first].Place, spool.End).Select(entry => Convert.ToBase64String(entry.Span)));
            spool.Truncate(kept[cut].Place);
            kept.RemoveRange(cut, kept.Count - cut);
        }
    }

    private static (byte[] Bytes, IReadOnlyList<string> Warnings) Write(
        Format format, List<GraphRecord> records, params (string, Value)[] added)
    {
        using var bytes = new MemoryStream();
        using var file = new ResultFile(format);
        records.ForEach(record => file.Add(record.ToMessage(), added));
        var warnings = file.WriteTo(bytes, default);
        return (bytes.ToArray(), warnings);
    }
}
