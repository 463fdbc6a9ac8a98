using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Orders a molecule's atoms by individualisation and refinement (McKay and Piperno, "Practical graph isomorphism, II"). Where
/// refinement leaves atoms tied, each is tried in turn, and the order with the smallest hash wins. An atom is passed over only if
/// its hash is already larger, or if a symmetry has been found that takes it to an atom that was tried.
/// </summary>
/// <remarks>
/// Orders are compared by 64-bit hashes. A collision could give a molecule a second spelling, but never that of another molecule.
/// </remarks>
internal sealed class CanonicalLabelling
{
    /// <summary>Vertices and arcs to visit, about a second's worth. Past that, the first of the tied atoms is taken.</summary>
    private const long MaxWork = 100_000_000;

    /// <summary>The vertices of all the partitions that one step may keep, which bounds its memory.</summary>
    private const int MaxKeptVertices = 2_000_000;

    private readonly Refiner refiner;
    private readonly int[] ranks;

    private CanonicalLabelling(Stereoisomer molecule) =>
        (refiner, ranks) = (new Refiner(molecule.Skeleton, new Configurations(molecule)), new int[molecule.Graph.VertexCount]);

    private bool IsExhausted => refiner.Work > MaxWork;

    /// <summary>The vertices in canonical order, and a hash that is the same for every numbering of the molecule.</summary>
    public static (int[] Order, ulong Hash) Of(Stereoisomer molecule)
    {
        var labelling = new CanonicalLabelling(molecule);
        ulong[] colours = AtomColours.Of(molecule);
        var leaf = labelling.Search(labelling.refiner.Start(colours), firstOnly: false);
        ulong hash = leaf.Hash;
        foreach (int vertex in leaf.Partition.Order)
            hash = Hashing.Mix(hash + colours[vertex]);
        return (leaf.Partition.Order.ToArray(), hash);
    }

    private static int Root(int[] orbits, int vertex)
    {
        while (orbits[vertex] != vertex)
            vertex = orbits[vertex] = orbits[orbits[vertex]];
        return vertex;
    }

    /// <summary>The best discrete partition that refines the given one, which it may change.</summary>
    /// <param name="firstOnly">Whether any one will do.</param>
    private Leaf Search(Partition partition, bool firstOnly)
    {
        while (!partition.IsDiscrete)
        {
            if (IsExhausted)
            {
                refiner.Individualise(partition, partition.SmallestOpenCell()[0]);
                continue;
            }

            var children = BestChildren(partition, firstOnly);
            if (children.Count > 1)
                children = WithoutSymmetricOnes(children);
            if (children.Count > 1)
                return children.Select(child => Search(child.Partition, firstOnly: false)).MinBy(leaf => leaf.Hash);
            partition = children[0].Partition;
        }

        return new Leaf(partition, refiner.Hash(partition.Cells));
    }

    /// <summary>Individualises each vertex of one cell, and keeps the partitions with the smallest hash.</summary>
    private List<Child> BestChildren(Partition partition, bool firstOnly)
    {
        List<Child> best = [];
        ulong bestHash = ulong.MaxValue;
        foreach (int vertex in partition.SmallestOpenCell())
        {
            var child = partition.Copy();
            refiner.Individualise(child, vertex);
            ulong hash = refiner.Hash(child.Cells);
            if (hash < bestHash)
            {
                best.Clear();
                bestHash = hash;
            }

            if (hash == bestHash && (best.Count == 0 || (!firstOnly && !DifferBySymmetry(best[0].Partition, child))))
                best.Add(new Child(vertex, child));
            if (IsExhausted || (long)best.Count * ranks.Length > MaxKeptVertices)
                break;
        }

        return best;
    }

    /// <summary>
    /// A quick test for a symmetry that moves only vertices which are alone in their cells, as a phenyl's flip.
    /// </summary>
    private bool DifferBySymmetry(Partition first, Partition second)
    {
        Span<int> cells = first.Cells, otherCells = second.Cells;
        for (int vertex = 0; vertex < ranks.Length; vertex++)
        {
            if (cells[vertex] == otherCells[vertex])
                ranks[vertex] = first.Positions[vertex];
            else if (first.IsAlone(vertex) && second.IsAlone(vertex))
                ranks[vertex] = otherCells[vertex];
            else
                return false;
        }

        return refiner.Hash(ranks) == refiner.Hash(first.Positions);
    }

    /// <summary>
    /// Follows each child to one leaf. Two leaves with one hash give a symmetry, whose orbits spare further children.
    /// </summary>
    private List<Child> WithoutSymmetricOnes(List<Child> children)
    {
        List<Child> distinct = [];
        Dictionary<ulong, Partition> leaves = [];
        int[] orbits = [.. Enumerable.Range(0, ranks.Length)];
        foreach (var child in children)
        {
            if (distinct.Exists(other => IsExhausted || Root(orbits, other.Vertex) == Root(orbits, child.Vertex)))
                continue;
            var leaf = Search(child.Partition.Copy(), firstOnly: true);
            if (leaves.TryAdd(leaf.Hash, leaf.Partition))
            {
                distinct.Add(child);
                continue;
            }

            var twin = leaves[leaf.Hash];
            for (int position = 0; position < ranks.Length; position++)
                orbits[Root(orbits, leaf.Partition.Order[position])] = Root(orbits, twin.Order[position]);
        }

        return distinct;
    }

    private readonly record struct Child(int Vertex, Partition Partition);

    private readonly record struct Leaf(Partition Partition, ulong Hash);
}
