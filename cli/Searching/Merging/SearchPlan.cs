using Google.Protobuf;

namespace GraphSieve.Cli;

/// <summary>What a search command asks of all its sources together.</summary>
internal sealed record SearchPlan(SearchKind Kind, V1.SearchOptions Options, IMessage Parameters, Scores Scores)
{
    /// <summary>The K of a search for the K nearest.</summary>
    public int? Top { get; } = Kind.TopOf(Parameters);

    /// <summary>Whether hits come by distance.</summary>
    public bool IsRanked => Scores != Scores.None;
}
