using System.Diagnostics.CodeAnalysis;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A molecule or a pattern, as it was read from text.</summary>
/// <param name="Graph">The molecule, or a pattern's skeleton for display.</param>
[SuppressMessage("Naming", "CA1716", Justification = "The chemist's word; it is reserved only in Visual Basic.")]
public sealed record Structure(LabelledGraph Graph)
{
    /// <summary>The query, if the text asks for more than <see cref="Graph"/> can say.</summary>
    public QueryGraph? Pattern { get; init; }

    /// <summary>Whether the text has stereo marks. <see cref="StereoMarks"/> reads what they say.</summary>
    public bool HasStereo { get; init; }

    /// <summary>What is odd about a structure that was kept all the same.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The features of the text that were left out because they are malformed or stand for too much.</summary>
    public IReadOnlyList<string> Unapplied { get; init; } = [];
}
