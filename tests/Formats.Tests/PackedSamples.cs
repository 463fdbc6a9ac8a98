using System.IO.Compression;
using System.Security;
using Parquet;
using Parquet.Schema;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

/// <summary>A small clean file in each format that is not text.</summary>
internal static class PackedSamples
{
    // No library of ours writes xz or .xls. This is Samples.Smiles.
    private const string XzSmiles = """
        /Td6WFoAAATm1rRGAgAhAQwAAACPmEGcAQA9Q0NPIGV0aGFub2wKYzFjY2NjYzFPIHBow6lub2wKQ0MoPU8pW08tXS5bTmErXSBzb2RpdW0gYWNldGF0ZQoA
        AAArqPz5KoDNTAABVj5SUgYNH7bzfQEAAAAABFla
        """;

    // One sheet, in gzip: id, smiles, mass; a, CCO, 46.07; b, CN, 31.
    private const string GzippedXls = """
        H4sIAAAAAAACA+1YTWgTQRT+ZvMf0jSpqdAKJRSsWntQvHipq0bNyVi9KCLoxuQQmqaS9KKHWq05CoInxUuhFy9VL/6gB715ECr2IAhCokdPgoKHNuubt7M1
        1Ry6oEVlvjBv3rx5385k35vZnX29mGzMPehv4ifsgw8tO4Jgm01QibiNBKjftqXq1mEqtsY/hUiYAhkM4GnXq5CMoYx3Ewbu+1+QBD5QOYMLyE1WiukNxEGe
        gyXkHEZJCtwhSxx9PKseludZbmJ5jz2fsdzPlussR8m3IU5j0cwN71VZfMoY5L445HUfMecdW3ajFy9lFl++IRzfAA5US1b57+wY8McwD4pbtlgpVq1yAykK
        4Dy+2mngi7tSn6e1fWPtAmT/ttYe6mC/afiBGdjnOMHriGHJJ3v8OGRNWcvYJWPLhZKzVKC1WZsolYs1Yk1YtRolg0X+mcwx0vLkkslF5RbNSzqxZkl3carH
        SBbQzXqSEz5Bm/by3c9vjubHzLNsmeFt3Nnst8r5wcYVySBynHt8q3KYGTtZXuWrbmG9n2WK0pTqobFepRyZZZ9r3DtE4+xhLJnb2vTtpNc/HX88UP9o7iB9
        Idu8lFp4a85hkB4+BeLL3yxGxIi4fUviienWQm0M71n2/bJJhI2EmrutnmjdWEGU1SRLpyXvjlhtGepeSbbowBbM9il/wWx536YN2ZJsO+uwjQ5sg9kBxXYi
        E1Rsg9nT8nFs9OChdKXN7Qei0NDQ0NDQ0NDQ0PAE4Rwu+PVVvrQG1IEhpL7rrFBp6c8k/y1OYJJ+U3QwPYwK1VVc9JQ/mxEQ7rXEOjnu90KJkzR6FePI8zzG
        PecvHfhE+/9ZNzHx+5aQ1/FbXub5h8f/Dj274lMAFgAA
        """;

    public static object?[][] Cells { get; } = [["id", "smiles", "mass"], ["a", "CCO", 46.07], ["b", "CN", 31]];

    public static IReadOnlyDictionary<string, byte[]> ByName { get; } = new Dictionary<string, byte[]>
    {
        ["a.smi.bz2"] = Bzip2(Utf8(Samples.Smiles)),
        ["a.smi.xz"] = Convert.FromBase64String(XzSmiles),
        ["a.smi.zst"] = Zstd(Utf8(Samples.Smiles)),
        ["a.tar"] = Tar(("a.smi", Samples.Smiles), ("README", "Hello"), ("b.mol", Samples.Molfile)),
        ["a.zip"] = Zip(("a.smi", Samples.Smiles), ("README", "Hello"), ("b.mol", Samples.Molfile)),
        ["a.xlsx"] = Workbook(("Data", Cells)),
        ["a.xls"] = Gunzip(Convert.FromBase64String(GzippedXls)),
        ["a.parquet"] = ParquetFile([("a", "CCO", 46.07)], [("b", "CN", 31)]),
    };

    public static TheoryData<string> Names => [.. ByName.Keys];

    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets) => Zip(WorkbookParts(sheets));

    /// <summary>The least that makes an .xlsx file. A sheet named "Hidden" is so.</summary>
    public static (string Name, string Text)[] WorkbookParts(params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var listed = sheets.Select((sheet, at) =>
            $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='r{at}'{(sheet.Name == "Hidden" ? " state='hidden'" : "")}/>");
        var linked = sheets.Select((_, at) =>
            $"<Relationship Id='r{at}' Type='{Links}/worksheet' Target='worksheets/{at}.xml'/>");
        return
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{string.Concat(listed)}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(linked)}</Relationships>"),
            .. sheets.Select((sheet, at) => (
                $"xl/worksheets/{at}.xml",
                $"<worksheet {Main}><sheetData>{string.Concat(sheet.Rows.Select(Row))}</sheetData></worksheet>")),
        ];
    }

    public static byte[] ParquetFile(params (string? Id, string? Smiles, double? Mass)[][] groups) =>
        Task.Run(() => WriteParquetAsync(groups)).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteParquetAsync((string? Id, string? Smiles, double? Mass)[][] groups)
    {
        DataField id = new DataField<string>("id"), smiles = new DataField<string>("smiles");
        DataField mass = new DataField<double?>("mass");
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(id, smiles, mass), bytes))
        {
            foreach (var rows in groups)
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync(id, Array.ConvertAll(rows, row => row.Id));
                await group.WriteAsync(smiles, Array.ConvertAll(rows, row => row.Smiles));
                await group.WriteAsync<double>(mass, Array.ConvertAll(rows, row => row.Mass).AsMemory());
            }
        }

        return bytes.ToArray();
    }

    private static string Row(object?[] cells, int row) => $"<row r='{row + 1}'>" + string.Concat(cells.Select((cell, column) =>
        $"<c r='{(char)('A' + column)}{row + 1}'" + cell switch
        {
            null => "/>",
            string text => $" t='inlineStr'><is><t xml:space='preserve'>{SecurityElement.Escape(text)}</t></is></c>",
            bool flag => $" t='b'><v>{(flag ? 1 : 0)}</v></c>",
            _ => $"><v>{cell}</v></c>",
        })) + "</row>";

    private static byte[] Gunzip(byte[] bytes)
    {
        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        gzip.CopyTo(plain);
        return plain.ToArray();
    }
}
