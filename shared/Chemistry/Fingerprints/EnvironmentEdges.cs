using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Tells whether two environments of a graph have the same edges. A set of edges is known by the sum of their 64-bit hashes,
/// which takes the same room for a graph of any size. One thread owns it, and loads one graph after another.
/// </summary>
internal sealed class EnvironmentEdges(Deadline deadline)
{
    private Link[] links = [];
    private int[] starts = [], queue = [];

    // For each vertex, the hash of its own edges, and the last walk that came to it.
    private ulong[] incident = [];
    private long[] visits = [];
    private long walk;
    private int steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView graph, MorganCodes codes)
    {
        int count = graph.VertexCount, next = 0;
        if (starts.Length <= count)
        {
            int room = (2 * count) + 1;
            (starts, queue, incident, visits) = (new int[room], new int[room], new ulong[room], new long[room]);
        }

        if (links.Length < 2 * graph.EdgeCount)
            links = new Link[4 * graph.EdgeCount];
        for (int vertex = 0; vertex < count; vertex++)
        {
            ulong sum = 0;
            foreach (var arc in graph.Arcs(vertex))
            {
                // Their sum and product identify the two ends, in either order.
                ulong ends = ((ulong)(vertex + arc.To) << 40) + ((ulong)vertex * (ulong)arc.To);
                ulong hash = Hashing.Mix(Hashing.Mix(ends));
                links[next++] = new Link(arc.To, codes.OfEdge(arc.Label), hash);
                sum += hash;
            }

            (starts[vertex + 1], incident[vertex]) = (next, sum);
        }

        deadline.Tick(ref steps, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> Of(int vertex) => links.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);

    /// <summary>The hash of the edges at the vertices that are less than <paramref name="radius"/> from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong HashOf(int centre, int radius) => radius == 1 ? incident[centre] : Walk(centre, radius);

    /// <summary>Goes breadth first, and adds each edge at the first of its ends to be expanded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Walk(int centre, int radius)
    {
        long queued = walk += 2, expanded = queued + 1;
        ulong sum = 0;
        int work = 0;
        queue[0] = centre;
        for (int depth = 1, head = 0, tail = 1; depth <= radius; depth++)
        {
            for (int end = tail; head < end; head++)
            {
                visits[queue[head]] = expanded;
                var own = Of(queue[head]);
                foreach (ref readonly var link in own)
                {
                    long visit = visits[link.To];
                    sum += link.Hash & (0 - (visit != expanded ? 1UL : 0));
                    if (depth < radius && visit < queued)
                        (visits[link.To], queue[tail++]) = (queued, link.To);
                }

                work += own.Length;
            }
        }

        deadline.Tick(ref steps, work);
        return sum;
    }

    /// <summary>An edge as one of its ends sees it, with the code of its label and the hash of its ends.</summary>
    public readonly record struct Link(int To, uint Code, ulong Hash);
}
