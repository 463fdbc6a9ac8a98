using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>One way to search by one measure.</summary>
/// <param name="Indexes">What a collection builds for the engine. Every collection builds those of <c>auto</c>.</param>
/// <param name="FindsFar">Whether it also searches for far neighbours.</param>
internal sealed record SimilarityEngine(
    string Name, IndexKind[] Indexes, bool FindsFar, Func<SearchInput, SimilarityCriteria, QuerySearch> Plan)
{
    public bool TakesCosts { get; init; }
}
