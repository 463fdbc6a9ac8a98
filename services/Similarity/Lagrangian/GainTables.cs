using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// The gains of one query on one record after another, in fixed point. A gain is scaled by a power of two into ticks, as
/// finely as the lanes allow, and rounded up, so a bound in ticks holds for the true gains.
/// </summary>
internal sealed class GainTables<T>(GraphView query, IGains gains)
    where T : unmanaged, IBinaryInteger<T>
{
    // The query is the rows of some pairs and the columns of others, and is laid out once as each.
    private readonly RowGraph recordRows = new();
    private readonly ColumnGraph<T> recordColumns = new();
    private RowGraph? queryRows;
    private ColumnGraph<T>? queryColumns;

    private Lanes<T> vertices = new(), edges = new(), byKind = new();
    private Lanes<long> vertexGains = new(), edgeGains = new();

    public RowGraph Rows { get; private set; } = new();

    public ColumnGraph<T> Columns { get; private set; } = new();

    /// <summary>Whether the rows are the record's vertices.</summary>
    public bool IsSwapped { get; private set; }

    /// <summary>A gain of 1 is two to this power of ticks.</summary>
    public int Exponent { get; private set; }

    /// <summary>No vertex with all its edges gains more ticks, and no price is higher. Eight times it fits a lane.</summary>
    public long MaxStar { get; private set; }

    /// <summary>The most ticks that one pair of vertices or edges gains.</summary>
    public long MaxGain { get; private set; }

    /// <summary>Stands for the gain of a pair that is ruled out. With any edges it stays below every other star.</summary>
    public T Forbidden => T.CreateTruncating(-4 * MaxStar);

    /// <summary>An array over columns for each row, and a spare one. A search rules pairs out in it.</summary>
    public Lanes<T> Vertices => vertices;

    /// <summary>An array over arcs for each kind of the rows' edges.</summary>
    public Lanes<T> Edges => edges;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in GraphView record)
    {
        Orient(record);
        var (rows, columns) = (Rows, Columns);
        int width = columns.Width, size = columns.Size;
        Limits.Check((long)(rows.Graph.EdgeCount + rows.Count) * size, LagrangianSearch.MaxLanes, "pairs of edges to compare");
        long maxVertex = Tabulate(rows.VertexLabels, columns.VertexLabels, ref vertexGains, isEdge: false);
        long maxEdge = Tabulate(rows.EdgeLabels, columns.EdgeLabels, ref edgeGains, isEdge: true);
        ChooseScale(maxVertex, maxEdge);

        edges.Reserve(rows.EdgeLabels.Count * size);
        for (int kind = 0; kind < rows.EdgeLabels.Count; kind++)
            Spread(edgeGains, kind, columns.EdgeLabels.Count, columns.ArcKinds, edges.Span(kind * size, size), T.Zero);
        byKind.Reserve(rows.VertexLabels.Count * width);
        for (int kind = 0; kind < rows.VertexLabels.Count; kind++)
        {
            var target = byKind.Span(kind * width, width);
            Spread(vertexGains, kind, columns.VertexLabels.Count, columns.VertexKinds, target, Forbidden);
            target[columns.Unmapped] = T.Zero;
        }

        vertices.Reserve((rows.Count + 1) * width);
        for (int row = 0; row < rows.Count; row++)
        {
            for (int at = 0, first = rows.VertexKind(row) * width; at < width; at += Vector256<T>.Count)
                vertices.Store((row * width) + at, byKind.Load(first + at));
        }
    }

    /// <summary>The greatest whole gain that a bound in ticks allows.</summary>
    public long ToGain(long ticks) =>
        Exponent >= 0 ? ticks >> Exponent : Math.Clamp(ticks, -1, LagrangianSearch.Infinite >> -Exponent) << -Exponent;

    /// <summary>The exact gain of a mapping.</summary>
    /// <param name="images">The column of each row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long GainOf(ReadOnlySpan<int> images)
    {
        var (rows, columns) = (Rows, Columns);
        long gain = 0;
        for (int row = 0; row < images.Length; row++)
        {
            int column = images[row];
            if (column == columns.Unmapped)
                continue;
            gain += vertexGains[(rows.VertexKind(row) * columns.VertexLabels.Count) + columns.VertexKinds.Get(column)];
            for (int slot = rows.Starts[row]; slot < rows.Starts[row] + rows.Earlier[row]; slot++)
            {
                int first = rows.EdgeKind(rows.Edges[slot]) * columns.EdgeLabels.Count;
                if (columns.Graph.EdgeLabel(column, images[rows.Neighbours[slot]]) is >= 0 and int label)
                    gain += edgeGains[first + columns.EdgeLabels.KindOf(label)];
            }
        }

        return gain;
    }

    /// <summary>The smaller graph gives the rows, since prices then have least to do: most rows find a column.</summary>
    private void Orient(in GraphView record)
    {
        IsSwapped = record.VertexCount < query.VertexCount;
        if (IsSwapped)
        {
            if (queryColumns is null)
                (queryColumns = new()).Load(query);
            recordRows.Load(record);
            (Rows, Columns) = (recordRows, queryColumns);
        }
        else
        {
            if (queryRows is null)
                (queryRows = new()).Load(query);
            recordColumns.Load(record);
            (Rows, Columns) = (queryRows, recordColumns);
        }
    }

    /// <summary>Lists the gain of each kind of row on each kind of column, and returns the greatest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Tabulate(DistinctLabels own, DistinctLabels others, ref Lanes<long> table, bool isEdge)
    {
        table.Reserve(own.Count * others.Count);
        long max = 0;
        for (int row = 0, index = 0; row < own.Count; row++)
        {
            for (int column = 0; column < others.Count; column++)
            {
                var (from, to) = IsSwapped ? (others[column], own[row]) : (own[row], others[column]);
                max = Math.Max(max, table[index++] = isEdge ? gains.OfEdges(from, to) : gains.OfVertices(from, to));
            }
        }

        return max;
    }

    private void ChooseScale(long maxVertex, long maxEdge)
    {
        // A bound is a sum over all rows and columns, which must fit a long.
        long room = Math.Min(1L << ((8 * Unsafe.SizeOf<T>()) - 4), (1L << 60) / (Rows.Count + Columns.Width));
        int degree = Math.Max(Rows.MaxDegree, Columns.MaxDegree);
        Exponent = Math.ILogB((room - degree - 1) / Math.Max(maxVertex + ((double)degree * maxEdge), 1));
        MaxStar = Math.Max(ToTicks(maxVertex) + (degree * ToTicks(maxEdge)), 1);
        MaxGain = ToTicks(Math.Max(maxVertex, maxEdge));
    }

    private long ToTicks(long gain) => Exponent >= 0 ? gain << Exponent : -(-gain >> -Exponent);

    /// <summary>Fills an array with the gains of one kind of row on the kinds in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(Lanes<long> table, int rowKind, int kindCount, Lanes<T> kinds, Span<T> target, T elsewhere)
    {
        target.Fill(elsewhere);
        for (int kind = 0; kind < kindCount; kind++)
        {
            // No edges can make up for a vertex that loses more than a whole star gains.
            long gain = table[(rowKind * kindCount) + kind];
            var ticks = Vector256.Create(gain < -ToGain(MaxStar) ? Forbidden : T.CreateTruncating(ToTicks(gain)));
            for (int at = 0; at < target.Length; at += Vector256<T>.Count)
            {
                var isKind = Vector256.Equals(kinds.Load(at), Lanes<T>.All(kind));
                Vector256.ConditionalSelect(isKind, ticks, Vector256.LoadUnsafe(ref target[at])).StoreUnsafe(ref target[at]);
            }
        }
    }
}
