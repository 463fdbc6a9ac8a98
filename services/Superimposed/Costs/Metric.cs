using GraphSieve.Formats;

namespace GraphSieve.Superimposed;

/// <summary>How a superposition is priced.</summary>
/// <param name="Vertices">The costs of vertex labels, or null if they play no part.</param>
/// <param name="Edges">The costs of edge labels, or null if they play no part.</param>
/// <param name="IsLinear">Whether differences of weights are added.</param>
internal sealed record Metric(ScoreMatrix? Vertices, ScoreMatrix? Edges, bool IsLinear);
