using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>Hands a text to the reader of its format.</summary>
internal static class TextFormats
{
    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options) => Split(lines, Find(lines, options), options);

    /// <summary>The format that the caller declares, or else the one that the text has.</summary>
    public static Format Find(TextLines lines, ReadOptions options)
    {
        while (lines.Ahead(1) is ['\uFEFF', ..])
            lines.Take(1);
        var sample = lines.Sample(FormatRecognition.SampleLength);
        if (sample[..Math.Min(sample.Length, 512)].Count('\0') > 8)
            throw UnreadFormats.OfName(options.FileName) ?? FormatRecognition.NoData("the file is not text, nor a known format");

        var format = options.Format == Format.Unspecified ? FormatRecognition.Of(sample, options) : options.Format;
        return UnreadFormats.OfText(sample, format, options) is { } error ? throw error : format;
    }

    public static IEnumerable<Piece> Split(TextLines lines, Format format, ReadOptions options) => format switch
    {
        Format.Unspecified or Format.Smiles or Format.Smarts => SmilesLinesReader.Split(lines, format, options),
        Format.Csv or Format.Tsv => TableReader.Split(lines, options),
        Format.Sdf => SdfReader.Split(lines, options),
        Format.Mol2 => Mol2Reader.Split(lines, options),
        Format.Gspan => GspanReader.Split(lines, options),
        Format.Gfu => GfuReader.Split(lines, options),
        Format.Graphml or Format.Gexf => XmlGraphs.Split(lines, options),
        Format.Gml => GmlReader.Split(lines, options),
        Format.EdgeList => EdgeListReader.Split(lines, options),
        Format.Graph6 => Graph6Reader.Split(lines, options),
        Format.JsonLines or Format.NodeLink => JsonReader.Split(lines, options),
        Format.Tu => throw InputErrors.Malformed("a TU data set is a folder, or a zip archive of its files"),
        Format.Excel or Format.Parquet => throw InputErrors.Malformed(
            $"this is text, and {FormatNames.NameOf(format)} files are not; leave the format out, and it is recognised"),
        _ => throw new GraphSieveException(Fault.InvalidArgument, $"{(int)format} is not a format of this release", "format"),
    };
}
