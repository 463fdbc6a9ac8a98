using static GraphSieve.Formats.Tests.Files;
using static GraphSieve.Formats.Tests.PackedSamples;

namespace GraphSieve.Formats.Tests;

/// <summary>Workbooks and Parquet tables.</summary>
public sealed class SheetTests
{
    [Theory]
    [InlineData("a.xlsx")]
    [InlineData("a.xls")]
    [InlineData("a.parquet")]
    public void A_table_reads_as_its_csv_does(string name)
    {
        var items = Read(ByName[name]);
        Assert.Equal(Describe(Read("id,smiles,mass\na,CCO,46.07\nb,CN,31\n", "a.csv")), Describe(items));
        Assert.Empty(Warnings(items));
    }

    [Fact]
    public void Each_cell_keeps_its_type_and_all_its_digits()
    {
        var items = Read(Workbook(("Data", [
            ["id", "smiles", "a", "b", "c", "d", "e", "f", "g"],
            [12, " CCO ", 0.1 + 0.2, 1.234, 1e21, true, "1.5", "true", "-x, \"y\"\tz"],
        ])));
        var record = Assert.Single(items).Entry!.Record;
        Assert.Equal(
            ("12", "a=0.30000000000000004 b=1.234 c=1E+21 d=true e='1.5' f='true' g='-x, \"y\"\tz'"),
            (record.Id, Properties(record)));
        Assert.Contains("row 2 has the number 1.5 stored as text", Assert.Single(Warnings(items)));
    }

    [Fact]
    public void A_line_is_a_row_whatever_its_cells_hold()
    {
        var items = Read(Workbook(("Data", [
            ["Our list"], [], ["smiles", "note"], ["CCO", "one\ntwo\r\nthree"], ["C(", "x\ny"], [null], ["CN", null],
        ])));
        Assert.Equal([(4L, true), (5L, false), (7L, true)], items.Select(item => (item.Line, item.Entry is not null)));
    }

    [Fact]
    public void A_cell_may_hold_a_molfile()
    {
        var items = Read(Workbook(("Data", [
            ["id", "structure"], ["m1", Samples.Molfile.Replace("ethanol", "")], ["m2", Samples.Molfile.Replace("O  ", "Zz ")],
        ])));
        Assert.Equal((3, 3L), (items[0].Entry!.Record.Graph.VertexCount, items[1].Line));
    }

    [Fact]
    public void Every_visible_sheet_of_structures_is_read_and_the_others_are_named()
    {
        var items = Read(Workbook(
            ("About", [["Made for the test"]]), ("One", Cells), ("Hidden", Cells), ("Empty", []), ("Two", [["smiles"], ["CF"]]),
            ("Totals", [["sum", 3]])));
        Assert.Equal(["One", "One", "Two"], items.Select(item => item.Member));
        Assert.Equal(["'About'", "'Hidden'", "'Totals'"], Warnings(items).Select(warning => warning.Split(' ', ',', ':')[3]));
    }

    [Fact]
    public void A_workbook_with_no_structures_says_what_it_has()
    {
        Assert.Contains("'mass'", Refusal(Workbook(("Data", [["id", "mass"], ["x1", 3]]))).Message);
        Assert.Contains("InChI", Refusal(Workbook(("Data", [["id", "key"], ["x1", "InChI=1S/CH4/h1H4"]]))).Message);
    }

    [Fact]
    public void The_nulls_of_a_parquet_file_are_empty_cells_and_its_rows_count_from_one()
    {
        var items = Read(ParquetFile([("x1", "C", null), ("x2", null, 2)], [(null, "N", double.NaN), ("007", "O", 4)]));
        Assert.Equal(
            ["1 x1 ", "2 !", "3  ", "4 007 mass=4"],
            items.Select(item => $"{item.Line} " + (item.Entry?.Record is { } row ? $"{row.Id} {Properties(row)}" : "!")));
    }

    [Theory]
    [InlineData("a.xlsx", "zip")]
    [InlineData("a.xls", "workbook")]
    [InlineData("a.parquet", "Parquet")]
    public void A_table_that_is_cut_is_an_error(string name, string cause) =>
        Assert.Contains(cause, Refusal(ByName[name][..(ByName[name].Length / 3)]).Message);
}
