namespace GraphSieve.Formats;

/// <summary>A record as its file has it, for <see cref="OriginalWriter"/>. Other formats leave it at its default.</summary>
/// <param name="Text">An SD record without its last line, or a line of a list.</param>
/// <param name="Cells">A row of a table.</param>
internal readonly record struct Original(FileLayout? Layout, string? Text, string[]? Cells = null);

/// <summary>What the records of one SD file, list or table share.</summary>
/// <param name="Header">Empty if there is none.</param>
internal sealed record FileLayout(V1.Format Format, string[] Header, char Separator = '\t')
{
    public static FileLayout Sdf { get; } = new(V1.Format.Sdf, []);

    /// <summary>A list's header as it was written.</summary>
    public string? HeaderLine { get; init; }

    /// <summary>Cuts a list's line into fields, after which a further one can follow a tab.</summary>
    public Func<string, string[]> Fields { get; init; } = line => [line];
}
