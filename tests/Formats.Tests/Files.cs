using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using GraphSieve.Graphs;
using SharpCompress.Compressors.BZip2;

namespace GraphSieve.Formats.Tests;

/// <summary>Makes files in memory, reads them, and puts what was read into words.</summary>
internal static class Files
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static List<ReadItem> Read(string text, string name = "", ReadOptions? options = null) =>
        Read(Utf8(text), name, options);

    public static List<ReadItem> Read(byte[] bytes, string name = "", ReadOptions? options = null, int step = int.MaxValue) =>
        [.. RecordReader.Read(new Trickle(bytes, step), (options ?? new ReadOptions()) with { FileName = name })];

    public static List<GraphRecord> Records(string text, string name = "", ReadOptions? options = null) =>
        Read(text, name, options).ConvertAll(item => (item.Entry ?? throw item.Error!).Record);

    public static GraphSieveException Refusal(string text, string name = "", ReadOptions? options = null) =>
        Assert.Throws<GraphSieveException>(() => Read(text, name, options));

    public static GraphSieveException Refusal(byte[] bytes, string name = "") =>
        Assert.Throws<GraphSieveException>(() => Read(bytes, name));

    public static List<string> Warnings(IEnumerable<ReadItem> items) => [.. items.SelectMany(item => item.Entry?.Warnings ?? [])];

    public static List<string> Describe(IEnumerable<ReadItem> items) =>
        [.. items.Select(item => item.Entry is { } entry ? Describe(entry.Record) : $"refused: {item.Error!.Message}")];

    public static string Describe(GraphRecord record) =>
        $"{record.Id} {record.Kind} {Describe(record.Graph)} {Properties(record)}";

    public static string Describe(LabelledGraph graph) => string.Join(' ', [
        .. graph.Labels.Select((label, vertex) => $"{graph.Number(vertex)}:{label}{Weight(graph.VertexWeight(vertex))}"),
        .. graph.Edges.Select((edge, index) => $"{edge.A}-{edge.B}:{edge.Label}{Weight(graph.EdgeWeight(index))}"),
    ]);

    /// <summary>The properties, with each text in quotes.</summary>
    public static string Properties(GraphRecord record) => string.Join(' ', record.Properties.Select(
        pair => pair.Value.Type == PropertyType.Text ? $"{pair.Key}='{pair.Value}'" : $"{pair.Key}={pair.Value}"));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Bzip2(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var bzip2 = BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Compress, false))
            bzip2.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zstd(byte[] bytes)
    {
        using var zstd = new ZstdSharp.Compressor();
        zstd.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return zstd.Wrap(bytes).ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] files) =>
        Zip(Array.ConvertAll(files, file => (file.Name, Utf8(file.Text))));

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var content = entry.Open();
                content.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Tar(params (string Name, string Text)[] files)
    {
        using var packed = new MemoryStream();
        using (var tar = new TarWriter(packed))
        {
            foreach (var (name, text) in files)
            {
                tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
                {
                    DataStream = new MemoryStream(Utf8(text)),
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });
            }
        }

        return packed.ToArray();
    }

    private static string Weight(double weight) =>
        double.IsNaN(weight) ? "" : "@" + weight.ToString(CultureInfo.InvariantCulture);

    /// <summary>Cannot seek, and gives at most so many bytes a call, as a network does.</summary>
    internal sealed class Trickle(byte[] bytes, int step) : ForwardStream
    {
        public int Given { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, step), bytes.Length - Given);
            bytes.AsSpan(Given, count).CopyTo(buffer);
            Given += count;
            return count;
        }
    }
}
