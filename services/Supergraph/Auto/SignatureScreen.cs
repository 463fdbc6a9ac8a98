using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>The <see cref="Signature"/>s of some of a segment's records.</summary>
/// <param name="counts">For each block of members, one vector for each count, so that a block is compared at once.</param>
internal sealed class SignatureScreen(
    Bitmap members, ReadOnlyArray<int> ordinals, ReadOnlyArray<Vector256<ulong>> paths, ReadOnlyArray<byte> counts,
    int mostVertices)
{
    private const int Block = 32, Columns = 16;

    /// <summary>The size of the largest member, or 0.</summary>
    public int MostVertices => mostVertices;

    public long Bytes => ordinals.Bytes + paths.Bytes + counts.Bytes + (8L * members.Words.Length);

    public static SignatureScreen Build(GraphStore graphs, Bitmap members, Deadline deadline)
    {
        var paths = new Vector256<ulong>[members.Count()];
        var counts = new byte[(paths.Length + Block - 1) / Block * Block * Columns];
        int index = 0, work = 0;
        foreach (int ordinal in members)
        {
            deadline.Tick(ref work, graphs[ordinal].VertexCount);
            var signature = Signature.OfRecord(graphs[ordinal]);
            for (int column = 0; column < Columns; column++)
                counts[(((index / Block * Columns) + column) * Block) + (index % Block)] = signature.Counts[column];
            paths[index++] = signature.Paths;
        }

        int[] ordinals = members.ToArray();
        int mostVertices = ordinals.Select(ordinal => graphs[ordinal].VertexCount).DefaultIfEmpty().Max();
        return new SignatureScreen(members, ordinals, paths, counts, mostVertices);
    }

    public static SignatureScreen Read(SectionReader reader, GraphStore graphs) => new(
        new Bitmap(graphs.Count, reader.ReadArray<ulong>()), reader.ReadInPlace<int>(), reader.ReadInPlace<Vector256<ulong>>(),
        reader.ReadInPlace<byte>(), reader.Read<int>());

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(members.Words);
        writer.WriteArray(ordinals);
        writer.WriteArray(paths);
        writer.WriteArray(counts);
        writer.Write(mostVertices);
    }

    /// <summary>Clears the members that a query with this signature cannot contain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Narrow(Bitmap records, in Signature query)
    {
        Span<Vector256<byte>> most = stackalloc Vector256<byte>[Columns];
        for (int column = 0; column < Columns; column++)
            most[column] = Vector256.Create(query.Counts[column]);
        var (failing, lacking) = (members.Clone(), ~query.Paths);
        var allPaths = paths.Span;
        for (int first = 0; first < ordinals.Length; first += Block)
        {
            var block = counts.AsSpan(first * Columns, Block * Columns);
            var excess = Vector256<byte>.Zero;
            for (int column = 0; column < Columns; column++)
                excess |= Vector256.SubtractSaturate(Vector256.Create<byte>(block[(column * Block)..]), most[column]);

            uint passing = Vector256.Equals(excess, Vector256<byte>.Zero).ExtractMostSignificantBits();
            for (; passing != 0; passing &= passing - 1)
            {
                int index = first + BitOperations.TrailingZeroCount(passing);
                if (index < allPaths.Length && (allPaths[index] & lacking) == Vector256<ulong>.Zero)
                    failing.Clear(ordinals[index]);
            }
        }

        records.AndNot(failing);
    }
}
