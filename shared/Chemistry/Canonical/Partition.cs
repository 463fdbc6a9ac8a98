namespace GraphSieve.Chemistry;

/// <summary>
/// An ordered partition of a graph's vertices into cells. A cell is a run of <see cref="Order"/>, and goes by its first position.
/// </summary>
internal sealed class Partition
{
    // One array, so that a copy is one allocation: the order, each vertex's position, each vertex's cell, and each cell's end.
    private readonly int[] numbers;
    private readonly int size;

    /// <summary>One cell of all the vertices.</summary>
    public Partition(int size)
    {
        (numbers, this.size, CellCount) = (new int[4 * size], size, 1);
        for (int vertex = 0; vertex < size; vertex++)
            (Order[vertex], Positions[vertex]) = (vertex, vertex);
        Ends[0] = size;
    }

    private Partition(Partition other) => (numbers, size, CellCount) = ([.. other.numbers], other.size, other.CellCount);

    public int CellCount { get; private set; }

    public bool IsDiscrete => CellCount == size;

    public Span<int> Order => numbers.AsSpan(0, size);

    public Span<int> Positions => numbers.AsSpan(size, size);

    /// <summary>The cell of each vertex.</summary>
    public Span<int> Cells => numbers.AsSpan(2 * size, size);

    /// <summary>The position after each cell. Only the entry at a cell's first position has a meaning.</summary>
    public Span<int> Ends => numbers.AsSpan(3 * size, size);

    public Partition Copy() => new(this);

    public bool IsAlone(int vertex) => Cells[vertex] is var cell && Ends[cell] == cell + 1;

    /// <summary>The first of the smallest cells that have several vertices.</summary>
    public ReadOnlySpan<int> SmallestOpenCell()
    {
        var ends = Ends;
        int best = 0, bestSize = int.MaxValue;
        for (int cell = 0; cell < size && bestSize > 2; cell = ends[cell])
        {
            if (ends[cell] - cell is > 1 and var cellSize && cellSize < bestSize)
                (best, bestSize) = (cell, cellSize);
        }

        return Order.Slice(best, bestSize);
    }

    /// <summary>Swaps the vertex with the one at a position of the same cell.</summary>
    public void Move(int vertex, int position)
    {
        Span<int> order = Order, positions = Positions;
        int other = order[position];
        (order[positions[vertex]], positions[other]) = (other, positions[vertex]);
        (order[position], positions[vertex]) = (vertex, position);
    }

    /// <summary>Makes a new cell of the vertices of a cell from the position on.</summary>
    public void Split(int cell, int position)
    {
        Span<int> ends = Ends, cells = Cells;
        foreach (int vertex in Order[position..ends[cell]])
            cells[vertex] = position;
        (ends[position], ends[cell]) = (ends[cell], position);
        CellCount++;
    }
}
