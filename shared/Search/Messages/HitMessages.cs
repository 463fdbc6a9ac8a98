namespace GraphSieve.Search;

/// <summary>Writes the explanations of hits as messages.</summary>
public static class HitMessages
{
    /// <summary>Adds the mapping, differences and coverage, with each vertex under its number in the user's text.</summary>
    /// <param name="queryNumbers">Null if the query's vertices go by their indexes.</param>
    /// <param name="recordNumbers">Null if the record's vertices go by their indexes.</param>
    public static void Explain(this V1.Hit hit, Explanation explanation, long[]? queryNumbers, long[]? recordNumbers)
    {
        if (explanation.Coverage is { } covered)
        {
            hit.Coverage = new V1.Coverage
            {
                QueryVertices = { covered.QueryVertices.Select(vertex => queryNumbers?[vertex] ?? vertex) },
                RecordVertices = { covered.RecordVertices.Select(vertex => recordNumbers?[vertex] ?? vertex) },
            };
        }

        foreach (var (vertex, image) in explanation.Images.Index())
        {
            if (image >= 0)
                hit.Mapping.Add(
                    new V1.VertexPair { Query = queryNumbers?[vertex] ?? vertex, Record = recordNumbers?[image] ?? image });
        }

        hit.Differences.AddRange((explanation.Differences ?? []).Select(difference => new V1.Difference
        {
            Kind = difference.QueryVertices.Length == 0 ? V1.DifferenceKind.Inserted
                : difference.RecordVertices.Length == 0 ? V1.DifferenceKind.Deleted : V1.DifferenceKind.Changed,
            QueryVertices = { difference.QueryVertices.Select(vertex => queryNumbers?[vertex] ?? vertex) },
            RecordVertices = { difference.RecordVertices.Select(vertex => recordNumbers?[vertex] ?? vertex) },
            QueryLabel = difference.QueryLabel,
            RecordLabel = difference.RecordLabel,
            Cost = difference.Cost,
        }));
    }
}
