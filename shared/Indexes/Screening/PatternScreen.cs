using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// Screens by what a pattern asks beyond fixed labels. A test that accepts several things needs a record to be in one of
/// several columns: those of the atom types that pass it, or of each labelling of a small part of the pattern.
/// </summary>
/// <param name="byFixedLabelsOnly">Screens only by the fixed labels of the recursive patterns.</param>
internal sealed class PatternScreen(Screen screen, QueryGraph query, QueryAdjacency adjacency, bool byFixedLabelsOnly)
{
    /// <summary>With this few records left, verifying them is cheaper than screening on.</summary>
    private const int FewRecords = 64;

    private const int MostLabellings = 64, MostVertices = 256;

    private readonly List<Column> alternatives = [];
    private int left;

    public void Narrow(Bitmap records)
    {
        left = records.Count();
        HashSet<VertexTest> seen = [];
        int vertices = Math.Min(query.Vertices.Length, MostVertices);
        for (int vertex = 0; vertex < vertices && left > FewRecords && query.IsPattern && !byFixedLabelsOnly; vertex++)
            ByNeighbours(vertex, records);
        for (int vertex = 0; vertex < vertices && left > FewRecords; vertex++)
        {
            if (query.Vertices[vertex] is { Atom: { } atom } test && screen.Graphs.HasAtoms && seen.Add(test))
            {
                if (!byFixedLabelsOnly)
                    ByAtomType(test.Labels, atom, records);
                ByEnvironments(atom, records);
                left = records.Count();
            }
        }
    }

    private static bool NeedsEnvironment(AtomTest test) => test switch
    {
        AtomTest.Environment => true,
        AtomTest.Conjunction both => NeedsEnvironment(both.Left) || NeedsEnvironment(both.Right),
        AtomTest.Disjunction either => NeedsEnvironment(either.Left) && NeedsEnvironment(either.Right),
        _ => false,
    };

    /// <summary>A recursive pattern that an atom must match is a subgraph that its record must contain.</summary>
    private void ByEnvironments(AtomTest test, Bitmap records)
    {
        switch (test)
        {
            case AtomTest.Environment environment:
                screen.Narrow(environment.Pattern, records, byFixedLabelsOnly);
                break;
            case AtomTest.Conjunction both:
                ByEnvironments(both.Left, records);
                ByEnvironments(both.Right, records);
                break;
            case AtomTest.Disjunction either when NeedsEnvironment(either):
                var others = records.Clone();
                ByEnvironments(either.Left, records);
                ByEnvironments(either.Right, others);
                records.Or(others);
                break;
        }
    }

    private void ByAtomType(LabelSet labels, AtomTest test, Bitmap records)
    {
        var graphs = screen.Graphs;
        alternatives.Clear();
        foreach (int label in graphs.VertexLabels.Find(labels))
        {
            foreach (int type in screen.AtomTypesByLabel[label])
            {
                if (test.Evaluate(graphs.VertexLabels[label], graphs.AtomTypes[type].Atom) != false)
                    alternatives.Add(screen.ColumnOf(FeatureKey.Of(Shape.AtomType, (uint)type)));
            }
        }

        KeepAlternatives(0, records);
    }

    /// <summary>Screens by the vertex alone, with each neighbour, and with each pair of them, where a label is open.</summary>
    private void ByNeighbours(int vertex, Bitmap records)
    {
        const int MostNeighbours = 4;
        uint[] centres = [.. screen.Graphs.VertexLabels.Find(query.Vertices[vertex].Labels).Select(FeatureKey.Label)];
        if (centres.Length > MostLabellings)
            return;
        var arms = adjacency[vertex][..Math.Min(adjacency.Degree(vertex), MostNeighbours)].ToArray().Select(TokensOf)
            .OfType<uint[]>().ToList();
        if (arms.Count == 0 && query.Vertices[vertex].Labels.Only is null)
            ByKeys(centres.Length + 1, centres.Select(centre => FeatureKey.Of(Shape.Vertex, 0, centre)), 0, records);
        for (int first = 0; first < arms.Count; first++)
        {
            uint[] ones = arms[first];
            ByKeys(centres.Length * ones.Length, centres.SelectMany(_ => ones, FeatureKey.OfEdge), 1, records);
            foreach (uint[] others in arms.Skip(first + 1))
            {
                var pairs = ones.SelectMany(_ => others, (one, other) => FeatureKey.Pair(one, other));
                ByKeys(
                    centres.Length * ones.Length * others.Length,
                    centres.SelectMany(_ => pairs, (centre, pair) => FeatureKey.Of(Shape.Path2, pair, centre)), 2, records);
            }
        }
    }

    /// <summary>The tokens that an edge with its far end accepts, or null if they are too many to be of use.</summary>
    private uint[]? TokensOf((int Vertex, int Edge) arm)
    {
        int[] edges = [.. screen.Graphs.EdgeLabels.Find(query.Edges[arm.Edge].PossibleLabels).Take(MostLabellings + 1)];
        int[] ends = [.. screen.Graphs.VertexLabels.Find(query.Vertices[arm.Vertex].Labels).Take(MostLabellings + 1)];
        return edges.Length * ends.Length > MostLabellings ? null : [.. edges.SelectMany(_ => ends, FeatureKey.Token)];
    }

    /// <param name="count">The number of keys. Just one is a fixed feature, which has been used already.</param>
    private void ByKeys(int count, IEnumerable<ulong> keys, int depth, Bitmap records)
    {
        if (count is 1 or > MostLabellings || depth > screen.Depth || left <= FewRecords)
            return;
        alternatives.Clear();
        alternatives.AddRange(keys.Select(screen.ColumnOf));
        KeepAlternatives(depth, records);
    }

    private void KeepAlternatives(int depth, Bitmap records)
    {
        // A union of common columns clears little, and one that is long to make may cost more than it saves.
        long size = 0, cost = 0;
        foreach (var column in alternatives)
            (size, cost) = (size + column.Count, cost + (column.IsBitmap ? screen.ColumnWords / 2 : column.Count));
        if (size > 2L * records.Length || cost > 30L * left)
            return;
        var union = new Bitmap(records.Length);
        foreach (var column in alternatives)
            screen.AddTo(union, column);
        foreach (ulong[] shallow in screen.Shallow.AsSpan(0, depth))
        {
            if (shallow.Length > 0)
                union.Or(shallow);
        }

        records.And(union);
        left = records.Count();
    }
}
