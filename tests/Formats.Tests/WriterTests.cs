using GraphSieve.Graphs;
using GraphSieve.V1;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class WriterTests
{
    [Theory]
    [InlineData("a.smi", Format.Smiles)]
    [InlineData("a.smarts", Format.Smarts)]
    [InlineData("a.smarts", Format.Csv)]
    [InlineData("a.smarts", Format.JsonLines)]
    [InlineData("a.csv", Format.Csv)]
    [InlineData("a.csv", Format.Tsv)]
    [InlineData("a.sdf", Format.Sdf)]
    [InlineData("a.sdf", Format.JsonLines)]
    [InlineData("a.gspan", Format.Gspan)]
    [InlineData("a.gspan", Format.JsonLines)]
    [InlineData("a.gfu", Format.Gspan)]
    [InlineData("a.jsonl", Format.JsonLines)]
    public void An_export_reads_back_as_the_same_records(string sample, Format format)
    {
        var records = Records(Samples.ByName[sample], sample);
        Assert.Equal(records.Select(Describe), Records(Export(format, records).Text).Select(Describe));
    }

    [Theory]
    [InlineData("a.smi", Format.Sdf)]
    [InlineData("a.csv", Format.Sdf)]
    [InlineData("a.sdf", Format.Csv)]
    public void An_export_in_the_other_notation_changes_only_the_atom_numbers(string sample, Format format)
    {
        var records = Records(Samples.ByName[sample], sample);
        var readBack = Records(Export(format, records).Text);
        Assert.Equal(records.Select(Unnumbered), readBack.Select(Unnumbered));
        Assert.Equal(records.SelectMany(record => record.Graph.Atoms!), readBack.SelectMany(record => record.Graph.Atoms!));

        static string Unnumbered(GraphRecord record) =>
            Describe(record with { Graph = new LabelledGraph(record.Graph.Labels, record.Graph.Edges) });
    }

    [Theory]
    [InlineData(Format.Csv)]
    [InlineData(Format.Tsv)]
    [InlineData(Format.JsonLines)]
    public void Any_id_name_and_value_survives(Format format)
    {
        string[] parts = ["", "true", "CCO", "id", "smiles", "='", .. "'\"=-10,.;\t\n\r #ée|".Select(char.ToString)];
        var random = new Random(1);
        var molecule = RecordReader.ReadOne("CCO", new ReadOptions()).Record;
        string Text() => string.Concat(random.GetItems(parts, random.Next(1, 5)));
        PropertyValue Value() => random.Next(6) switch
        {
            0 => PropertyValue.Of(Math.Round(random.NextDouble() - 0.5, random.Next(1, 15)) * Math.Pow(10, random.Next(-20, 20))),
            1 => PropertyValue.Of(random.Next(2) == 0),
            _ => PropertyValue.Of(Text()),
        };
        for (int round = 0; round < 300; round++)
        {
            string[] names = [.. new[] { Text(), Text(), Text() }.Where(name => name.Length > 0).Distinct()];
            List<GraphRecord> records = [.. Enumerable.Range(0, 4).Select(_ => molecule with
            {
                Id = Text(),
                Properties = [.. names.Select(name => KeyValuePair.Create(name, Value()))],
            })];
            string text = Export(format, records).Text;
            Assert.Equal([text, .. records.Select(Describe)], [text, .. Describe(Read(text, "a." + FormatNames.NameOf(format)))]);
        }
    }

    [Fact]
    public void A_cell_that_a_spreadsheet_would_run_is_guarded()
    {
        using var text = new StringWriter();
        var rows = new CsvRowWriter(text);
        rows.Write(-1.5);
        rows.Write(PropertyValue.Of("17"));
        rows.WriteRow("17", "=1+1", "@x", "+x", "-x", "\tx", "a;=b");
        Assert.Equal("-1.5,'17,17,'=1+1,'@x,'+x,'-x,\"'\tx\",\"a;=b\"\n", text.ToString());
    }

    [Fact]
    public void An_empty_label_with_a_weight_survives_gspan()
    {
        var records = Records(Samples.GraphMl);
        Assert.Equal(Describe(records[0].Graph), Describe(Records(Export(Format.Gspan, records).Text)[0].Graph));
    }

    [Theory]
    [InlineData("a.csv", Format.Smiles, "properties")]
    [InlineData("a.sdf", Format.Csv, "coordinates")]
    [InlineData("a.smi", Format.Gspan, "charges")]
    [InlineData("a.smi", Format.Sdf, "spelling")]
    public void What_a_format_drops_is_said_once(string sample, Format format, string dropped) =>
        Assert.Contains(dropped, Assert.Single(Export(format, Records(Samples.ByName[sample], sample)).Warnings));

    [Theory]
    [InlineData("v 0 A", "a", Format.Smiles)]
    [InlineData("v 0 A", "a", Format.Csv)]
    [InlineData("v 0 A", "a", Format.Sdf)]
    [InlineData("v 0 A", "-1", Format.Gspan)]
    [InlineData("""{"nodes": [{"label": "two words"}], "links": []}""", "a", Format.Gspan)]
    [InlineData("CCO", "a", Format.Smarts)]
    [InlineData("CCO", "a\nCCN b", Format.Smiles)]
    [InlineData("CCO", "$$$$", Format.Sdf)]
    [InlineData("CCO", "M  END", Format.Sdf)]
    [InlineData("CCO\ta\t2024 V2000", "a", Format.Sdf)]
    public void A_record_that_a_format_cannot_hold_is_refused_unwritten(string text, string id, Format format)
    {
        using var output = new MemoryStream();
        using var writer = RecordWriter.Create(format, output);
        var record = RecordReader.ReadOne(text, new ReadOptions()).Record with { Id = id };
        Assert.Contains($"cannot hold record '{id}'", Assert.Throws<GraphSieveException>(() => writer.Write(record)).Message);
        writer.Flush();
        Assert.Equal(0, output.Length);
    }

    [Fact]
    public void An_export_of_nothing_reads_back_as_nothing() => Assert.All(
        FormatNames.Writable.Except(["excel", "parquet"]),
        name => Assert.Empty(Read(Export(FormatNames.Parse(name), []).Text, $"a.{name}")));

    private static (string Text, IReadOnlyList<string> Warnings) Export(Format format, List<GraphRecord> records)
    {
        using var bytes = new MemoryStream();
        string[] names = [.. records.SelectMany(record => record.Properties.Select(property => property.Key)).Distinct()];
        var writer = RecordWriter.Create(format, bytes, names);
        using (writer)
            records.ForEach(writer.Write);
        return (System.Text.Encoding.UTF8.GetString(bytes.ToArray()), writer.Warnings);
    }
}
