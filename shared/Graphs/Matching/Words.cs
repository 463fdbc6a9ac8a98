using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>64 words in place: one for each position of a small query, or for each lane.</summary>
[InlineArray(64)]
internal struct Words
{
    private ulong word;
}
