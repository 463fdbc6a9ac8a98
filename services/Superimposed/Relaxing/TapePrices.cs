using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>A query's prices on the shades and count columns of one segment's tape. Threads share it.</summary>
internal sealed class TapePrices
{
    private readonly GraphStore store;

    public TapePrices(PricedQuery query, ArcTape tape, GraphStore store)
    {
        (Query, Tape, this.store, Prices) = (query, tape, store, Price.Of(query, store));
        Palette = query.IsLinear && tape.Weights is not null ? tape.Weights : tape.Labels;
        Shades = Palette is WeightPalette ? tape.WeightShades : tape.LabelShades;
        double[] dearest = [.. Enumerable.Range(0, Prices.Length).Select(Dearest)];
        Ceiling = query.VertexDemands.Concat(query.EdgeDemands).Sum(demand => dearest[demand]);
    }

    public PricedQuery Query { get; }

    public ArcTape Tape { get; }

    public Price[] Prices { get; }

    public Palette Palette { get; }

    /// <summary>The tape's shades under <see cref="Palette"/>.</summary>
    public ReadOnlyArray<byte> Shades { get; }

    /// <summary>No superposition that is allowed costs more.</summary>
    public double Ceiling { get; }

    /// <summary>The count column in which a demand's label is cheapest, with its least cost there and in any other.</summary>
    public (int Column, double Least, double Elsewhere) HomeOf(int demand)
    {
        var (first, columns, labels) = Query.Demands[demand].IsEdge
            ? (GraphCounts.FirstEdgeLabel, GraphCounts.EdgeLabels, store.EdgeLabels.Count)
            : (GraphCounts.FirstVertexLabel, GraphCounts.VertexLabels, store.VertexLabels.Count);
        var (home, least, elsewhere) = (0, double.PositiveInfinity, double.PositiveInfinity);
        for (int column = 0; column < columns; column++)
        {
            double cost = Prices[demand].OfLabels(column, column == columns - 1 ? labels : Math.Min(column + 1, labels)).Least;
            (home, least, elsewhere) = cost < least ? (column, cost, least) : (home, least, Math.Min(elsewhere, cost));
        }

        return (first + home, least, elsewhere);
    }

    private double Dearest(int demand)
    {
        double weight = 0;
        for (int shade = 0; Palette is WeightPalette && shade < Palette.Shades; shade++)
        {
            var (least, most) = Palette.CostOf(Prices[demand], Query.Demands[demand].IsEdge, shade);
            weight = double.IsFinite(least) ? Math.Max(weight, most) : weight;
        }

        return Prices[demand].DearestLabel + weight;
    }
}
