using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Splits the cells of a partition until the atoms of each have the same neighbours and configurations. Only the neighbours of
/// new cells are looked at, as in Hopcroft's algorithm, so a long chain takes linear time. No step depends on vertex numbers.
/// </summary>
internal sealed class Refiner
{
    private readonly Skeleton skeleton;
    private readonly Configurations configurations;
    private readonly byte[] bondColours;

    // By vertex: what a round has learnt of it, or 0. By cell: how many of its vertices have a key.
    private readonly ulong[] keys, sortedKeys;
    private readonly int[] keyedCounts;

    // The vertices that have a key, the cells that they are in, and the vertices whose cell is new.
    private readonly int[] keyed, keyedCells, moved;
    private int keyedCount, movedCount;

    public Refiner(Skeleton skeleton, Configurations configurations)
    {
        (this.skeleton, this.configurations) = (skeleton, configurations);
        int size = skeleton.Graph.VertexCount;
        (keys, sortedKeys) = (new ulong[size], new ulong[size]);
        (keyedCounts, keyed, keyedCells, moved) = (new int[size], new int[size], new int[size], new int[size]);
        bondColours = Array.ConvertAll(
            skeleton.Graph.Edges, edge => (byte)(edge.Label == BondLabels.Aromatic ? 5 : BondLabels.OrderOf(edge.Label)));
    }

    /// <summary>The vertices and arcs visited so far.</summary>
    public long Work { get; private set; }

    /// <param name="colours">One for each vertex, not 0. Cells follow in the order of their colours.</param>
    public Partition Start(ulong[] colours)
    {
        var partition = new Partition(colours.Length);
        for (int vertex = 0; vertex < colours.Length; vertex++)
            AddKey(vertex, colours[vertex]);
        SplitByKeys(partition);
        partition.Order.CopyTo(moved);
        movedCount = colours.Length;
        Refine(partition);
        return partition;
    }

    /// <summary>Gives the vertex a cell of its own, and refines.</summary>
    public void Individualise(Partition partition, int vertex)
    {
        AddKey(vertex, 1);
        SplitByKeys(partition);
        Refine(partition);
    }

    /// <summary>A hash of the bonds and configurations, with each vertex known only by its rank.</summary>
    public ulong Hash(ReadOnlySpan<int> ranks)
    {
        var edges = skeleton.Graph.Edges;
        ulong sum = configurations.Hash(ranks);
        for (int index = 0; index < edges.Length; index++)
        {
            int a = ranks[edges[index].A], b = ranks[edges[index].B];
            sum += Scramble(((ulong)Math.Min(a, b) << 32) + ((ulong)Math.Max(a, b) << 3) + bondColours[index]);
        }

        Work += edges.Length + ranks.Length + configurations.Units.Length;
        return sum;
    }

    private static ulong Scramble(ulong value) => Hashing.Mix(Hashing.Mix(value));

    private void Refine(Partition partition)
    {
        Span<int> cells = partition.Cells, ends = partition.Ends;
        while (movedCount > 0 && !partition.IsDiscrete)
        {
            foreach (int vertex in moved.AsSpan(0, movedCount))
            {
                var links = skeleton.Links(vertex);
                Work += links.Length;
                foreach (var (other, bond) in links)
                {
                    if (ends[cells[other]] > cells[other] + 1)
                        AddKey(other, Scramble(((ulong)cells[vertex] << 3) + bondColours[bond]));
                }
            }

            SplitByKeys(partition);
            if (movedCount == 0 && configurations.Units.Length > 0)
                SplitByConfigurations(partition);
        }
    }

    private void SplitByConfigurations(Partition partition)
    {
        var hashes = configurations.UnitHashes(partition.Cells);
        Work += hashes.Length;
        for (int index = 0; index < hashes.Length; index++)
        {
            var unit = configurations.Units[index];
            AddKey(unit.Atom, hashes[index]);
            if (unit.IsBond)
                AddKey(unit.Partner, hashes[index]);
        }

        SplitByKeys(partition);
    }

    /// <summary>The top bit marks a vertex that has a key, whatever the sum.</summary>
    private void AddKey(int vertex, ulong key)
    {
        if (keys[vertex] == 0)
            keyed[keyedCount++] = vertex;
        keys[vertex] = (keys[vertex] + key) | (1UL << 63);
    }

    /// <summary>In each cell, the vertices with no key stay in front, and the others follow in the order of their keys.</summary>
    private void SplitByKeys(Partition partition)
    {
        Span<int> cells = partition.Cells, ends = partition.Ends;
        int cellCount = 0;
        foreach (int vertex in keyed.AsSpan(0, keyedCount))
        {
            int cell = cells[vertex];
            if (keyedCounts[cell]++ == 0)
                keyedCells[cellCount++] = cell;
            partition.Move(vertex, ends[cell] - keyedCounts[cell]);
        }

        (keyedCount, movedCount) = (0, 0);
        foreach (int cell in keyedCells.AsSpan(0, cellCount))
        {
            SplitCell(partition, cell, ends[cell] - keyedCounts[cell]);
            keyedCounts[cell] = 0;
        }
    }

    private void SplitCell(Partition partition, int cell, int firstKeyed)
    {
        int end = partition.Ends[cell];
        Span<int> members = partition.Order[firstKeyed..end], positions = partition.Positions;
        var sorted = sortedKeys.AsSpan(0, members.Length);
        for (int index = 0; index < members.Length; index++)
            (sorted[index], keys[members[index]]) = (keys[members[index]], 0);
        if (members.Length > 1)
            sorted.Sort(members);
        for (int index = members.Length - 1; index >= 0; index--)
        {
            positions[members[index]] = firstKeyed + index;
            if (index > 0 ? sorted[index] != sorted[index - 1] : firstKeyed > cell)
                partition.Split(cell, firstKeyed + index);
        }

        foreach (int vertex in partition.Order[partition.Ends[cell]..end])
            moved[movedCount++] = vertex;
    }
}
