using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Search;

/// <summary>
/// Sorts hits by distance and then id. Many hits are sorted by counting, a byte at a time, on their distances and on the first
/// eight bytes of their ids after what all of those start with. Only the hits that tie on both are compared in full.
/// </summary>
internal static class HitOrder
{
    /// <summary>Fewer hits than this are sorted sooner by comparing.</summary>
    private const int LeastForCounting = 48;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(List<Found> list)
    {
        var hits = CollectionsMarshal.AsSpan(list);
        if (hits.Length < LeastForCounting)
        {
            hits.Sort(Ranking.Compare);
            return;
        }

        int[] order = new int[hits.Length], spare = new int[hits.Length];
        ulong[] starts = StartsOfIds(hits), distances = new ulong[hits.Length];
        for (int index = 0; index < hits.Length; index++)
        {
            // The bits of a number that is not negative rise with it.
            (order[index], distances[index]) = (index, BitConverter.DoubleToUInt64Bits(Math.Abs(hits[index].Distance)));
        }

        SortBy(starts, ref order, ref spare);
        SortBy(distances, ref order, ref spare);
        order.CopyTo(spare, 0);
        Permute(hits, spare);
        for (int first = 0, end = 1; first < hits.Length; first = end++)
        {
            while (end < hits.Length && starts[order[end]] == starts[order[first]] && hits[end].Distance == hits[first].Distance)
                end++;
            if (end - first > 1)
                hits[first..end].Sort(Ranking.Compare);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] StartsOfIds(ReadOnlySpan<Found> hits)
    {
        var shared = hits[0].Segment.IdBytes(hits[0].Ordinal);
        for (int index = 1; index < hits.Length && !shared.IsEmpty; index++)
            shared = shared[..shared.CommonPrefixLength(hits[index].Segment.IdBytes(hits[index].Ordinal))];
        var starts = new ulong[hits.Length];
        for (int index = 0; index < hits.Length; index++)
        {
            var rest = hits[index].Segment.IdBytes(hits[index].Ordinal)[shared.Length..];
            if (BinaryPrimitives.TryReadUInt64BigEndian(rest, out ulong start))
                rest = [];
            for (int at = 0; at < rest.Length; at++)
                start |= (ulong)rest[at] << (56 - (8 * at));
            starts[index] = start;
        }

        return starts;
    }

    /// <summary>A stable sort of the indexes by their keys, which skips the bytes that all keys share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortBy(ulong[] keys, ref int[] order, ref int[] spare)
    {
        ulong differing = 0;
        foreach (ulong key in keys)
            differing |= key ^ keys[0];
        Span<int> places = stackalloc int[256];
        for (int shift = 0; shift < 64; shift += 8)
        {
            if ((byte)(differing >> shift) == 0)
                continue;
            places.Clear();
            foreach (ulong key in keys)
                places[(byte)(key >> shift)]++;
            for (int value = 0, place = 0; value < places.Length; value++)
                (places[value], place) = (place, place + places[value]);
            int[] sorted = spare;
            foreach (int index in order)
                sorted[places[(byte)(keys[index] >> shift)]++] = index;
            (order, spare) = (sorted, order);
        }
    }

    /// <summary>Moves to each place the hit that <paramref name="sources"/> names for it, a cycle at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Permute(Span<Found> hits, int[] sources)
    {
        for (int first = 0; first < hits.Length; first++)
        {
            if (sources[first] == first)
                continue;
            var displaced = hits[first];
            int place = first;
            for (int source; (source = sources[place]) != first; place = source)
                (hits[place], sources[place]) = (hits[source], place);
            (hits[place], sources[place]) = (displaced, place);
        }
    }
}
