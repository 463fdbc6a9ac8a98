using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// What GrafD's three rules say of the distance from one query q to each graph g, at their best over all features f.
/// Each is a triangle inequality, and holds only under its condition of dominance.
/// </summary>
/// <remarks>
/// A rule's terms are rewritten with dist(a, b) = |a| − |mccs(a, b)|, so that one stored distance serves both ways.
/// </remarks>
internal sealed class TriangleBounds
{
    private const short None = short.MinValue;

    private readonly GraphStore graphs;
    private readonly int queryEdges;

    // For each graph, the greatest of: |mccs(g, f)| − |mccs(q, f)|; dist(f, g) − dist(f, q); |mccs(q, f)| − dist(f, g).
    private readonly short[] first, second, validation;

    public TriangleBounds(GrafDIndex index, GraphStore graphs, GraphView query, Deadline deadline)
    {
        (this.graphs, queryEdges) = (graphs, query.EdgeCount);
        (first, second, validation) = (new short[graphs.Count], new short[graphs.Count], new short[graphs.Count]);
        Array.Fill(first, None);
        Array.Fill(validation, None);
        var dominance = new ConnectivityDominance();
        foreach (var (feature, column) in index.Features.Zip(index.Distances))
        {
            deadline.Check();
            var verifier = DistanceMeasure.Mccs.NewVerifier(feature, graphs, deadline);
            if (FeatureDistance.Of(verifier, feature, query, feature.EdgeCount, dominance) is { IsExact: true } toQuery)
                Take(feature.EdgeCount, toQuery, column.Span);
        }
    }

    /// <summary>Pruning Rule 1: at least dist(q, f) − dist(g, f), if mccs(g, f) dominates g.</summary>
    public int ByFirstRule(int ordinal) => first[ordinal] == None ? 0 : queryEdges - graphs[ordinal].EdgeCount + first[ordinal];

    /// <summary>Pruning Rule 2: at least dist(f, g) − dist(f, q), if mccs(f, q) dominates q.</summary>
    public int BySecondRule(int ordinal) => second[ordinal];

    /// <summary>Validation Rule 1: at most dist(q, f) + dist(f, g), if mccs(f, q) or mccs(f, g) dominates f.</summary>
    public int ByValidation(int ordinal) =>
        validation[ordinal] == None ? PairVerifier.Infinite : queryEdges - validation[ordinal];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int featureEdges, FeatureDistance toQuery, ReadOnlySpan<FeatureDistance> column)
    {
        // An entry has few values, and a table of what each one says spares the loop over the graphs its branches.
        Span<(short First, short Second, short Validation)> says = stackalloc (short, short, short)[byte.MaxValue + 1];
        for (int bits = 0; bits < says.Length; bits++)
        {
            var toGraph = new FeatureDistance((byte)bits);
            int gap = toGraph.Distance - toQuery.Distance;
            bool validates = toGraph.IsExact && (toQuery.DominatesFeature || toGraph.DominatesFeature);
            says[bits] = (
                toGraph.DominatesGraph ? (short)-gap : None,
                toQuery.DominatesGraph ? (short)gap : None,
                validates ? (short)(featureEdges - toQuery.Distance - toGraph.Distance) : None);
        }

        for (int ordinal = 0; ordinal < column.Length; ordinal++)
        {
            var said = says[column[ordinal].Bits];
            first[ordinal] = Math.Max(first[ordinal], said.First);
            second[ordinal] = Math.Max(second[ordinal], said.Second);
            validation[ordinal] = Math.Max(validation[ordinal], said.Validation);
        }
    }
}
