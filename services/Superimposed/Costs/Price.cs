using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>A demand's cost on each label id and weight of one store. An infinite cost forbids.</summary>
internal sealed class Price
{
    // Common labels have low ids. The others are listed only where they differ from the rest.
    private const int CommonLabels = 256;

    private readonly double[] common;
    private readonly Dictionary<int, double>? rare;
    private readonly double rest, leastWeight, mostWeight;

    private Price(Demand demand, LabelTable labels)
    {
        HasWeight = demand.Weight is not null;
        (leastWeight, mostWeight) = demand.Weight ?? default;
        rest = demand.Matrix is null || demand.Labels.IsComplement ? 0
            : demand.Labels.Listed.Count == 0 ? double.PositiveInfinity : demand.Matrix.DefaultCost;
        common = new double[Math.Min(labels.Count, CommonLabels)];
        Array.Fill(common, rest);
        DearestLabel = double.IsFinite(rest) ? rest : 0;
        IsWhole = !HasWeight && double.IsInteger(rest);
        foreach (string label in demand.Labels.Listed.Concat(demand.Matrix?.Labels ?? []))
        {
            if (labels.Find(label) is not (>= 0 and int id))
                continue;
            double cost = demand.Matrix!.Cost(demand.Labels, label);
            DearestLabel = double.IsFinite(cost) ? Math.Max(DearestLabel, cost) : DearestLabel;
            IsWhole &= double.IsInteger(cost);
            if (id < common.Length)
                common[id] = cost;
            else
                (rare ??= [])[id] = cost;
        }
    }

    public bool HasWeight { get; }

    /// <summary>Whether every cost is a whole number.</summary>
    public bool IsWhole { get; }

    /// <summary>No label that is allowed costs more.</summary>
    public double DearestLabel { get; }

    /// <summary>One price for each of the query's <see cref="PricedQuery.Demands"/>.</summary>
    public static Price[] Of(PricedQuery query, GraphStore store) =>
        Array.ConvertAll(query.Demands, demand => new Price(demand, demand.IsEdge ? store.EdgeLabels : store.VertexLabels));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfLabel(int label) => (uint)label < (uint)common.Length ? common[label] : OfRareLabel(label);

    /// <summary>
    /// The least and the greatest cost of every <paramref name="stride"/>th label id of a range. Infinite if it is empty.
    /// </summary>
    public (double Least, double Most) OfLabels(int first, int end, int stride = 1)
    {
        double least = double.PositiveInfinity, most = first < end ? 0 : least;
        for (int label = first; label < end; label += stride)
            (least, most) = (Math.Min(least, OfLabel(label)), Math.Max(most, OfLabel(label)));
        return (least, most);
    }

    /// <summary>
    /// The least cost of a weight from <paramref name="least"/> to <paramref name="most"/>, which are NaN for none.
    /// </summary>
    public double OfWeights(double least, double most) => !HasWeight ? 0
        : double.IsNaN(least) ? double.PositiveInfinity
        : least > mostWeight ? least - mostWeight
        : most < leastWeight ? leastWeight - most : 0;

    public double OfWeight(double weight) => OfWeights(weight, weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfVertex(in GraphView graph, int vertex) =>
        HasWeight ? OfLabel(graph.Label(vertex)) + OfWeight(graph.VertexWeight(vertex)) : OfLabel(graph.Label(vertex));

    /// <param name="arc">An index in <see cref="GraphView.AllArcs"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfArc(in GraphView graph, int arc) =>
        HasWeight ? OfLabel(graph.AllArcs[arc].Label) + OfWeight(graph.ArcWeight(arc)) : OfLabel(graph.AllArcs[arc].Label);

    private double OfRareLabel(int label) => rare is not null && rare.TryGetValue(label, out double cost) ? cost : rest;
}
