namespace GraphSieve.Formats;

/// <summary>
/// One record, cut out of its file and not yet parsed. Cutting is cheap and goes in order; parsing is the real work,
/// and any thread may do it.
/// </summary>
/// <param name="Line">The line of the file that the record starts on. An error's line counts from there, as 1.</param>
/// <param name="Size">About how many characters it holds on to.</param>
internal readonly record struct Piece(long Line, int Size, Func<Entry> Parse)
{
    /// <inheritdoc cref="ReadItem.Member"/>
    public string? Member { get; init; }

    public Original Original { get; init; }

    public static Piece Refused(long line, Graphs.GraphSieveException error) => new(line, 0, () => throw error);

    public static Piece Of(long line, string text, ReadOptions options, Func<string, ReadOptions, Entry> parse) =>
        new(line, text.Length, () => parse(text, options));
}
