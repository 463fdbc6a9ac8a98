using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class RespellingTests
{
    [Fact]
    public void Stereo_comes_back_from_an_SD_file_with_no_drawn_hydrogen()
    {
        var (molfiles, _) = Export(V1.Format.Sdf, Records("smiles\n[H][C@@](N)(O)/C=C/C\n"));

        var (list, _) = Export(V1.Format.Smiles, Records(molfiles));

        const string Expected = "C/C=C/[C@H](N)O";
        Assert.Equal(Smiles.Canonical(Smiles.Read(Expected).Graph, Expected, Notation.Smiles), list.Split('\t', '\n')[0]);
    }

    [Fact]
    public void Only_a_record_that_loses_stereo_is_named()
    {
        var (_, warnings) = Export(V1.Format.Sdf, Records("id,smiles\na,C[C@H](N)O\nb,CC=[C@]=CC\n"));

        Assert.Contains("in record 'b'", Assert.Single(warnings, warning => warning.Contains("in record")));
    }

    private static (string Text, IReadOnlyList<string> Warnings) Export(V1.Format format, IEnumerable<GraphRecord> records)
    {
        using var bytes = new MemoryStream();
        using var writer = RecordWriter.Create(format, bytes);
        foreach (var record in records)
            writer.Write(record);
        writer.Flush();
        return (System.Text.Encoding.UTF8.GetString(bytes.ToArray()), writer.Warnings);
    }
}
