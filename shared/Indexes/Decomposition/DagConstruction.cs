using GraphSieve.Graphs;
using static GraphSieve.Indexes.AdjacencyCode;

namespace GraphSieve.Indexes;

/// <summary>
/// GDI construction (GDIndex, Algorithm 1): each graph is taken apart one vertex at a time. A node is added only after all
/// its parents, so one that is found needs no more work, and the DAG is whole wherever the budget stops it.
/// </summary>
/// <remarks>
/// The smallest graphs go first, which covers the most. Descents are longest from the lower half of the tiers, so those
/// nodes list all the graphs beneath them, from the lowest tier up as far as the budget allows. An eighth of it is kept for that.
/// </remarks>
internal sealed class DagConstruction
{
    // Besides its code, a node takes up to four slots of the hash table and the starts of two lists.
    private const int NodeBytes = 24, LinkBytes = 8, GraphBytes = 4;
    private const int ListShare = 8;

    private readonly CanonicalForm canonical = new();
    private readonly GraphStore graphs;
    private readonly Deadline deadline;
    private readonly CodeTable[] codes;
    private readonly List<(int Node, DagLink Link)>[] links;
    private readonly List<(int Node, int Ordinal)>[] members;
    private readonly long mostBytes;
    private long bytesLeft;
    private int work;

    private DagConstruction(GraphStore graphs, int mostVertices, long mostBytes, Deadline deadline)
    {
        (this.graphs, this.deadline, this.mostBytes) = (graphs, deadline, mostBytes);
        bytesLeft = mostBytes - (mostBytes / ListShare);
        codes = [.. Enumerable.Range(0, mostVertices + 1).Select(size => new CodeTable(size))];
        links = Array.ConvertAll(codes, _ => new List<(int, DagLink)>());
        members = Array.ConvertAll(codes, _ => new List<(int, int)>());
    }

    public static DecompositionDag Of(GraphStore graphs, int mostVertices, long mostBytes, Deadline deadline)
    {
        var construction = new DagConstruction(graphs, mostVertices, mostBytes, deadline);
        var covered = new Bitmap(graphs.Count);
        int largest = 0;
        foreach (int ordinal in Enumerable.Range(0, graphs.Count).OrderBy(ordinal => graphs[ordinal].VertexCount))
        {
            if (graphs[ordinal].VertexCount > mostVertices || !construction.Cover(ordinal))
                break;
            covered.Set(ordinal);
            largest = graphs[ordinal].VertexCount;
        }

        return new DecompositionDag(graphs, construction.Tiers(largest), covered);
    }

    private bool Cover(int ordinal)
    {
        int size = graphs[ordinal].VertexCount, node = NodeOf(canonical.Of(AdjacencyCode.Of(graphs[ordinal]), All(size)), size);
        if (node < 0 || (bytesLeft -= GraphBytes) < 0)
            return false;
        members[size].Add((node, ordinal));
        return true;
    }

    /// <returns>-1 if the budget ran out.</returns>
    private int NodeOf(ReadOnlySpan<ushort> code, int size)
    {
        deadline.Tick(ref work, size);
        return codes[size].Find(code) is >= 0 and int node ? node : Decompose(code, size);
    }

    private int Decompose(ReadOnlySpan<ushort> borrowed, int size)
    {
        Span<ushort> code = stackalloc ushort[borrowed.Length];
        borrowed.CopyTo(code);
        Span<(int Node, DagLink Link)> parents = stackalloc (int, DagLink)[size];

        // Only smaller nodes are added meanwhile. Symmetric vertices each keep a link, as Algorithm 3 needs every way in.
        int node = codes[size].Count;
        for (int vertex = 0; vertex < size; vertex++)
        {
            var parentCode = canonical.Of(code, All(size) ^ (1u << vertex));
            var link = LinkTo(node, code, vertex, canonical.Order);
            if ((parents[vertex] = (NodeOf(parentCode, size - 1), link)).Node < 0)
                return -1;
        }

        if ((bytesLeft -= NodeBytes + (2 * code.Length) + (LinkBytes * size)) < 0)
            return -1;
        if (size > 0)
            links[size - 1].AddRange(parents);
        return codes[size].Add(code);
    }

    /// <param name="order">The child's vertex for each of the parent's.</param>
    private static DagLink LinkTo(int child, ReadOnlySpan<ushort> code, int added, ReadOnlySpan<byte> order)
    {
        uint digest = DagLink.DigestOfLabel(code[At(added, added)]);
        bool keepsOrder = true;
        for (int vertex = 0; vertex < order.Length; vertex++)
        {
            digest |= DagLink.DigestOfEdge(vertex, code[At(added, order[vertex])]);
            keepsOrder &= vertex == 0 || order[vertex - 1] < order[vertex];
        }

        return new DagLink(child, added, keepsOrder, digest);
    }

    private Tier[] Tiers(int largest)
    {
        var tiers = new Tier[largest + 1];
        for (int size = 0; size <= largest; size++)
        {
            codes[size].Trim();
            var children = NodeLists<DagLink>.Of(codes[size].Count, size < largest ? links[size] : []);
            tiers[size] = new Tier(codes[size], children, NodeLists<int>.Of(codes[size].Count, members[size]), ListsAll: false);
            links[size] = [];
        }

        ListGraphs(tiers, bytesLeft + (mostBytes / ListShare));
        return tiers;
    }

    private void ListGraphs(Tier[] tiers, long room)
    {
        // Each tier's lists come from those of the next larger, so the upper half's are made too, but not kept.
        var lists = new NodeLists<int>[(tiers.Length + 1) / 2];
        NodeLists<int> below = default;
        for (int size = tiers.Length - 1; size >= 0; size--)
        {
            if (AllBeneath(tiers[size], below) is not { } own)
                return;
            below = own;
            if (size < lists.Length)
                lists[size] = own;
        }

        for (int size = 0; size < lists.Length && (room -= GraphBytes * (long)lists[size].ItemCount) >= 0; size++)
            tiers[size] = tiers[size] with { Graphs = lists[size], ListsAll = true };
    }

    /// <summary>Each node's own graphs with all those of its children. Null if they would take half the budget.</summary>
    private NodeLists<int>? AllBeneath(Tier tier, NodeLists<int> below)
    {
        var (starts, listedAt) = (new int[tier.Codes.Count + 1], new int[graphs.Count]);
        List<int> ordinals = [];
        for (int node = 0; node < tier.Codes.Count; node++)
        {
            ordinals.AddRange(tier.Graphs[node]);
            foreach (var link in tier.Children[node])
            {
                deadline.Tick(ref work, below[link.Child].Length);
                foreach (int ordinal in below[link.Child])
                {
                    if (listedAt[ordinal] != node + 1)
                        ordinals.Add(ordinal);
                    listedAt[ordinal] = node + 1;
                }
            }

            if (GraphBytes * (long)(starts[node + 1] = ordinals.Count) > mostBytes / 2)
                return null;
        }

        return new NodeLists<int>(starts, ordinals.ToArray());
    }
}
