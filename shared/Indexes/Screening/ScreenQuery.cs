using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>
/// One query's use of a <see cref="Screen"/>: the features of the part whose labels are fixed, then the rest of its tests.
/// </summary>
internal sealed class ScreenQuery
{
    [ThreadStatic]
    private static FeatureLister? threadLister;

    private readonly Screen screen;
    private readonly QueryGraph query;
    private readonly QueryAdjacency adjacency;

    // Ids in the screen's store, or -1 where the query accepts more than one label.
    private readonly int[] labels, edgeLabels;
    private readonly bool lacksLabel, isFixed = true;

    public ScreenQuery(Screen screen, QueryGraph query)
    {
        (this.screen, this.query, adjacency) = (screen, query, new QueryAdjacency(query.Graph));
        (labels, edgeLabels) = (new int[query.Vertices.Length], new int[query.Edges.Length]);
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            var test = query.Vertices[vertex];
            labels[vertex] = test.Labels.Only is { } label ? screen.Graphs.VertexLabels.Find(label) : -1;
            lacksLabel |= labels[vertex] < 0 && test.Labels.Only is not null;
            isFixed &= labels[vertex] is >= 0 and < FeatureKey.LastVertexLabel && test is { Atom: null, Weight: null };
        }

        for (int edge = 0; edge < edgeLabels.Length; edge++)
        {
            var test = query.Edges[edge];
            string? label = test.PossibleLabels.Only;
            edgeLabels[edge] = label is null ? -1 : screen.Graphs.EdgeLabels.Find(label);
            lacksLabel |= edgeLabels[edge] < 0 && label is not null;
            isFixed &= edgeLabels[edge] is >= 0 and < FeatureKey.LastEdgeLabel && test is { RingLabels: null, Weight: null };
        }
    }

    public Bitmap? Narrow(Bitmap records, bool byFixedLabelsOnly)
    {
        var exceptions = isFixed || lacksLabel ? null : FixAromaticRings(records);
        var proven = ByFixedLabels(records);
        if (exceptions is not null)
            records.Or(exceptions);
        if (!isFixed && !lacksLabel)
            new PatternScreen(screen, query, adjacency, byFixedLabelsOnly).Narrow(records);
        return proven;
    }

    /// <summary>
    /// Takes the bonds of <see cref="AromaticRings"/> for aromatic, and returns the exceptions, screened without.
    /// </summary>
    private Bitmap? FixAromaticRings(Bitmap records)
    {
        int aromatic = screen.Graphs.HasAtoms ? screen.Graphs.EdgeLabels.Find(Edge.AromaticBond) : -1;
        int[] edges = aromatic < 0 ? [] : [.. AromaticRings.OpenEdgesOf(query, adjacency)];
        if (edges.Length == 0)
            return null;
        var exceptions = new Bitmap(records.Length);
        screen.AddTo(exceptions, screen.ColumnOf(AromaticRings.ExceptionKey));
        exceptions.And(records);
        if (!exceptions.IsEmpty)
            ByFixedLabels(exceptions);
        foreach (int edge in edges)
            edgeLabels[edge] = aromatic;
        return exceptions;
    }

    private Bitmap? ByFixedLabels(Bitmap records)
    {
        if (lacksLabel)
        {
            Array.Clear(records.Words);
            return null;
        }

        var lister = threadLister ??= new FeatureLister();
        lister.Graph.Fill(adjacency, labels, edgeLabels);
        lister.List(screen.Depth);
        var whole = WholeTree(lister.Keys);
        var columns = ColumnsOf(lister);
        var shallow = TakeShallow(records, columns, whole?.Depth ?? screen.Depth);
        Bitmap? proven = null;
        if (whole is { } column)
        {
            screen.AddTo(proven = new Bitmap(records.Length), column);
            records.And(proven);
        }
        else
        {
            ColumnSieve.Intersect(screen, columns, screen.Depth, records);
        }

        if (shallow is not null)
            records.Or(shallow);
        return proven is not null && shallow?.IsEmpty != false ? records : proven;
    }

    /// <summary>The column of the query itself, if that is a small tree with nothing but fixed labels.</summary>
    private Column? WholeTree(ReadOnlySpan<ulong> keys)
    {
        if (!isFixed || edgeLabels.Length >= FeatureKey.HashedDepth || labels.Length != edgeLabels.Length + 1)
            return null;
        foreach (ulong key in keys)
        {
            if (FeatureKey.DepthOf(key) == edgeLabels.Length && FeatureKey.ShapeOf(key) is not (Shape.Triangle or Shape.Square))
                return screen.ColumnOf(key);
        }

        return null;
    }

    /// <summary>The query's distinct columns, rarest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Column> ColumnsOf(FeatureLister lister)
    {
        var counted = FeatureTable.For(lister.Keys.Length);
        foreach (ulong key in lister.Keys)
            counted.FindOrAdd(key).Count++;

        List<Column> columns = new(2 * counted.Added);
        var hashed = new Bitmap(screen.HashedCounts.Length);
        foreach (var feature in counted.Slots.AsSpan())
        {
            if (feature.Key == 0)
                continue;
            columns.Add(screen.ColumnOf(feature.Key));
            if (feature.Count == 1 || hashed.Length == 0)
                continue;
            int times = Screen.CountThreshold(feature.Key, Math.Min(feature.Count, Screen.MostTimes));
            hashed.Set(Screen.HashedColumnOf(Screen.HashOfCount(feature.Key, times)));
        }

        foreach (ulong hash in lister.Hashes)
            hashed.Set(Screen.HashedColumnOf(hash));
        foreach (int column in hashed)
            columns.Add(screen.HashedColumn(column));
        return RarestFirst(CollectionsMarshal.AsSpan(columns));
    }

    /// <summary>Sorts by counting, on the leading two bits of each column's size: a finer order would gain nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Column[] RarestFirst(ReadOnlySpan<Column> columns)
    {
        Span<int> starts = stackalloc int[40];
        foreach (ref readonly var column in columns)
            starts[Rank(column) + 1]++;
        for (int rank = 1; rank < starts.Length; rank++)
            starts[rank] += starts[rank - 1];
        var sorted = new Column[columns.Length];
        foreach (ref readonly var column in columns)
            sorted[starts[Rank(column)]++] = column;
        return sorted;

        static int Rank(in Column column) => (BitConverter.SingleToInt32Bits(column.Count + 1f) >> 22) - (2 * 127);
    }

    /// <summary>The records whose features stop short of <paramref name="needed"/>, screened as deep as they go.</summary>
    private Bitmap? TakeShallow(Bitmap records, ReadOnlySpan<Column> columns, int needed)
    {
        Bitmap? all = null;
        for (int depth = 0; depth < needed; depth++)
        {
            if (screen.Shallow[depth].Length == 0)
                continue;
            var part = records.Clone();
            part.And(screen.Shallow[depth]);
            ColumnSieve.Intersect(screen, columns, depth, part);
            all?.Or(part);
            all ??= part;
        }

        return all;
    }
}
