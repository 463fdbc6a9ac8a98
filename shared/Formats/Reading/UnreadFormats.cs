using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>Names the formats that people are likely to bring and that are not read, each with what to do.</summary>
internal static class UnreadFormats
{
    private const string ToSdf = "save it as an SD file", Convert = "convert it to an SD file, with Open Babel for example";
    private const string ToCsv = "save the table as .xlsx or CSV", ToGraphMl = "save it as GraphML", Unpack = "unpack it first";
    private const string InChI = "InChI=1";

    /// <summary>By the extension alone, which counts only once the content has shown no format that is read.</summary>
    public static GraphSieveException? OfName(string fileName) => Named(FileNames.Extension(fileName));

    public static GraphSieveException? OfBytes(ReadOnlySpan<byte> head) => Named(head switch
    {
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7z",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        [0x1F, 0x9D, ..] => "z",
        [0x5D, 0, 0, ..] => "lzma",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "h5",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "png",
        [0x80, >= 2 and <= 5, ..] => "pkl",
        _ when head.StartsWith("Rar!\u001A"u8) => "rar",
        _ when head.StartsWith("VjCD0100"u8) => "cdx",
        _ when head.StartsWith("ARROW1\0"u8) => "feather",
        _ when head.StartsWith("SQLite format 3\0"u8) => "sqlite",
        _ when head.StartsWith("%PDF-"u8) => "pdf",
        _ => "",
    });

    /// <summary>Office documents are zip archives too.</summary>
    public static GraphSieveException? OfZip(string[] paths) => Named(
        paths.Contains("content.xml") && paths.Contains("mimetype") ? "ods"
        : paths.Contains("xl/workbook.bin") ? "xlsb"
        : paths.Contains("[Content_Types].xml") ? "docx"
        : "");

    public static GraphSieveException? OfXmlRoot(string root) => Named(root switch
    {
        "CDXML" => "cdx",
        "cml" or "molecule" or "MDocument" => "cml",
        "gxl" => "gxl",
        _ => "",
    });

    /// <param name="format">The format that the text would otherwise be read in.</param>
    public static GraphSieveException? OfText(ReadOnlySpan<char> sample, Format format, ReadOptions options)
    {
        var text = Blanks.Trim(sample);
        bool isList = format is Format.Unspecified or Format.Smiles or Format.Csv or Format.Tsv;
        return Named(text switch
        {
            _ when text.StartsWith("<datawarrior-fileinfo>") || text.StartsWith("<column properties>") => "dwar",
            _ when text.StartsWith("$RDFILE") => "rdf",
            _ when text.StartsWith("%%MatrixMarket") => "mtx",
            _ when options.Format == Format.Unspecified && IsTuFile(text, options.FileName) => "tu",
            _ when isList && HasOnlyInChI(text, options) => "inchi",
            _ when format != Format.Unspecified => "",
            _ when text.IndexOf("\nATOM  ") >= 0 || text.IndexOf("\nHETATM") >= 0 => "pdb",
            _ when text.StartsWith("*Vertices", StringComparison.OrdinalIgnoreCase) => "net",
            _ when Blanks.TakeWord(ref text) is "graph" or "digraph" or "strict" && text.Contains('{') => "dot",
            _ => "",
        });
    }

    /// <summary>Refuses a query that is an InChI.</summary>
    public static void RefuseIdentifier(string text)
    {
        if (text.StartsWith(InChI, StringComparison.Ordinal))
            throw Named("inchi")!;
    }

    private static GraphSieveException? Named(string extension) => extension switch
    {
        "inchi" => InputErrors.Malformed(
            "the structures are InChI, which is not read; convert them to SMILES, with RDKit or Open Babel for example"),
        "tu" => InputErrors.Malformed("this is one file of a TU data set; name the set's folder, or a zip archive of it"),
        "dwar" => Unread("a DataWarrior file", "use Save Special in DataWarrior, and choose an SD file"),
        "cdx" or "cdxml" => Unread("a ChemDraw document (CDX or CDXML)", ToSdf),
        "mrv" or "cml" => Unread("a Marvin document or CML", ToSdf),
        "ket" or "skc" or "sk2" => Unread("a sketcher's own document", ToSdf),
        "rxn" or "rdf" => Unread("a reaction file (RXN or RDF)", "save its molecules as an SD file"),
        "pdb" or "pdbqt" or "ent" or "cif" or "mmcif" => Unread("a PDB or CIF file", Convert),
        "xyz" or "mae" or "maegz" or "oeb" => Unread("an XYZ, Maestro or OEB file", Convert),
        "ods" or "xlsb" or "numbers" => Unread("an OpenDocument, Numbers or binary Excel file", ToCsv),
        "docx" or "pdf" or "png" => Unread("a document or a picture", "save the structures as SMILES or an SD file"),
        "feather" or "arrow" or "h5" or "pkl" or "pickle" or "rds" or "sqlite" => Unread(
            "an Arrow, HDF5, pickle, R or SQLite file", "save the table as Parquet or CSV"),
        "7z" => Unread("a 7z archive", Unpack),
        "rar" => Unread("a rar archive", Unpack),
        "lz4" or "lzma" or "lz" or "z" or "br" => Unread("compressed with lz4, lzma, lzip, compress or Brotli", Unpack),
        "dot" or "gv" => Unread("Graphviz DOT", "convert it with gv2gml"),
        "net" or "paj" => Unread("a Pajek network", ToGraphMl),
        "mtx" => Unread("a Matrix Market file", ToGraphMl),
        "gxl" => Unread("GXL", ToGraphMl),
        "adjlist" => Unread("an adjacency list", ToGraphMl),
        _ => null,
    };

    private static GraphSieveException Unread(string what, string remedy) =>
        InputErrors.Malformed($"the file is {what}, which is not read; {remedy}");

    private static bool IsTuFile(ReadOnlySpan<char> text, string fileName) => text is [>= '0' and <= '9', ..]
        && (fileName.EndsWith("_A.txt", StringComparison.Ordinal)
            || fileName.EndsWith(InputFiles.TuIndicator, StringComparison.Ordinal))
        && !text.ContainsAnyInRange('A', 'z');

    /// <summary>Whether the rows have an InChI, and most have no structure in another form beside it.</summary>
    private static bool HasOnlyInChI(ReadOnlySpan<char> text, ReadOptions options)
    {
        if (!text.Contains(InChI, StringComparison.Ordinal))
            return false;
        if (options.StructureColumn.Length > 0)
            return options.StructureColumn.Contains("inchi", StringComparison.OrdinalIgnoreCase);
        if (text.Contains("smiles", StringComparison.OrdinalIgnoreCase) || text.Contains("M  END", StringComparison.Ordinal))
            return false;
        int lead = 0;
        while (!text.IsEmpty)
        {
            string line = Blanks.TakeLine(ref text).ToString();
            bool hasSmiles = Array.Exists(
                line.Split(['\t', ' ', ',', ';', '|', '"']),
                word => StructureShape.IsStructure(word) && word is not ([>= 'a' or 'A'] or [>= 'a', _]));
            lead += hasSmiles ? -1 : line.Contains(InChI, StringComparison.Ordinal) ? 1 : 0;
        }

        return lead > 0;
    }
}
