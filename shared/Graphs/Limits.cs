namespace GraphSieve.Graphs;

/// <summary>The sizes past which input is refused.</summary>
public static class Limits
{
    /// <summary>A longer timeout is cut to this.</summary>
    public const double TimeoutSeconds = 30 * 24 * 3600;

    /// <summary>Vertices of a stored graph. A packed vertex index has 16 bits.</summary>
    public const int Vertices = 60_000;

    public const int Edges = 250_000;

    /// <summary>Distinct edge labels of one graph. A packed edge label has 15 bits.</summary>
    public const int EdgeLabels = 10_000;

    public const int QueryVertices = 20_000;
    public const int QueryEdges = 100_000;
    public const int LabelLength = 256;
    public const int IdLength = 512;
    public const int Properties = 1_000;

    /// <summary>Bytes of one record as it is stored: graph, source text and properties.</summary>
    public const int RecordBytes = 3 << 20;

    /// <summary>Bytes of one message that a server accepts.</summary>
    public const int MessageBytes = 16 << 20;

    /// <summary>Bytes after which a sender starts another message, since gRPC clients accept 4 MB by default.</summary>
    public const int ReplyBytes = 1 << 20;

    public const int FilterDepth = 32;
    public const int FilterTerms = 10_000;
    public const int BatchQueries = 10_000;

    /// <exception cref="GraphSieveException">If <paramref name="count"/> is over <paramref name="limit"/>.</exception>
    public static void Check(long count, long limit, string what, string? field = null)
    {
        if (count > limit)
            throw new GraphSieveException(
                Fault.LimitExceeded, $"too many {what}: {count:N0}, and the limit is {limit:N0}", field);
    }
}
