namespace GraphSieve.Formats;

/// <summary>The sizes past which a file is refused. Those of a graph are in <see cref="Graphs.Limits"/>.</summary>
internal static class InputLimits
{
    /// <summary>Characters of one line, or of one record's text.</summary>
    public const int RecordCharacters = 32_000_000;

    /// <summary>Characters of one quoted cell. A quote that stays open longer is a slip.</summary>
    public const int CellCharacters = 4_000_000;

    /// <summary>Bytes that any compressed file may expand to.</summary>
    public const long FreeExpansion = 256 << 20;

    /// <summary>Bytes that each compressed byte adds to that. Real files need under 30.</summary>
    public const int ExpansionRatio = 200;

    /// <summary>Bytes of a zip archive, a workbook or a Parquet file, which is read from a temporary copy.</summary>
    public const long CopiedBytes = 2L << 30;

    /// <summary>Layers of compression and archives around one file. An archive can hold itself.</summary>
    public const int Packing = 5;

    /// <summary>Lines of one file of a TU data set, which is held in memory.</summary>
    public const int TuLines = 50_000_000;

    /// <summary>Ids that are remembered, to report those that come again.</summary>
    public const int RememberedIds = 10_000_000;
}
