using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>Packs patterns as graphs whose labels stand for tests: "0" for the first distinct one, then "1", and so on.</summary>
internal sealed class PatternPacker
{
    private static readonly QueryGraph AnyVertex = new(new LabelledGraph(["*"], []), [new VertexTest(LabelSet.Any)], []);

    private readonly OrderedDictionary<VertexTest, string> vertexNames = [];
    private readonly OrderedDictionary<EdgeTest, string> edgeNames = [];

    /// <summary>
    /// The recursive patterns in the tests so far, and the alternatives of the records that one graph of tests cannot stand for.
    /// The list grows as those are packed in turn.
    /// </summary>
    public List<QueryGraph> Parts { get; } = [];

    /// <returns>False if a single vertex keeps the record's place, so that no tree can decide it.</returns>
    public bool AddRecord(GraphStoreBuilder builder, QueryGraph pattern)
    {
        if (!pattern.HasAlternatives && pattern.Checks.Count == 0)
            return Add(builder, pattern);
        Parts.AddRange(pattern.Alternatives);
        Add(builder, AnyVertex);
        return false;
    }

    /// <returns>False if the store has no ids left for the pattern's tests. A single vertex then keeps its place.</returns>
    public bool Add(GraphStoreBuilder builder, QueryGraph pattern)
    {
        int known = vertexNames.Count;
        var shape = new LabelledGraph(
            Array.ConvertAll(pattern.Vertices, test => Name(vertexNames, test)),
            [.. pattern.Graph.Edges.Zip(pattern.Edges, (edge, test) => new Edge(edge.A, edge.B, Name(edgeNames, test)))]);
        for (; known < vertexNames.Count; known++)
            CollectRecursive(vertexNames.GetAt(known).Key.Atom);

        bool fits = builder.HasRoomFor(shape);
        builder.Add(fits ? shape : new LabelledGraph(["0"], []));
        return fits;
    }

    /// <summary>The tests by their label ids in a store that was packed here.</summary>
    public (VertexTest[] Vertices, EdgeTest[] Edges) TestsOf(GraphStore store) =>
        (ById(vertexNames, store.VertexLabels), ById(edgeNames, store.EdgeLabels));

    private static string Name<TTest>(OrderedDictionary<TTest, string> names, TTest test)
        where TTest : notnull =>
        names.TryGetValue(test, out string? name) ? name : names[test] = names.Count.ToString(CultureInfo.InvariantCulture);

    private static TTest[] ById<TTest>(OrderedDictionary<TTest, string> names, LabelTable labels)
        where TTest : notnull =>
        [.. Enumerable.Range(0, labels.Count).Select(id => names.GetAt(int.Parse(labels[id], CultureInfo.InvariantCulture)).Key)];

    private void CollectRecursive(AtomTest? test)
    {
        (AtomTest? First, AtomTest? Second) parts = test switch
        {
            AtomTest.Negation negation => (negation.Test, null),
            AtomTest.Conjunction both => (both.Left, both.Right),
            AtomTest.Disjunction either => (either.Left, either.Right),
            _ => default,
        };
        if (test is AtomTest.Environment environment)
            Parts.Add(environment.Pattern);
        if (parts.First is not null)
            CollectRecursive(parts.First);
        if (parts.Second is not null)
            CollectRecursive(parts.Second);
    }
}
