using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A graph with each vertex's bonds at hand, and the questions about rings that stereo perception asks.</summary>
internal sealed class Skeleton
{
    /// <summary>The smallest ring with room for a trans double bond.</summary>
    private const int LargeRing = 8;

    private readonly int[] starts;
    private readonly Draft.Link[] links;

    public Skeleton(LabelledGraph graph)
    {
        (Graph, starts, links) = (graph, new int[graph.VertexCount + 2], new Draft.Link[2 * graph.EdgeCount]);
        foreach (var edge in graph.Edges)
        {
            starts[edge.A + 2]++;
            starts[edge.B + 2]++;
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            starts[vertex + 2] += starts[vertex + 1];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var edge = graph.Edges[index];
            links[starts[edge.A + 1]++] = new Draft.Link(edge.B, index);
            links[starts[edge.B + 1]++] = new Draft.Link(edge.A, index);
        }
    }

    public LabelledGraph Graph { get; }

    public ReadOnlySpan<Draft.Link> Links(int vertex) => links.AsSpan(starts[vertex]..starts[vertex + 1]);

    public int Degree(int vertex) => starts[vertex + 1] - starts[vertex];

    /// <summary>The label of the bond between two vertices, or null if there is none.</summary>
    public string? BondLabel(int from, int to)
    {
        foreach (var link in Links(from))
        {
            if (link.Atom == to)
                return Graph.Edges[link.Bond].Label;
        }

        return null;
    }

    /// <summary>How many of the vertex's bonds have the label.</summary>
    public int CountBonds(int vertex, string label)
    {
        int count = 0;
        foreach (var link in Links(vertex))
            count += Graph.Edges[link.Bond].Label == label ? 1 : 0;
        return count;
    }

    public bool IsInSmallRing(int from, int to)
    {
        foreach (var link in Graph.Atoms?[from].RingBonds == 0 ? [] : Links(from))
        {
            if (link.Atom != to && RingSize(link.Atom, from, to) < LargeRing)
                return true;
        }

        return false;
    }

    /// <summary>Whether three small bridges meet at the vertex, as in norbornane but not in decalin.</summary>
    public bool IsBridgehead(int vertex)
    {
        var around = Links(vertex);
        for (int last = 2; last < around.Length; last++)
        {
            for (int middle = 1; middle < last; middle++)
            {
                for (int first = 0; first < middle; first++)
                {
                    var (a, b, c) = (around[first].Atom, around[middle].Atom, around[last].Atom);
                    Span<int> sizes = [RingSize(a, vertex, b), RingSize(a, vertex, c), RingSize(b, vertex, c)];
                    sizes.Sort();

                    // Two fused rings share one bond, so the ring around both has two atoms fewer than they have together.
                    if (sizes[2] <= LargeRing && sizes[2] < sizes[0] + sizes[1] - 2)
                        return true;
                }
            }
        }

        return false;
    }

    /// <summary>The size of the smallest ring through three vertices in a row, capped at <see cref="LargeRing"/> + 1.</summary>
    private int RingSize(int first, int middle, int last)
    {
        HashSet<int> reached = [first, middle];
        Queue<(int Vertex, int Size)> pending = new([(first, 2)]);
        while (pending.TryDequeue(out var next) && next.Size < LargeRing)
        {
            foreach (var link in Links(next.Vertex))
            {
                if (link.Atom == last)
                    return next.Size + 1;
                if (reached.Add(link.Atom))
                    pending.Enqueue((link.Atom, next.Size + 1));
            }
        }

        return LargeRing + 1;
    }
}
