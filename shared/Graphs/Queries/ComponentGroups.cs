namespace GraphSieve.Graphs;

/// <summary>
/// SMARTS component groups: the vertices of one group map into one connected component, and those of different groups into
/// different components.
/// </summary>
/// <param name="groups">The group of each query vertex, from 0, or <see cref="None"/>.</param>
public sealed class ComponentGroups(int[] groups) : IMappingCheck
{
    /// <summary>Marks a vertex that may map into any component.</summary>
    public const int None = -1;

    public IReadOnlyList<int> Groups => groups;

    public IEnumerable<int[]> Scopes => [[.. Enumerable.Range(0, groups.Length).Where(vertex => groups[vertex] != None)]];

    public IMappingChecker NewChecker() => new Checker(groups);

    public override bool Equals(object? obj) => obj is ComponentGroups other && Groups.SequenceEqual(other.Groups);

    public override int GetHashCode() => groups.Length;

    private sealed class Checker(int[] groups) : IMappingChecker
    {
        private readonly int groupCount = groups.Where(group => group != None).Distinct().Count();
        private readonly int[] componentOfGroup = new int[groups.Max() + 1];
        private readonly Stack<int> pending = [];
        private int[] componentOfVertex = [];

        public bool Load(in GraphView graph)
        {
            if (componentOfVertex.Length < graph.VertexCount)
                componentOfVertex = new int[2 * graph.VertexCount];
            componentOfVertex.AsSpan(0, graph.VertexCount).Fill(None);
            int components = 0;
            for (int root = 0; root < graph.VertexCount; root++)
            {
                if (componentOfVertex[root] == None)
                    Flood(graph, root, components++);
            }

            return components >= groupCount;
        }

        public bool Allows(ReadOnlySpan<int> images)
        {
            Array.Fill(componentOfGroup, None);
            for (int vertex = 0; vertex < images.Length; vertex++)
            {
                if (groups[vertex] == None || images[vertex] < 0)
                    continue;
                int component = componentOfVertex[images[vertex]];
                ref int chosen = ref componentOfGroup[groups[vertex]];
                if (chosen != component && (chosen != None || componentOfGroup.AsSpan().Contains(component)))
                    return false;
                chosen = component;
            }

            return true;
        }

        private void Flood(in GraphView graph, int root, int component)
        {
            componentOfVertex[root] = component;
            pending.Push(root);
            while (pending.TryPop(out int vertex))
            {
                foreach (var arc in graph.Arcs(vertex))
                {
                    if (componentOfVertex[arc.To] != None)
                        continue;
                    componentOfVertex[arc.To] = component;
                    pending.Push(arc.To);
                }
            }
        }
    }
}
