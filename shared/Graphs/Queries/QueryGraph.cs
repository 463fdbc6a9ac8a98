namespace GraphSieve.Graphs;

/// <summary>
/// A graph with a test on each vertex and edge: the smaller side of a containment search. Two are equal if they have
/// the same edges and tests in the same order.
/// </summary>
public sealed class QueryGraph : IEquatable<QueryGraph>
{
    /// <summary>A pattern. The labels of <paramref name="graph"/> are only for display.</summary>
    public QueryGraph(LabelledGraph graph, VertexTest[] vertices, EdgeTest[] edges)
        : this(graph, vertices, edges, isPattern: true)
    {
    }

    private QueryGraph(LabelledGraph graph, VertexTest[] vertices, EdgeTest[] edges, bool isPattern) =>
        (Graph, Vertices, Edges, IsPattern) = (graph, vertices, edges, isPattern);

    public LabelledGraph Graph { get; }

    public VertexTest[] Vertices { get; }

    /// <summary>One test for each edge of <see cref="Graph"/>, in its order.</summary>
    public EdgeTest[] Edges { get; }

    /// <summary>False if the tests only repeat <see cref="Graph"/>, which can then stand for the query.</summary>
    public bool IsPattern { get; }

    /// <summary>What a whole mapping must pass beside the tests. Indexes know nothing of these, and so prove no hit.</summary>
    public IReadOnlyList<IMappingCheck> Checks { get; init; } = [];

    /// <summary>
    /// A graph contains the query if it contains any of these. Most queries are their own only alternative. A query with
    /// several shows the vertices and edges of the first, and a <see cref="MatchPlan"/> is made for each of them apart.
    /// </summary>
    public IReadOnlyList<QueryGraph> Alternatives { get => field ??= [this]; private init; }

    public bool HasAlternatives { get; private init; }

    /// <summary>
    /// Reads the query's text again as the smaller side of a search, where an R group, say, stands for any substituent and not
    /// for an unknown atom. It is null, or returns null, if the text means the same on both sides.
    /// </summary>
    public Func<QueryReading?>? AsSubstructure { get; set; }

    /// <summary>The text that the query was read from, which has its stereo. It is empty for a plain graph.</summary>
    public (string Text, Notation Notation) Source { get; set; } = ("", Notation.None);

    /// <summary>Whether some test reads what only a molecule has, or the query is of a kind that only chemistry has.</summary>
    public bool NeedsMolecules =>
        HasAlternatives || Checks.Any(check => check is ComponentGroups)
        || Array.Exists(Vertices, test => test.Atom is not null)
        || Array.Exists(Edges, test => test.RingLabels is not null);

    /// <summary>The query that asks for exactly this graph's labels and atoms. Its weights ask for nothing.</summary>
    public static QueryGraph Of(LabelledGraph graph)
    {
        var vertices = new VertexTest[graph.VertexCount];
        for (int vertex = 0; vertex < vertices.Length; vertex++)
            vertices[vertex] = VertexTest.ForAtom(graph.Labels[vertex], graph.Atoms?[vertex] ?? default);
        return new QueryGraph(
            graph, vertices, Array.ConvertAll(graph.Edges, edge => new EdgeTest(LabelSet.Of(edge.Label))), false);
    }

    /// <summary>Like <see cref="Of(LabelledGraph)"/>, but with other tests at the given vertex and edge indexes.</summary>
    public static QueryGraph Of(
        LabelledGraph graph, IReadOnlyDictionary<int, VertexTest> vertices, IReadOnlyDictionary<int, EdgeTest> edges)
    {
        var plain = Of(graph);
        foreach (var (vertex, test) in vertices)
            plain.Vertices[vertex] = test;
        foreach (var (edge, test) in edges)
            plain.Edges[edge] = test;
        return vertices.Count + edges.Count == 0 ? plain : new QueryGraph(graph, plain.Vertices, plain.Edges);
    }

    /// <summary>The query that is contained wherever one of the alternatives is. None of them may have alternatives.</summary>
    public static QueryGraph AnyOf(IReadOnlyList<QueryGraph> alternatives) => alternatives is [var only]
        ? only
        : new QueryGraph(alternatives[0].Graph, alternatives[0].Vertices, alternatives[0].Edges)
        {
            Alternatives = alternatives,
            HasAlternatives = true,
        };

    /// <summary>The same tests with one more check. The query must have no alternatives.</summary>
    public QueryGraph With(IMappingCheck check) => new(Graph, Vertices, Edges, IsPattern) { Checks = [.. Checks, check] };

    /// <summary>For each vertex, the index of the vertex with the same number in another reading of the text, or -1.</summary>
    /// <param name="numbers">The other reading's numbers, or null if its <paramref name="count"/> vertices go by index.</param>
    public int[] IndexesAmong(long[]? numbers, int count) =>
    [
        .. Enumerable.Range(0, Vertices.Length).Select(Graph.Number)
            .Select(number => numbers is not null ? Array.IndexOf(numbers, number) : number < count ? (int)number : -1),
    ];

    /// <summary>The plain graph, for a search that cannot take a pattern.</summary>
    /// <param name="search">The search's name in the error, such as "a similarity search".</param>
    public LabelledGraph RequirePlain(string search) => IsPattern
        ? throw new GraphSieveException(
            Fault.UnsupportedQuery,
            $"{search} needs a plain graph or molecule, not SMARTS, query atoms or bonds, wildcards, label sets or ranges",
            "query")
        : Graph;

    public bool Equals(QueryGraph? other) => ReferenceEquals(this, other) || (other is not null
        && Vertices.AsSpan().SequenceEqual(other.Vertices)
        && Edges.AsSpan().SequenceEqual(other.Edges)
        && Checks.SequenceEqual(other.Checks)
        && HasAlternatives == other.HasAlternatives && (!HasAlternatives || Alternatives.SequenceEqual(other.Alternatives))
        && Graph.Edges.Select(edge => (edge.A, edge.B)).SequenceEqual(other.Graph.Edges.Select(edge => (edge.A, edge.B))));

    public override bool Equals(object? obj) => Equals(obj as QueryGraph);

    public override int GetHashCode() => HashCode.Combine(Vertices.Length, Edges.Length, Vertices[0].Labels, Vertices[^1].Labels);
}

/// <summary>A query, and what the user should know about how it was read.</summary>
public sealed record QueryReading(QueryGraph Query, IReadOnlyList<string> Notes);
