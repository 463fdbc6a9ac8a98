using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Twice the least loss of putting each free vertex of the smaller graph (a row) on each vertex of the larger (a column),
/// given the pairs that are anchored. It counts the label and the edges to anchored vertices exactly, and half of what
/// the other edges must lose by their labels alone. So the cheapest assignment bounds the loss of every completion.
/// </summary>
/// <remarks>
/// This is the anchor-aware branch bound of Chang et al., "Accelerating Graph Similarity Search via Efficient GED
/// Computation". Anchoring a pair lowers no entry, which <see cref="AssignmentRepair{T, TWidth}"/> relies on.
/// </remarks>
internal sealed class BranchMatrix<T, TWidth>(MappingCosts costs)
    where T : unmanaged, IBinaryInteger<T>
    where TWidth : struct, IRowWidth
{
    private const int Classes = EdgeCounts<T, TWidth>.Classes;

    private readonly EdgeCounts<T, TWidth> rows = new(), columns = new();

    // An entry is the sum of its pair's, its row's and its column's terms, less the free edges that the two can share.
    private Lanes<T> entries = new(), pairTerms = new(), rowTerms = new(), columnTerms = new();
    private Lanes<int> freeRows = new(), placeOfRow = new();
    private int padded;

    /// <summary>Row after row. Where there are more columns than rows, one more row holds zeros.</summary>
    public Lanes<T> Entries => entries;

    public GraphView Rows => rows.Graph;

    public GraphView Columns => columns.Graph;

    /// <summary>The first <see cref="FreeCount"/> are the rows that are not anchored.</summary>
    public Lanes<int> FreeRows => freeRows;

    public int FreeCount { get; private set; }

    public int Width => TWidth.Of(padded);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView smaller, in GraphView larger)
    {
        padded = (larger.VertexCount + Vector256<T>.Count - 1) & -Vector256<T>.Count;
        int width = Width, count = FreeCount = smaller.VertexCount;
        Reserve(count, width);
        rows.Load(smaller, width);
        columns.Load(larger, width);
        LoadLabels(smaller, larger);
        for (int at = 0; at < width; at += Vector256<T>.Count)
        {
            var degrees = rows.Planes.Load((Classes * width) + at);
            rowTerms.Store(at, costs.MissingEdgeCostsTwo ? degrees + degrees : degrees);
            columnTerms.Store(at, Vector256<T>.Zero);
            entries.Store((count * width) + at, Vector256<T>.Zero);
        }

        for (int row = 0; row < count; row++)
            freeRows[row] = placeOfRow[row] = row;
        Refresh();
    }

    /// <summary>The row's edges to rows that are not anchored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FreeDegree(int row) => rows.Degree(row);

    /// <summary>Fixes a pair, and returns the part of its entry that was an estimate and now passes to its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Anchor(int row, int column)
    {
        int estimate = (costs.MissingEdge * rows.Degree(row)) - Shared(row, column);
        int place = placeOfRow[row], last = freeRows[--FreeCount];
        (freeRows[place], placeOfRow[last], freeRows[FreeCount]) = (last, place, row);
        Shift(row, column, 1);
        Refresh();
        return estimate;
    }

    /// <summary>Undoes the last <see cref="Anchor"/>. The entries are stale until the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Release(int row, int column)
    {
        placeOfRow[row] = FreeCount++;
        Shift(row, column, -1);
    }

    private void Reserve(int count, int width)
    {
        entries.Reserve((count + 1) * width);
        pairTerms.Reserve(count * width);
        rowTerms.Reserve(width);
        columnTerms.Reserve(width);
        freeRows.Reserve(width);
        placeOfRow.Reserve(width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Shared(int row, int column)
    {
        int width = Width, shared = costs.MissingEdgeCostsTwo ? Math.Min(rows.Degree(row), columns.Degree(column)) : 0;
        for (int plane = 0; plane < Classes; plane++)
            shared += Math.Min(rows.Planes.Get((plane * width) + row), columns.Planes.Get((plane * width) + column));
        return shared;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLabels(in GraphView smaller, in GraphView larger)
    {
        int width = Width;
        LabelList own = smaller.Labels, others = larger.Labels;
        Lanes<T> terms = pairTerms, scratch = columnTerms;
        int seen = 0;
        for (int column = 0; column < others.Length; column++)
        {
            scratch.Set(column, others[column]);
            seen |= others[column];
        }

        for (int row = 0; row < own.Length; row++)
        {
            seen |= own[row];
            for (int at = 0; at < width; at += Vector256<T>.Count)
                terms.Store((row * width) + at, Lanes<T>.All(2) & ~Vector256.Equals(scratch.Load(at), Lanes<T>.All(own[row])));
        }

        bool labelsWereCut = int.CreateTruncating(T.CreateTruncating(seen)) != seen;
        for (int row = 0; labelsWereCut && row < own.Length; row++)
        {
            for (int column = 0; column < others.Length; column++)
                terms.Set((row * width) + column, own[row] == others[column] ? 0 : 2);
        }
    }

    /// <summary>Turns the edges at a pair from free ones into anchored ones, or with -1 back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(int row, int column, int sign)
    {
        var terms = pairTerms;
        var columnArcs = columns.Graph.Arcs(column);
        int forAnyEdge = costs.MissingEdgeCostsTwo || costs.ExtraEdgeCosts ? 2 : 0;
        foreach (var arc in rows.Graph.Arcs(row))
        {
            rows.Count(arc, -sign);
            rowTerms.Add(arc.To, sign * costs.MissingEdge);
            foreach (var other in columnArcs)
            {
                int gain = forAnyEdge + (2 * Unsafe.BitCast<bool, byte>(arc.Label == other.Label));
                terms.Add((arc.To * Width) + other.To, -sign * gain);
            }
        }

        foreach (var arc in columnArcs)
        {
            columns.Count(arc, -sign);
            if (costs.ExtraEdgeCosts)
                columnTerms.Add(arc.To, 2 * sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        int width = Width, count = FreeCount;
        Lanes<T> own = rows.Planes, others = columns.Planes, terms = pairTerms, ownTerms = rowTerms, result = entries;
        var free = freeRows;
        for (int at = 0; at < width; at += Vector256<T>.Count)
        {
            Vector256<T> first = others.Load(at), second = others.Load(width + at), third = others.Load((2 * width) + at);
            Vector256<T> fourth = others.Load((3 * width) + at), extra = columnTerms.Load(at);
            var degrees = costs.MissingEdgeCostsTwo ? others.Load((Classes * width) + at) : Vector256<T>.Zero;
            for (int place = 0; place < count; place++)
            {
                int row = free[place];
                var shared = Vector256.Min(first, own.Spread(row)) + Vector256.Min(second, own.Spread(width + row))
                    + Vector256.Min(third, own.Spread((2 * width) + row)) + Vector256.Min(fourth, own.Spread((3 * width) + row))
                    + Vector256.Min(degrees, own.Spread((Classes * width) + row));
                result.Store((row * width) + at, terms.Load((row * width) + at) + ownTerms.Spread(row) + extra - shared);
            }
        }
    }
}
