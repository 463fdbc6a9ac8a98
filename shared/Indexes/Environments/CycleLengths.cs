using System.Runtime.CompilerServices;

namespace GraphSieve.Indexes;

/// <summary>
/// Finds the lengths of the simple cycles through each edge of a graph, from 3 to 10. An embedding maps a cycle onto a cycle of
/// the same length, so an edge's image has all of its lengths. One thread owns it, and fills it again for each graph.
/// </summary>
internal sealed class CycleLengths
{
    private const int MinLength = 3, MaxLength = 10;

    /// <summary>The steps allowed for each arc. A fullerene takes about half.</summary>
    private const int StepsOfAnArc = 512;

    private readonly List<int> starts = [0], neighbours = [];
    private readonly int[] pathArcs = new int[MaxLength], pathVertices = new int[MaxLength];
    private byte[] lengths = [];
    private bool[] onPath = [];

    /// <summary>The number of arcs so far, which is the index of the next.</summary>
    public int ArcCount => neighbours.Count;

    /// <summary>Bit 0 stands for a cycle of 3 edges through the arc, and bit 7 for one of 10.</summary>
    public byte this[int arc] => lengths[arc];

    public void Clear()
    {
        starts.RemoveRange(1, starts.Count - 1);
        neighbours.Clear();
    }

    /// <summary>Adds an arc of the current vertex. Edges that lie on no cycle are best left out.</summary>
    public void AddArc(int neighbour) => neighbours.Add(neighbour);

    public void EndVertex() => starts.Add(neighbours.Count);

    /// <summary>Returns false if the graph has too many paths. Some lengths are then missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find()
    {
        if (lengths.Length < ArcCount || onPath.Length < starts.Count)
            (lengths, onPath) = (new byte[2 * ArcCount], new bool[2 * starts.Count]);
        lengths.AsSpan(0, ArcCount).Clear();
        onPath.AsSpan(0, starts.Count).Clear();
        long steps = ((long)StepsOfAnArc * ArcCount) + starts.Count;

        // Each cycle is walked from its lowest vertex, once in each direction, which marks both arcs of its edges.
        for (int root = 0; root < starts.Count - 1; root++)
        {
            (pathVertices[0], pathArcs[0]) = (root, starts[root] - 1);
            for (int depth = 0; depth >= 0;)
            {
                if (--steps < 0)
                    return false;
                if (++pathArcs[depth] == starts[pathVertices[depth] + 1])
                {
                    onPath[pathVertices[depth--]] = false;
                    continue;
                }

                int next = neighbours[pathArcs[depth]];
                if (next == root && depth + 1 >= MinLength)
                {
                    foreach (int arc in pathArcs.AsSpan(0, depth + 1))
                        lengths[arc] |= (byte)(1 << (depth + 1 - MinLength));
                }
                else if (next > root && !onPath[next] && depth + 1 < MaxLength)
                {
                    depth++;
                    (pathVertices[depth], pathArcs[depth], onPath[next]) = (next, starts[next] - 1, true);
                }
            }
        }

        return true;
    }
}
