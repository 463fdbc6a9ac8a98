using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Bounds the gain of every mapping from above by Lagrangian relaxation. Each row chooses a column, and arcs for its edges,
/// on its own. Two sets of multipliers make the rows agree, and the bound holds whatever their values:
/// the gain of each pair of edges is split into shares for its two ends, and each column has a price.
/// </summary>
/// <remarks>
/// The branch bound is the case in which every split is even. Here a sweep over the rows moves what each row has learnt
/// into the shares of the rows that follow, as in Kolmogorov, "Convergent Tree-Reweighted Message Passing for Energy
/// Minimization". Sweeps go forwards and backwards in turn, and prices take a subgradient step between them.
/// </remarks>
internal sealed class LagrangianBound<T>(GainTables<T> tables, Deadline deadline)
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>The part of a price's last step that is added to its next one.</summary>
    private const double Momentum = 0.7;

    /// <summary>The most that a price moves for each row too many on its column, as a part of the greatest gain.</summary>
    private const double MaxStep = 0.25;

    /// <summary>
    /// Columns tie for a row if they differ by no more than these parts of the greatest gain and of the excess.
    /// </summary>
    private const double TieOfGain = 0.04, TieOfExcess = 0.2;

    private readonly StarSolver<T> solver = new();

    // An array over arcs for each edge of the rows: the share of the end that a sweep reaches next. The other has the rest.
    // After them come one of zeros, which stands in for the edge of a row that has none, and one for each edge of a star.
    private Lanes<T> shares = new(), rests = new();
    private Lanes<T> prices = new(), demand = new(), values = new(), choices = new(), bestWithout = new();

    // While rounding: the arcs that lead to a column that is taken, and after them those columns.
    private Lanes<T> isTaken = new();
    private Lanes<double> velocities = new();
    private Lanes<int> offsets = new(), scratchOffsets = new();
    private long priceSum, tolerance;

    // What one row adds to the demand for columns.
    private int whole;
    private int work;
    private bool isForward;

    /// <summary>
    /// An array over columns for each row: how much of the row has chosen each since <see cref="ForgetChoices"/>, with recent
    /// sweeps counting most.
    /// </summary>
    public Lanes<T> Choices => choices;

    /// <summary>What <see cref="Choices"/> tends to for a column that a row always chooses.</summary>
    public int WholeChoice => 4 * whole;

    private static int Count => Vector256<T>.Count;

    /// <summary>Starts from even splits and no prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        var rows = tables.Rows;
        int size = tables.Columns.Size, width = tables.Columns.Width, edges = rows.Graph.EdgeCount;
        Reserve(rows, size, width);
        solver.Load(tables.Columns);
        Lanes<T> gains = tables.Edges, target = shares;
        for (int edge = 0; edge < edges; edge++)
        {
            for (int at = 0, first = rows.EdgeKind(edge) * size; at < size; at += Count)
                target.Store((edge * size) + at, gains.Load(first + at) >> 1);
        }

        for (int slot = 0; slot < 2 * edges; slot++)
            offsets[slot] = rows.Edges[slot] * size;
        offsets[2 * edges] = edges * size;
        shares.Span(edges * size, size).Clear();
        prices.Clear(width);
        velocities.Clear(width);
        choices.Clear(rows.Count * width);
        (priceSum, tolerance, isForward) = (0, (long)(tables.MaxGain * TieOfGain), false);
        whole = Math.Clamp(short.MaxValue / (rows.Count + 4), 1, 1024);
    }

    /// <summary>Returns the bound in ticks, which is negative if some row has no column left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sweep()
    {
        var rows = tables.Rows;
        int count = rows.Count, size = tables.Columns.Size, width = tables.Columns.Width;
        long bound = priceSum, infeasible = -3 * tables.MaxStar;
        bool isFeasible = true;
        isForward = !isForward;
        demand.Clear(width);
        for (int step = 0; step < count; step++)
        {
            int row = isForward ? step : count - 1 - step, start = rows.Starts[row], degree = rows.Degree(row);
            int earlier = rows.Earlier[row], first = isForward ? earlier : 0, ahead = isForward ? degree - earlier : earlier;
            var edges = offsets.Span(degree == 0 ? 2 * rows.Graph.EdgeCount : start, Math.Max(degree, 1));
            long best = 0;
            for (int index = Math.Max(ahead, 1) - 1; index >= 0; index--)
            {
                (var with, bestWithout[index]) = solver.Solve(
                    shares, edges, ahead == 0 ? 0 : first + index, ref tables.Vertices[row * width], ref prices[0],
                    ref rests[index * size], ref values[0]);
                best = long.CreateTruncating(with);
            }

            isFeasible &= best > infeasible;
            CountChoices(row, width, best);

            // Each edge ahead takes an equal part of the star: a half of it, a quarter and so on.
            int shift = BitOperations.Log2((uint)Math.Max((2 * Math.Max(ahead, degree - ahead)) - 1, 1));
            bound += best;
            for (int index = 0; index < ahead; index++)
            {
                bound -= (best - long.CreateTruncating(bestWithout[index])) >> shift;
                Pass(edges[first + index], rows.EdgeKind(rows.Edges[start + first + index]), index, shift);
            }

            deadline.Tick(ref work, (degree + 1) * (size >> 6));
        }

        return isFeasible ? bound : -1;
    }

    /// <summary>Raises the prices of columns that several rows chose, and lowers those of the idle, by Polyak's rule.</summary>
    /// <param name="excess">The ticks by which the bound should fall.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(double excess)
    {
        int count = tables.Columns.Unmapped;
        double norm = 0.1 * whole * whole;
        for (int column = 0; column < count; column++)
        {
            int gradient = Math.Max(demand.Get(column) - whole, prices[column] == T.Zero ? 0 : -whole);
            demand.Set(column, gradient);
            norm += gradient * gradient;
        }

        double step = Math.Min(excess * whole / norm, MaxStep * tables.MaxGain / whole);
        (priceSum, tolerance) = (0, (long)Math.Min(tables.MaxGain * TieOfGain, excess * TieOfExcess));
        for (int column = 0; column < count; column++)
        {
            double velocity = velocities[column] = (Momentum * velocities[column]) + (step * demand.Get(column));
            long price = long.CreateTruncating(prices[column]) + double.ConvertToIntegerNative<long>(Math.Round(velocity));
            priceSum += price = Math.Clamp(price, 0, tables.MaxStar);
            prices[column] = T.CreateTruncating(price);
        }
    }

    /// <summary>
    /// Reads a mapping off the multipliers. Each row in turn takes its best free column, with its edges to the rows before it
    /// counted exactly, and the others by their shares.
    /// </summary>
    /// <param name="images">Takes the column of each row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Span<int> images)
    {
        var (rows, columns) = (tables.Rows, tables.Columns);
        int size = columns.Size, width = columns.Width, spare = rows.Count * width, zeros = rows.Graph.EdgeCount * size;
        Lanes<T> gains = tables.Vertices, targets = columns.Targets, leadsToTaken = isTaken;
        isTaken.Clear(size + width);
        for (int step = 0; step < rows.Count; step++)
        {
            int row = isForward ? rows.Count - 1 - step : step, degree = rows.Degree(row);
            scratchOffsets[0] = zeros;
            for (int index = 0; index < degree; index++)
            {
                int slot = rows.Starts[row] + index, other = rows.Neighbours[slot];
                int copy = scratchOffsets[index] = zeros + ((index + 1) * size);
                int full = rows.EdgeKind(rows.Edges[slot]) * size;
                for (int at = 0; at < size; at += Count)
                {
                    shares.Store(copy + at, (other > row) == isForward
                        ? tables.Edges.Load(full + at) & Vector256.Equals(targets.Load(at), Lanes<T>.All(images[other]))
                        : shares.Load(offsets[slot] + at) & ~leadsToTaken.Load(at));
                }
            }

            var forbidden = Vector256.Create(tables.Forbidden);
            for (int at = 0; at < width; at += Count)
            {
                var own = gains.Load((row * width) + at);
                gains.Store(spare + at, Vector256.ConditionalSelect(isTaken.Load(size + at), forbidden, own));
            }

            var edges = scratchOffsets.Span(0, Math.Max(degree, 1));
            var (best, _) = solver.Solve(shares, edges, 0, ref gains[spare], ref prices[0], ref rests[0], ref values[0]);
            int column = images[row] =
                long.CreateTruncating(best) > -3 * tables.MaxStar ? values.Span(0, width).IndexOf(best) : columns.Unmapped;
            deadline.Tick(ref work, (degree + 1) * (size >> 6));
            if (column == columns.Unmapped)
                continue;
            isTaken[size + column] = T.AllBitsSet;
            for (int at = 0; at < size; at += Count)
                leadsToTaken.Store(at, leadsToTaken.Load(at) | Vector256.Equals(targets.Load(at), Lanes<T>.All(column)));
        }
    }

    private void Reserve(RowGraph rows, int size, int width)
    {
        shares.Reserve((rows.Graph.EdgeCount + 1 + rows.MaxDegree) * size);
        rests.Reserve((rows.MaxDegree + 1) * size);
        bestWithout.Reserve(rows.MaxDegree + 1);
        scratchOffsets.Reserve(rows.MaxDegree + 1);
        offsets.Reserve((2 * rows.Graph.EdgeCount) + 1);
        choices.Reserve(rows.Count * width);
        isTaken.Reserve(size + width);
        prices.Reserve(width);
        demand.Reserve(width);
        values.Reserve(width);
        velocities.Reserve(width);
    }

    /// <summary>Divides a row evenly among the columns on which its star is about as good as on the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountChoices(int row, int width, long best)
    {
        var floor = Vector256.Create(T.CreateTruncating(best - tolerance - 1));
        Lanes<T> found = values, total = demand, own = choices;
        int ties = 0;
        for (int at = 0; at < width; at += Count)
            ties += BitOperations.PopCount(Vector256.GreaterThan(found.Load(at), floor).AsByte().ExtractMostSignificantBits());
        var part = Lanes<T>.All(whole * Unsafe.SizeOf<T>() / ties);
        for (int at = 0; at < width; at += Count)
        {
            Vector256<T> chosen = Vector256.GreaterThan(found.Load(at), floor) & part, before = own.Load((row * width) + at);
            total.Store(at, total.Load(at) + chosen);
            own.Store((row * width) + at, before - (before >> 2) + chosen);
        }
    }

    /// <summary>
    /// Moves to an edge's far end a part of what the star gains or loses by giving that edge each arc. Rounding up and
    /// stopping at a share of 0 only move more, so the star is left with no more than the sweep counted for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(int offset, int kind, int index, int shift)
    {
        int size = tables.Columns.Size;
        ref T own = ref shares[offset], rest = ref rests[index * size], full = ref tables.Edges[kind * size];
        var without = Vector256.Create(bestWithout[index]);
        for (nuint at = 0; at < (uint)size; at += (uint)Count)
        {
            var share = Vector256.LoadUnsafe(ref own, at);
            var kept = share + ((without - Vector256.LoadUnsafe(ref rest, at) - share) >> shift);
            Vector256.Max(Vector256.LoadUnsafe(ref full, at) - kept, Vector256<T>.Zero).StoreUnsafe(ref rest, at);
        }

        tables.Columns.Reverse(ref rest, ref own);
    }
}
