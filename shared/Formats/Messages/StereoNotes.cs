namespace GraphSieve.Formats;

/// <summary>What is said of a query or a pattern that has stereo marks, when it is read.</summary>
public static class StereoNotes
{
    /// <summary>A search that matches stereo takes this note back.</summary>
    public const string OfQuery =
        "the query has stereo marks, and stereo is not matched without --stereo, an option of subgraph and supergraph search";

    public const string OfPattern = "the pattern has stereo marks, and stereo is not matched unless a search has --stereo";
}
