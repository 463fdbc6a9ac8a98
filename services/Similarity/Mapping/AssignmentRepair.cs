using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Keeps the cheapest assignment of a <see cref="BranchMatrix{T, TWidth}"/>, with its duals, at each depth of a search.
/// Entries only rise as pairs are anchored, so a parent's duals stay feasible, and only the few rows whose entries rose
/// need a new shortest augmenting path. Costs are small whole numbers, so a path search takes all columns at one distance
/// from one vector comparison, and gives up as soon as the bound would pass the limit.
/// </summary>
/// <remarks>
/// Columns that no row takes belong to the spare row, which costs nothing and holds any number of them. C-tree's
/// <c>AssignmentSolver</c> cannot serve here, since it would solve each node afresh, one cost at a time. Nor can this serve
/// there, where costs run to thousands: a path search here takes a step for each unit of its length.
/// </remarks>
internal sealed class AssignmentRepair<T, TWidth>(BranchMatrix<T, TWidth> matrix, Deadline deadline)
    where T : unmanaged, IBinaryInteger<T>
    where TWidth : struct, IRowWidth
{
    // The parts of one depth's state, each as long as a row.
    private const int RowDuals = 0, ColumnDuals = 1, ColumnOfRow = 2, RowOfColumn = 3, Parts = 4;

    private Lanes<T> states = new(), distances = new(), reachedFrom = new();

    // One word for each vector of a row, with a bit for each column: not anchored; not assigned; not yet on a path.
    private Lanes<uint> free = new(), vacant = new(), unreached = new();
    private Lanes<int> waiting = new(), scannedRows = new(), scannedAt = new();
    private int state, spare, waitingCount, work;

    private static int Count => Vector256<T>.Count;

    private static int None => int.CreateTruncating(T.AllBitsSet);

    private int Width => matrix.Width;

    /// <summary>Solves a matrix that was just loaded. A result over <paramref name="limit"/> is only a lower bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Start(int limit)
    {
        int width = Width, columns = matrix.Columns.VertexCount;
        (state, spare) = (0, matrix.FreeCount);
        Reserve(width);
        for (int at = 0; at < width; at += Count)
        {
            states.Store(Part(RowDuals) + at, Vector256<T>.Zero);
            states.Store(Part(ColumnDuals) + at, Vector256<T>.Zero);
            states.Store(Part(RowOfColumn) + at, Lanes<T>.All(spare));
            free[at / Count] = vacant[at / Count] = (uint)((1UL << Math.Clamp(columns - at, 0, Count)) - 1);
        }

        // The columns that are left vacant keep duals of zero, so they are already right for the spare row.
        int bound = 0;
        for (int row = 0; row < spare && bound <= limit; row++)
            bound += Augment(row, limit - bound);
        return bound;
    }

    /// <summary>The column that a free row has at the depth last solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ColumnOf(int row) => states.Get(Part(ColumnOfRow) + row);

    /// <summary>What the bound rises by, at least, if the row takes each column of the vector that starts at a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<T> ReducedCosts(int row, int at) =>
        matrix.Entries.Load((row * Width) + at) - states.Load(Part(ColumnDuals) + at) - states.Spread(Part(RowDuals) + row);

    /// <summary>A bit for each column that is not anchored, in the vector that starts at a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FreeColumns(int at) => free[(int)((uint)at / (uint)Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int column) => (FreeColumns(column) & Bit(column)) != 0;

    /// <summary>
    /// Solves the next depth, once the matrix has anchored the pair. Returns what that adds to the duals of the rows and
    /// columns that are left, or something over <paramref name="slack"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Descend(int depth, int row, int column, int slack)
    {
        int width = Width, parent = depth * Parts * width;
        state = parent + (Parts * width);
        for (int at = 0; at < Parts * width; at += Count)
            states.Store(state + at, states.Load(parent + at));
        for (int at = 0; at < width; at += Count)
            vacant[at / Count] = 0;

        waitingCount = 0;
        int given = ColumnOf(row);
        if (given != column)
        {
            Unassign(states.Get(Part(RowOfColumn) + column), column);
            Vacate(given);
        }

        states.Set(Part(ColumnOfRow) + row, None);
        states.Set(Part(RowOfColumn) + column, None);
        Toggle(column);
        foreach (var arc in matrix.Rows.Arcs(row))
            UnassignIfRisen(arc.To, ColumnOf(arc.To));
        foreach (var arc in matrix.Columns.Arcs(column))
            UnassignIfRisen(states.Get(Part(RowOfColumn) + arc.To), arc.To);

        // If the spare row waits it comes first: a path through it moves the duals' sum by its length only while it is full.
        int rise = 0;
        for (int index = 0; index < waitingCount && rise <= slack; index++)
            rise += Augment(waiting[index], slack - rise);
        return rise;
    }

    /// <summary>Frees a column that was anchored, or the reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Toggle(int column) => free[Word(column)] ^= Bit(column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Word(int column) => (int)((uint)column / (uint)Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Bit(int column) => 1u << (column & (Count - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Part(int part) => state + (part * Width);

    private void Reserve(int width)
    {
        states.Reserve((spare + 1) * Parts * width);
        distances.Reserve(width);
        reachedFrom.Reserve(width);
        free.Reserve(width / Count);
        vacant.Reserve(width / Count);
        unreached.Reserve(width / Count);
        waiting.Reserve(width + 1);
        scannedRows.Reserve(width + 1);
        scannedAt.Reserve(width + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UnassignIfRisen(int row, int column)
    {
        if (row == None || column == None)
            return;
        if (matrix.Entries[(row * Width) + column] != states[Part(RowDuals) + row] + states[Part(ColumnDuals) + column])
        {
            Unassign(row, column);
            Vacate(column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unassign(int row, int column)
    {
        waiting[waitingCount++] = row;
        states.Set(Part(ColumnOfRow) + row, None);
        states.Set(Part(RowOfColumn) + column, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int column)
    {
        vacant[Word(column)] |= Bit(column);
        states.Set(Part(RowOfColumn) + column, None);
    }

    /// <summary>Gives a row a column by a shortest path, whose length it returns. It gives up on one over the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Augment(int source, int slack)
    {
        int width = Width, scanned = 0;
        for (int at = 0; at < width; at += Count)
        {
            distances.Store(at, ReducedCosts(source, at));
            reachedFrom.Store(at, Lanes<T>.All(source));
            unreached[Word(at)] = FreeColumns(at);
        }

        bool spareScanned = source == spare;
        for (int length = 0; length <= slack;)
        {
            bool grew = false;
            for (int at = 0; at < width; at += Count)
            {
                uint reached = Vector256.Equals(distances.Load(at), Lanes<T>.All(length)).ExtractMostSignificantBits()
                    & unreached[Word(at)];
                if ((reached & vacant[Word(at)]) is not 0 and uint ends)
                    return Finish(source, at + BitOperations.TrailingZeroCount(ends), length, scanned);
                unreached[Word(at)] ^= reached;
                for (; reached != 0; reached &= reached - 1)
                {
                    int column = at + BitOperations.TrailingZeroCount(reached), row = states.Get(Part(RowOfColumn) + column);
                    if (row == spare)
                    {
                        if (spareScanned)
                            continue;
                        spareScanned = true;
                        states.Set(Part(ColumnOfRow) + row, column);
                    }

                    (scannedRows[scanned], scannedAt[scanned], grew) = (row, length, true);
                    scanned++;
                    Relax(row, length);
                }
            }

            length += grew ? 0 : 1;
        }

        return slack + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int row, int length)
    {
        for (int at = 0; at < Width; at += Count)
        {
            Vector256<T> known = distances.Load(at), least = Vector256.Min(known, ReducedCosts(row, at) + Lanes<T>.All(length));
            distances.Store(at, least);
            reachedFrom.Store(
                at, Vector256.ConditionalSelect(Vector256.Equals(least, known), reachedFrom.Load(at), Lanes<T>.All(row)));
        }
    }

    /// <summary>Makes the path to a vacant column tight, and moves each of its rows one column along.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Finish(int source, int column, int length, int scanned)
    {
        if (length > 0)
        {
            var full = Lanes<T>.All(length);
            for (int at = 0; at < Width; at += Count)
            {
                int duals = Part(ColumnDuals) + at;
                states.Store(duals, states.Load(duals) + Vector256.Min(distances.Load(at), full) - full);
            }

            states.Add(Part(RowDuals) + source, length);
            for (int index = 0; index < scanned; index++)
                states.Add(Part(RowDuals) + scannedRows[index], length - scannedAt[index]);
        }

        vacant[Word(column)] ^= Bit(column);
        for (int row = -1; row != source;)
        {
            row = reachedFrom.Get(column);
            int left = ColumnOf(row);
            states.Set(Part(RowOfColumn) + column, row);
            states.Set(Part(ColumnOfRow) + row, column);
            column = left;
        }

        if (typeof(TWidth) == typeof(AnyWidth))
            deadline.Tick(ref work, (scanned + 1) * Word(Width));
        return length;
    }
}
