using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Depth-first branch and bound on the <see cref="LagrangianBound{T}"/>. Most pairs end at the root within a few sweeps. A
/// node whose bound stops falling branches on a pair that the rows are undecided about: first the row takes the column, and
/// then it may not. The multipliers carry on from node to node.
/// </summary>
/// <typeparam name="T">The lanes. Narrow ones are faster, and wide ones can tell finer costs apart.</typeparam>
internal sealed class LagrangianBranching<T> : LagrangianSearch
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>The sweeps after which a node rounds its relaxation to a mapping, and checks its progress.</summary>
    private const int Period = 4;

    /// <summary>A node goes on while this many more periods like its last would close it. The root has twice as many.</summary>
    private const double Patience = 4;

    /// <summary>Prices aim at a bound this far below the gain that is wanted, and take this part of Polyak's step.</summary>
    private const double Margin = 0.1, StepSize = 0.6;

    private readonly GraphView query;
    private readonly IGains gains;
    private readonly GainTables<T> tables;
    private readonly LagrangianBound<T> bound;

    // The pairs that branching has fixed, each with the length of the trail before it.
    private readonly List<(int Row, int Column, int Trail)> path = [];

    // The entries of the vertex gains that are ruled out, with what they held.
    private readonly List<(int Index, T Gain)> trail = [];
    private readonly Symmetries rowSymmetries, columnSymmetries;
    private Lanes<int> images = new(), fixedColumns = new();
    private long total, wanted, lastSweep;

    public LagrangianBranching(GraphView query, IGains gains, Deadline deadline)
        : base(query.VertexCount)
    {
        (this.query, this.gains, tables) = (query, gains, new(query, gains));
        (bound, rowSymmetries, columnSymmetries) = (new(tables, deadline), new(deadline), new(deadline));
    }

    private enum Outcome
    {
        Closed,
        Open,
        OutOfSweeps,
    }

    public override bool IsPrecise => tables.Exponent >= 6;

    public override bool Run(in GraphView record, long lower, long limit, long sweeps)
    {
        (Lower, Upper) = (lower, Infinite);
        total = gains.Total(query, record);
        (wanted, lastSweep) = (Math.Max(total - limit, 0), Sweeps + Math.Min(sweeps, Infinite));
        tables.Load(record);
        bound.Reset();
        path.Clear();
        trail.Clear();
        images.Reserve(tables.Rows.Count);
        fixedColumns.Reserve(tables.Rows.Count);
        fixedColumns.Span(0, tables.Rows.Count).Fill(-1);
        for (bool isRoot = true; ; isRoot = false)
        {
            var outcome = Tighten(isRoot);
            if (outcome == Outcome.OutOfSweeps)
                return false;
            if (outcome == Outcome.Open)
                Branch();
            else if (Upper <= Lower || !Backtrack())
                break;
        }

        Lower = Math.Max(Lower, Math.Min(Upper, limit + 1));
        return true;
    }

    /// <summary>Sweeps until the node can hold no mapping that is wanted, or its bound falls too slowly to get there.</summary>
    private Outcome Tighten(bool isRoot)
    {
        if (path.Count == tables.Rows.Count)
        {
            Consider(fixedColumns.Span(0, path.Count));
            return Outcome.Closed;
        }

        long least = long.MaxValue, before = long.MaxValue;
        for (int sweep = 1; ; sweep++)
        {
            long ticks = bound.Sweep();
            least = Math.Min(least, ticks);
            long gain = tables.ToGain(least);
            bool isLast = ++Sweeps >= lastSweep, isCheck = sweep % Period == 0;
            if (isRoot)
                Lower = Math.Max(Lower, total - gain);
            if (gain >= wanted && (isLast || isCheck || wanted == 0))
            {
                bound.Round(images.Span(0, tables.Rows.Count));
                Consider(images.Span(0, tables.Rows.Count));
            }

            if (gain < wanted || Upper <= Lower)
                return Outcome.Closed;
            if (isLast)
                return Outcome.OutOfSweeps;
            double target = Math.ScaleB(wanted - Margin, tables.Exponent);
            bound.Reprice(StepSize * (ticks - target));
            if (sweep == 1)
                before = least;
            if (!isCheck)
                continue;
            if ((before - least) * (isRoot ? 2 * Patience : Patience) < least - target)
                return Outcome.Open;
            before = least;
        }
    }

    private void Consider(ReadOnlySpan<int> columns)
    {
        long gain = tables.GainOf(columns);
        if (total - gain >= Upper)
            return;
        (Upper, wanted) = (total - gain, Math.Max(wanted, gain + 1));
        Array.Fill(Images, -1);
        for (int row = 0; row < columns.Length; row++)
        {
            if (columns[row] == tables.Columns.Unmapped)
                continue;
            int vertex = tables.Rows.Vertex(row);
            var (own, other) = tables.IsSwapped ? (columns[row], vertex) : (vertex, columns[row]);
            Images[own] = other;
        }
    }

    /// <summary>Fixes the pair whose row chose it closest to half the time, with rows of more edges first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch()
    {
        var (rows, unmapped, width) = (tables.Rows, tables.Columns.Unmapped, tables.Columns.Width);
        (long Score, int Row, int Column) best = (-1, 0, 0);
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0; fixedColumns[row] < 0 && column <= unmapped; column++)
            {
                long part = bound.Choices.Get((row * width) + column);
                long score = ((Math.Max(part * (bound.WholeChoice - part), 0) * (rows.Degree(row) + 1)) << 16) + part;
                if (score > best.Score && tables.Vertices[(row * width) + column] != tables.Forbidden)
                    best = (score, row, column);
            }
        }

        path.Add((best.Row, best.Column, trail.Count));
        fixedColumns[best.Row] = best.Column;
        for (int column = 0; column <= unmapped; column++)
        {
            if (column != best.Column)
                Forbid(best.Row, column);
        }

        for (int row = 0; best.Column != unmapped && row < rows.Count; row++)
        {
            if (row != best.Row)
                Forbid(row, best.Column);
        }
    }

    /// <summary>
    /// Frees the last fixed pair and rules it out, with every pair that symmetry makes the same. False at the root.
    /// </summary>
    private bool Backtrack()
    {
        if (path.Count == 0)
            return false;
        var (row, column, length) = path[^1];
        path.RemoveAt(path.Count - 1);
        fixedColumns[row] = -1;
        for (int index = length; index < trail.Count; index++)
            tables.Vertices[trail[index].Index] = trail[index].Gain;
        trail.RemoveRange(length, trail.Count - length);

        rowSymmetries.Begin(tables.Rows.Graph);
        columnSymmetries.Begin(tables.Columns.Graph);
        foreach (var pair in path)
        {
            rowSymmetries.Fix(tables.Rows.Vertex(pair.Row));
            if (pair.Column != tables.Columns.Unmapped)
                columnSymmetries.Fix(pair.Column);
        }

        ReadOnlySpan<int> columns = column == tables.Columns.Unmapped ? [column] : columnSymmetries.Orbit(column);
        foreach (int vertex in rowSymmetries.Orbit(tables.Rows.Vertex(row)))
        {
            foreach (int other in columns)
                Forbid(tables.Rows.Row(vertex), other);
        }

        return true;
    }

    private void Forbid(int row, int column)
    {
        int index = (row * tables.Columns.Width) + column;
        if (tables.Vertices[index] == tables.Forbidden)
            return;
        trail.Add((index, tables.Vertices[index]));
        tables.Vertices[index] = tables.Forbidden;
    }
}
