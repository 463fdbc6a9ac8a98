using System.Globalization;
using GraphSieve.Graphs;
using GraphSieve.Testing;
using GraphSieve.V1;

namespace GraphSieve.Similarity.Tests;

/// <summary>Random costs, and the distance under them by trying every mapping. It shares no code with the product.</summary>
internal sealed class RandomCosts
{
    /// <summary>The values to draw from: whole, fractional, with zeros, with many digits, and far apart.</summary>
    public static readonly double[][] Palettes =
    [
        [1, 2, 3, 7], [0.1, 0.2, 0.3, 0.75, 2.5], [0, 0, 0.5, 1, 4], [1 / 3.0, 2 / 3.0, 1, Math.PI, 1 / 7.0],
        [0.01, 0.02, 1, 1e6],
    ];

    private readonly bool countsInsertions;

    public RandomCosts(Random random, double[] palette, SimilarityMeasure measure)
    {
        countsInsertions = measure == SimilarityMeasure.Edit;
        Message = new() { Vertices = Draw(["A", "B", "C"]), Edges = Draw(["1", "2", "3"]) };

        ElementCosts Draw(string[] labels)
        {
            var relabelling = new CostMatrix { DefaultCost = Any() };
            relabelling.Entries.AddRange(
                from first in labels
                from second in labels
                where random.Next(first == second ? 8 : 2) == 0
                select new LabelCost { QueryLabel = first, RecordLabel = second, Cost = Any() });
            return new() { Relabelling = relabelling, Deletion = List(labels), Insertion = List(labels) };
        }

        CostList List(string[] labels) => new() { DefaultCost = Any(), ByLabel = { [labels[random.Next(3)]] = Any() } };

        double Any() => palette[random.Next(palette.Length)];
    }

    public V1.EditCosts Message { get; }

    /// <summary>Ten significant digits, as in a reply.</summary>
    public static double Rounded(double sum) =>
        double.Parse(sum.ToString("E9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public double Distance(LabelledGraph query, LabelledGraph graph)
    {
        int[,] queryEdges = BruteForce.EdgeIndexes(query), edges = BruteForce.EdgeIndexes(graph);
        var images = new int[query.VertexCount];
        double least = double.PositiveInfinity;
        Extend(0, 0);
        return Rounded(least);

        void Extend(int vertex, double cost)
        {
            if (cost >= least)
                return;
            if (vertex == images.Length)
                least = Math.Min(least, cost + Leftovers(graph, images));
            for (int image = graph.VertexCount - 1; vertex < images.Length && image >= -1; image--)
            {
                if (image >= 0 && Array.IndexOf(images, image, 0, vertex) >= 0)
                    continue;
                images[vertex] = image;
                Extend(vertex + 1, cost + CostAt(query, graph, images, vertex, queryEdges, edges));
            }
        }
    }

    public double Cost(LabelledGraph query, LabelledGraph graph, int[] images)
    {
        Assert.Distinct(images.Where(image => image >= 0));
        int[,] queryEdges = BruteForce.EdgeIndexes(query), edges = BruteForce.EdgeIndexes(graph);
        return Rounded(Leftovers(graph, images)
            + Enumerable.Range(0, images.Length).Sum(vertex => CostAt(query, graph, images, vertex, queryEdges, edges)));
    }

    private static double Of(CostList list, string label) =>
        list.ByLabel.TryGetValue(label, out double cost) ? cost : list.DefaultCost;

    private static string? LabelAt(LabelledGraph graph, int[,] edges, int a, int b) =>
        a < 0 || b < 0 || edges[a, b] < 0 ? null : graph.Edges[edges[a, b]].Label;

    private double CostAt(LabelledGraph query, LabelledGraph graph, int[] images, int vertex, int[,] queryEdges, int[,] edges)
    {
        double cost = Edit(Message.Vertices, query.Labels[vertex], images[vertex] < 0 ? null : graph.Labels[images[vertex]]);
        for (int earlier = 0; earlier < vertex; earlier++)
        {
            string? from = LabelAt(query, queryEdges, earlier, vertex);
            string? to = LabelAt(graph, edges, images[earlier], images[vertex]);
            cost += Math.Min(Edit(Message.Edges, from, to), Edit(Message.Edges, from, null) + Edit(Message.Edges, null, to));
        }

        return cost;
    }

    private double Leftovers(LabelledGraph graph, int[] images) =>
        graph.Labels.Where((_, vertex) => !images.Contains(vertex)).Sum(label => Edit(Message.Vertices, null, label))
        + graph.Edges.Where(edge => !images.Contains(edge.A) || !images.Contains(edge.B))
            .Sum(edge => Edit(Message.Edges, null, edge.Label));

    private double Edit(ElementCosts costs, string? from, string? to)
    {
        if (from is null)
            return to is null || !countsInsertions ? 0 : Of(costs.Insertion, to);
        if (to is null)
            return Of(costs.Deletion, from);
        return Listed(from, to) ?? Listed(to, from) ?? (from == to ? 0 : costs.Relabelling.DefaultCost);

        double? Listed(string first, string second) =>
            costs.Relabelling.Entries.FirstOrDefault(entry => entry.QueryLabel == first && entry.RecordLabel == second)?.Cost;
    }
}
