using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>What users call the formats, in flags and in the extensions of files.</summary>
public static class FormatNames
{
    private static readonly (Format Format, string Name, string[] Extensions)[] Known =
    [
        (Format.Smiles, "smiles", ["smi", "smiles", "ism", "can", "cxsmiles", "cxsmi"]),
        (Format.Smarts, "smarts", ["smarts", "sma"]),
        (Format.Sdf, "sdf", ["sdf", "sd", "mol", "mdl"]),
        (Format.Mol2, "mol2", ["mol2", "ml2"]),
        (Format.Csv, "csv", ["csv"]),
        (Format.Tsv, "tsv", ["tsv", "tab"]),
        (Format.Excel, "excel", ["xlsx", "xlsm", "xls"]),
        (Format.Parquet, "parquet", ["parquet", "pq"]),
        (Format.Gspan, "gspan", ["gspan", "lg"]),
        (Format.JsonLines, "jsonl", ["jsonl", "ndjson"]),
        (Format.Graphml, "graphml", ["graphml"]),
        (Format.NodeLink, "node-link", ["json"]),
        (Format.Gml, "gml", ["gml"]),
        (Format.Gexf, "gexf", ["gexf"]),
        (Format.EdgeList, "edge-list", ["edgelist", "edges", "el", "ncol"]),
        (Format.Graph6, "graph6", ["g6", "graph6", "s6", "sparse6"]),
        (Format.Gfu, "gfu", ["gfu"]),
        (Format.Tu, "tu", []),
    ];

    /// <summary>The names of the formats that can be read.</summary>
    public static IReadOnlyList<string> Readable => Array.ConvertAll(Known, known => known.Name);

    /// <summary>The names of the formats that can be written.</summary>
    public static IReadOnlyList<string> Writable =>
        ["smiles", "smarts", "sdf", "csv", "tsv", "excel", "parquet", "gspan", "jsonl"];

    /// <summary>The format with this name or extension, in either case. No name, or "auto", gives Unspecified.</summary>
    public static Format Parse(string? name)
    {
        string wanted = (name ?? "").Trim().TrimStart('.').ToLowerInvariant();
        if (wanted is "" or "auto")
            return Format.Unspecified;
        foreach (var known in Known)
        {
            if (known.Name == wanted || known.Extensions.Contains(wanted))
                return known.Format;
        }

        throw new GraphSieveException(
            Fault.InvalidArgument, $"'{name}' is not a format; the formats are {string.Join(", ", Readable)}", "format");
    }

    /// <summary>The format that a file's extension stands for, compressed or not. Unspecified if it says nothing.</summary>
    public static Format OfFile(string fileName)
    {
        string extension = FileNames.Extension(fileName);
        foreach (var known in Known)
        {
            if (known.Extensions.Contains(extension))
                return known.Format;
        }

        return Format.Unspecified;
    }

    /// <summary>The extension, with no dot, for a file that is written in the format.</summary>
    public static string ExtensionOf(Format format) => format == Format.Excel ? "xlsx" : NameOf(format);

    /// <summary>The name that <see cref="Parse"/> takes.</summary>
    public static string NameOf(Format format) => Array.Find(Known, known => known.Format == format).Name ?? "auto";
}
