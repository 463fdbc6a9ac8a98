using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>A graph summed up in 48 bytes, none of which is greater for a subgraph than for its host.</summary>
/// <param name="Paths">
/// Labelled paths of up to three edges are counted in hashed buckets, and a bucket's first, second, fourth, eighth... path
/// each set a bit.
/// </param>
/// <param name="Counts">Up to 255 each: vertices and edges by label, and vertices of at least each degree from 2 to 6.</param>
internal readonly record struct Signature(Vector256<ulong> Paths, Vector128<byte> Counts)
{
    private const int BucketBits = 11, VertexLabels = 7, EdgeLabels = 4, Degrees = 5;

    /// <summary>Paths are many in a dense graph. A record may leave some out, but a query must then claim every bit.</summary>
    private const int MostRecordPaths = 4096, MostQueryPaths = 1 << 17;

    public static Signature OfRecord(in GraphView graph)
    {
        HashPaths(graph, MostRecordPaths, out var paths);
        return new Signature(paths, Count(graph));
    }

    /// <param name="records">The store whose records the query is compared with.</param>
    public static Signature OfQuery(LabelledGraph query, GraphStore records)
    {
        if (records.VertexLabels.Count + query.VertexCount > GraphStoreBuilder.MostVertexLabels)
            return new Signature(Vector256<ulong>.AllBitsSet, Vector128<byte>.AllBitsSet);
        var graph = records.Encode(new LabelledGraph(query.Labels, query.Edges));
        return new Signature(HashPaths(graph, MostQueryPaths, out var paths) ? paths : Vector256<ulong>.AllBitsSet, Count(graph));
    }

    /// <summary>Common labels have low ids, and get a count each. The others share one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector128<byte> Count(in GraphView graph)
    {
        Span<int> counts = stackalloc int[VertexLabels + EdgeLabels + Degrees];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            counts[Math.Min(graph.Label(vertex), VertexLabels - 1)]++;
            foreach (var arc in graph.Arcs(vertex))
                counts[VertexLabels + Math.Min(arc.Label, EdgeLabels - 1)] += vertex < arc.To ? 1 : 0;
            for (int degree = 0; degree < Degrees; degree++)
                counts[VertexLabels + EdgeLabels + degree] += graph.Degree(vertex) >= degree + 2 ? 1 : 0;
        }

        Span<byte> capped = stackalloc byte[counts.Length];
        for (int index = 0; index < counts.Length; index++)
            capped[index] = byte.CreateSaturating(counts[index]);
        return Vector128.Create<byte>(capped);
    }

    /// <returns>False if paths were left out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HashPaths(in GraphView graph, int mostPaths, out Vector256<ulong> paths)
    {
        var tally = new Tally(stackalloc byte[1 << BucketBits], stackalloc ulong[4]);
        var labels = graph.Labels;
        for (int vertex = 0; vertex < labels.Length && tally.Paths <= mostPaths; vertex++)
        {
            var arcs = graph.Arcs(vertex);
            tally.Add(labels[vertex] + 1UL);
            for (int index = 0; index < arcs.Length && tally.Paths <= mostPaths; index++)
            {
                foreach (var other in arcs[..index])
                    tally.Add(Arm(labels[vertex], arcs[index], labels) + Arm(labels[vertex], other, labels));
                if (vertex < arcs[index].To)
                    AddPathsAround(graph, vertex, arcs[index], mostPaths, ref tally);
            }
        }

        paths = Vector256.Create<ulong>(tally.Bits);
        return tally.Paths <= mostPaths;
    }

    /// <summary>The edge itself, and each path of three edges with it in the middle. A triangle counts as one too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPathsAround(in GraphView graph, int vertex, Arc middle, int mostPaths, ref Tally tally)
    {
        var labels = graph.Labels;
        ulong edge = (ulong)(middle.Label + 1) << 48;
        tally.Add(Hashing.Mix(edge | labels[vertex]) + Hashing.Mix(edge | labels[middle.To]));
        foreach (var before in graph.Arcs(vertex))
        {
            if (before.To == middle.To || tally.Paths > mostPaths)
                continue;
            ulong start = edge + Arm(labels[vertex], before, labels);
            foreach (var after in graph.Arcs(middle.To))
            {
                if (after.To != vertex)
                    tally.Add(start + Arm(labels[middle.To], after, labels));
            }
        }
    }

    /// <summary>Hashes of a path's two ends are added, so that its direction does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Arm(int label, Arc arc, LabelList labels) =>
        Hashing.Mix(((ulong)(arc.Label + 1) << 32) | ((ulong)label << 16) | labels[arc.To]);

    private ref struct Tally(Span<byte> counts, Span<ulong> bits)
    {
        private readonly Span<byte> counts = counts;

        public Span<ulong> Bits { get; } = bits;

        public int Paths { get; private set; }

        /// <summary>A count that wraps around only sets the same bits again.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ulong path)
        {
            int bucket = (int)(Hashing.Mix(path) >> (64 - BucketBits));
            int bit = (int)(Hashing.Mix((uint)((bucket << 3) | byte.Log2(++counts[bucket]))) >> 56);
            Bits[bit >> 6] |= 1UL << bit;
            Paths++;
        }
    }
}
