using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Mining;

/// <summary>
/// Links each pattern to those with one edge fewer, by taking out each edge in turn and looking up what is left.
/// </summary>
internal sealed class PatternLattice
{
    public PatternLattice(MiningResult result, Deadline deadline)
    {
        var leastCode = new LeastCode();
        Smaller = [.. result.Patterns.Select(_ => new List<FrequentPattern>())];
        Larger = [.. result.Patterns.Select(_ => new List<FrequentPattern>())];
        HasGap = new bool[result.Patterns.Count];
        foreach (var pattern in result.Patterns.Where(pattern => pattern.Parent is not null))
        {
            deadline.Check();
            Link(pattern.Parent!, pattern);
            for (int edge = 0; edge < pattern.EdgeCount - 1; edge++)
            {
                if (FallsApartWithout(pattern.Code, edge))
                    continue;
                if (Without(pattern.Code, edge, leastCode) is { } code && result.Find(code) is { } smaller)
                    Link(smaller, pattern);
                else
                    HasGap[pattern.Index] = true;
            }
        }
    }

    public List<FrequentPattern>[] Smaller { get; }

    public List<FrequentPattern>[] Larger { get; }

    /// <summary>For each pattern, whether some connected subgraph of it, of any size, is missing or not linked.</summary>
    public bool[] HasGap { get; }

    /// <summary>Whether the other edges of a code form more than one component.</summary>
    private static bool FallsApartWithout(DfsCode code, int index)
    {
        Span<ulong> neighbours = stackalloc ulong[code.VertexCount];
        ulong ends = 0;
        for (int other = 0; other < code.EdgeCount; other++)
        {
            if (other == index)
                continue;
            var (from, to, _, _) = code.Edges[other];
            neighbours[from] |= 1UL << to;
            neighbours[to] |= 1UL << from;
            ends |= (1UL << from) | (1UL << to);
        }

        ulong reached = ends & ~(ends - 1);
        for (ulong done = 0; done != reached;)
        {
            int vertex = BitOperations.TrailingZeroCount(reached & ~done);
            (reached, done) = (reached | neighbours[vertex], done | (1UL << vertex));
        }

        return reached != ends;
    }

    /// <summary>The code without one edge, and without its end if that was a leaf. Null if it is too symmetric.</summary>
    private static DfsCode? Without(DfsCode code, int index, LeastCode leastCode)
    {
        DfsEdge[] edges = [.. code.Edges[..index], .. code.Edges[(index + 1)..]];
        int[] labels = code.VertexLabels();
        foreach (int end in (ReadOnlySpan<int>)[code.Edges[index].From, code.Edges[index].To])
        {
            if (Array.Exists(edges, edge => edge.From == end || edge.To == end))
                continue;
            foreach (ref var edge in edges.AsSpan())
                edge = edge with { From = edge.From - (edge.From > end ? 1 : 0), To = edge.To - (edge.To > end ? 1 : 0) };
            return leastCode.Of([.. labels[..end], .. labels[(end + 1)..]], edges);
        }

        return leastCode.Of(labels, edges);
    }

    private void Link(FrequentPattern smaller, FrequentPattern larger)
    {
        if (Smaller[larger.Index].Contains(smaller))
            return;
        Smaller[larger.Index].Add(smaller);
        Larger[smaller.Index].Add(larger);
        HasGap[larger.Index] |= HasGap[smaller.Index];
    }
}
