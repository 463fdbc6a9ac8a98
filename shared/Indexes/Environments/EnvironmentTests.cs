using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>Compiles one query for an <see cref="EnvironmentIndex"/>. Equal tests are compiled and evaluated once.</summary>
internal sealed class EnvironmentTests(EnvironmentIndex index, Deadline deadline)
{
    private readonly Dictionary<VertexTest, EnvironmentTest> tests = [];
    private readonly Dictionary<QueryGraph, StarTest> roots = new(ReferenceEqualityComparer.Instance);
    private readonly CycleLengths cycles = new();
    private int work;

    public EnvironmentIndex Index => index;

    /// <summary>The star around each vertex of a pattern. Equal stars are one object.</summary>
    public StarTest[] StarsOf(QueryGraph pattern) => StarsOf(pattern, pattern.Vertices.Length);

    /// <summary>The star around the first vertex of a recursive pattern.</summary>
    public StarTest RootOf(QueryGraph pattern) =>
        roots.TryGetValue(pattern, out var known) ? known : roots[pattern] = StarsOf(pattern, 1)[0];

    /// <summary>Counts work towards the next check of the deadline.</summary>
    public void Tick(int steps) => deadline.Tick(ref work, steps);

    private StarTest[] StarsOf(QueryGraph pattern, int count)
    {
        const int MaxCompared = 64;
        var adjacency = new QueryAdjacency(pattern.Graph);
        bool[] inRing = adjacency.EdgesOnCycles();
        FindCycles(adjacency, inRing);
        var stars = new StarTest[count];
        for (int vertex = 0, ringArc = 0; vertex < count; vertex++)
        {
            List<StarTest.Arm> arms = [];
            foreach (var (neighbour, edge) in adjacency[vertex])
            {
                arms.Add(new StarTest.Arm(
                    KindsOf(pattern.Edges[edge], inRing[edge]), inRing[edge] ? cycles[ringArc++] : default,
                    TestOf(pattern.Vertices[neighbour]), adjacency.Degree(neighbour)));
            }

            bool isWhole = arms.Count == pattern.Vertices.Length - 1 && arms.Count == pattern.Edges.Length
                && pattern.Checks.Count == 0 && Array.TrueForAll(pattern.Edges, edge => edge.Weight is null);
            var star = new StarTest(this, TestOf(pattern.Vertices[vertex]), [.. arms], isWhole);
            stars[vertex] = stars.Take(Math.Min(vertex, MaxCompared)).FirstOrDefault(star.IsSameAs) ?? star;
        }

        return stars;
    }

    /// <summary>If some lengths are missed, the pattern only asks for less.</summary>
    private void FindCycles(QueryAdjacency adjacency, bool[] inRing)
    {
        cycles.Clear();
        for (int vertex = 0; vertex < adjacency.VertexCount; vertex++)
        {
            foreach (var (neighbour, edge) in adjacency[vertex])
            {
                if (inRing[edge])
                    cycles.AddArc(neighbour);
            }

            cycles.EndVertex();
        }

        cycles.Find();
    }

    private EnvironmentTest TestOf(VertexTest test) =>
        tests.TryGetValue(test, out var known) ? known : tests[test] = new EnvironmentTest(this, test);

    private uint KindsOf(EdgeTest test, bool isOnCycle)
    {
        uint kinds = 0;
        var labels = index.Graphs.EdgeLabels;
        for (int label = 0; label < Math.Min(labels.Count, StarTest.MaxKinds / 2); label++)
        {
            kinds |= !isOnCycle && test.Accepts(labels[label], inRing: false) ? 1u << new Arc(0, label, inRing: false).Kind : 0;
            kinds |= test.Accepts(labels[label], inRing: true) ? 1u << new Arc(0, label, inRing: true).Kind : 0;
        }

        return kinds;
    }
}
