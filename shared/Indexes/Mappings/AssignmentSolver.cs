using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// The Hungarian method by shortest augmenting paths: gives each row its own column at the least total cost. One
/// thread owns a solver, which allocates only when a problem is larger than all before it.
/// </summary>
/// <remarks>
/// No <see cref="ReducedCost"/> is negative, and that of an assigned pair is 0, which proves the total to be the least.
/// </remarks>
internal sealed class AssignmentSolver(Deadline deadline)
{
    private int[] costs = [], rowPotentials = [], columnPotentials = [], columnOfRow = [], rowOfColumn = [];
    private int[] distances = [], previousRows = [], columnOrder = [];
    private int work;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>All costs, row after row, each from 0 to 2^20. Solving leaves them as they are.</summary>
    public Span<int> Costs => costs.AsSpan(0, Rows * Columns);

    private Span<int> ColumnPotentials => columnPotentials.AsSpan(0, Columns);

    /// <summary>Each row's column, or -1.</summary>
    public Span<int> ColumnOfRow => columnOfRow.AsSpan(0, Rows);

    /// <summary>Each column's row, or -1.</summary>
    public ReadOnlySpan<int> RowOfColumn => rowOfColumn.AsSpan(0, Columns);

    public Span<int> Row(int row) => costs.AsSpan(row * Columns, Columns);

    public int ReducedCost(int row, int column) =>
        costs[(row * Columns) + column] - rowPotentials[row] - columnPotentials[column];

    /// <summary>Starts a problem with no more rows than columns. The caller then fills in every cost.</summary>
    public void Reset(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows, columns);
        (Rows, Columns) = (rows, columns);
        Scratch.Reserve(ref costs, checked(rows * columns));
        if (columnOrder.Length >= columns)
            return;
        int size = 2 * columns;
        (rowPotentials, columnPotentials) = (new int[size], new int[size]);
        (columnOfRow, rowOfColumn) = (new int[size], new int[size]);
        (distances, previousRows, columnOrder) = (new int[size], new int[size], new int[size]);
    }

    /// <summary>Assigns the rows, and returns the total cost.</summary>
    public long Solve()
    {
        ColumnPotentials.Clear();
        ColumnOfRow.Fill(-1);
        long total = AssignCheapest();
        for (int row = 0; row < Rows; row++)
        {
            if (columnOfRow[row] < 0)
                total += Augment(row);
        }

        return total;
    }

    /// <summary>Makes the potentials feasible, assigns what costs nothing more, and returns their sum.</summary>
    private long AssignCheapest()
    {
        rowOfColumn.AsSpan(0, Columns).Fill(-1);
        long total = 0;
        for (int row = 0; row < Rows; row++)
        {
            int least = int.MaxValue;
            foreach (int cost in Row(row))
                least = Math.Min(least, cost);
            total += rowPotentials[row] = least;
        }

        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; columnOfRow[row] < 0 && column < Columns; column++)
            {
                if (rowOfColumn[column] < 0 && ReducedCost(row, column) == 0)
                    (rowOfColumn[column], columnOfRow[row]) = (row, column);
            }
        }

        return total;
    }

    /// <summary>Dijkstra's search from a free row to the nearest free column. Returns the rise of the total.</summary>
    private int Augment(int start)
    {
        Span<int> order = columnOrder.AsSpan(0, Columns), distance = distances.AsSpan(0, Columns), potentials = ColumnPotentials;
        for (int index = 0; index < order.Length; index++)
            (order[index], distance[index]) = (index, int.MaxValue);

        int settled = 0, reach = 0, row = start;
        while (row >= 0)
        {
            deadline.Tick(ref work, 1 + (Columns >> 3));
            var own = Row(row);
            int offset = reach - rowPotentials[row], nearest = settled;
            reach = int.MaxValue;
            for (int index = settled; index < order.Length; index++)
            {
                int column = order[index], through = offset + own[column] - potentials[column];
                if (through < distance[column])
                    (distance[column], previousRows[column]) = (through, row);
                if (distance[column] < reach || (distance[column] == reach && rowOfColumn[column] < 0))
                    (reach, nearest) = (distance[column], index);
            }

            (order[settled], order[nearest]) = (order[nearest], order[settled]);
            row = rowOfColumn[order[settled++]];
        }

        rowPotentials[start] += reach;
        foreach (int column in order[..(settled - 1)])
        {
            potentials[column] -= reach - distance[column];
            rowPotentials[rowOfColumn[column]] += reach - distance[column];
        }

        for (int column = order[settled - 1]; column >= 0;)
        {
            row = rowOfColumn[column] = previousRows[column];
            (columnOfRow[row], column) = (column, columnOfRow[row]);
        }

        return reach;
    }
}
