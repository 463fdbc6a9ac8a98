using GraphSieve.Mining;

namespace GraphSieve.Superimposed;

/// <summary>
/// A skeleton that is indexed. A fragment of this shape is written as a sequence of places: its edges in the order of the
/// canonical code, then its vertices.
/// </summary>
internal sealed class FragmentShape
{
    public const int MostEdges = 7, MostPlaces = (2 * MostEdges) + 1;

    private readonly (int Lower, int Higher)[] orderedVertices;

    public FragmentShape(DfsCode code)
    {
        Code = code;
        List<int[]> found = [];
        FindAutomorphisms(new int[code.VertexCount], 0, found);
        Automorphisms = [.. found.Select(PlacesUnder)];
        orderedVertices =
            [.. found.SelectMany(images => images.Index().Where(pair => pair.Index != pair.Item).Take(1)).Distinct()];
    }

    public DfsCode Code { get; }

    public int Edges => Code.EdgeCount;

    public int Places => Code.EdgeCount + Code.VertexCount;

    /// <summary>Every way to lay the skeleton on itself, as a permutation of the places.</summary>
    public int[][] Automorphisms { get; }

    /// <summary>
    /// Whether an embedding is the least of those that cover the same edges, so that each fragment is listed once.
    /// </summary>
    public bool IsLeast(ReadOnlySpan<int> images)
    {
        foreach (var (lower, higher) in orderedVertices)
        {
            if (images[lower] > images[higher])
                return false;
        }

        return true;
    }

    private void FindAutomorphisms(int[] images, int vertex, List<int[]> found)
    {
        if (vertex == images.Length)
        {
            found.Add([.. images]);
            return;
        }

        foreach (int image in Enumerable.Range(0, images.Length).Except(images[..vertex]))
        {
            images[vertex] = image;
            var earlier = Enumerable.Range(0, vertex);
            if (earlier.All(other => (EdgeBetween(other, vertex) < 0) == (EdgeBetween(images[other], image) < 0)))
                FindAutomorphisms(images, vertex + 1, found);
        }
    }

    private int[] PlacesUnder(int[] images) =>
    [
        .. Code.Edges.ToArray().Select(edge => EdgeBetween(images[edge.From], images[edge.To])),
        .. images.Select(image => Edges + image),
    ];

    private int EdgeBetween(int first, int second)
    {
        for (int index = 0; index < Edges; index++)
        {
            var (from, to, _, _) = Code.Edges[index];
            if ((from, to) == (first, second) || (from, to) == (second, first))
                return index;
        }

        return -1;
    }
}
