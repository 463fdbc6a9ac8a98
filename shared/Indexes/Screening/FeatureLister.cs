using System.Runtime.CompilerServices;
using static GraphSieve.Graphs.Hashing;
using static GraphSieve.Indexes.FeatureKey;

namespace GraphSieve.Indexes;

/// <summary>
/// Lists a graph's features, each as often as it occurs: every tree of up to four edges and every ring of up to six by
/// its key, and the paths of five and six edges and three-armed trees of five by a hash. A feature is made of arms, paths of
/// one to three edges, that leave one centre. A graph lists each feature at least as often as any subgraph of it does.
/// </summary>
/// <remarks>
/// One thread owns it. The loops store each feature and only then decide to keep it, which spares them a branch.
/// </remarks>
internal sealed class FeatureLister
{
    private readonly FeatureBudget budget = new();
    private ulong[] keys = [], hashes = [];
    private Arm[] ones = new Arm[8], twos = new Arm[32], threes = new Arm[64];
    private int keyCount, hashCount, oneCount, twoCount, threeCount;
    private bool masksAreExact;

    /// <summary>The graph to list, which the caller fills.</summary>
    public TokenGraph Graph { get; } = new();

    public Span<ulong> Keys => keys.AsSpan(0, keyCount);

    public Span<ulong> Hashes => hashes.AsSpan(0, hashCount);

    /// <summary>Returns the depth that the graph's budget allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int List(int mostDepth)
    {
        var (depth, mostKeys, mostHashes) = budget.Of(Graph, mostDepth);
        if (keys.Length < mostKeys)
            keys = new ulong[2 * mostKeys];
        if (hashes.Length < mostHashes)
            hashes = new ulong[2 * mostHashes];
        (keyCount, hashCount, masksAreExact) = (0, 0, Graph.VertexCount <= 64);
        for (int centre = 0; centre < Graph.VertexCount; centre++)
        {
            uint label = Graph.Labels[centre];
            if (label > LastVertexLabel)
                continue;
            keys[keyCount++] = Of(Shape.Vertex, 0, label);
            if (depth == 0)
                continue;
            ListStars(centre, label, depth);
            if (depth < 3 || Graph.Degree(centre) < 2)
                continue;
            GrowArms(centre, depth);
            ListTrees(centre, label, depth);
            if (depth == HashedDepth)
                ListLongPaths(centre, label);
            if (depth == HashedDepth && oneCount >= 3)
                ListSpiders(label);
        }

        return depth;
    }

    /// <summary>Adds the arm that goes on from another along an arc, field by field, since copying a whole arm is slow.</summary>
    /// <param name="start">The arm's first vertex after the centre.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Arm Extend(ref Arm[] arms, ref int count, in Arm shorter, uint arc, int start)
    {
        if (count == arms.Length)
            Array.Resize(ref arms, 2 * count);
        ref var arm = ref arms[count++];
        arm.Mask = shorter.Mask | (1UL << (ushort)arc);
        arm.Vertices = (shorter.Vertices << 16) | ((ushort)arc + 1u);
        arm.Tokens = (shorter.Tokens << TokenBits) | (arc >> 16);
        arm.Hash = Mix(Mix(arm.Tokens + shorter.Hash + 1));
        arm.Start = start;
        return ref arm;
    }

    /// <summary>A sum over the arm's edges, whichever way they are taken.</summary>
    private static uint BagOf(in Arm arm, int edges, uint label)
    {
        uint bag = 0;
        for (int shift = (edges - 1) * TokenBits; shift >= 0; shift -= TokenBits)
        {
            uint token = (uint)(arm.Tokens >> shift) & ((1 << TokenBits) - 1);
            (bag, label) = (bag + (uint)Mix(OfEdge(label, token)), token & 0xFF);
        }

        return bag;
    }

    private static bool ShareVertex(ulong first, ulong second)
    {
        for (; first != 0; first >>= 16)
        {
            if ((ushort)first == (ushort)second || (ushort)first == (ushort)(second >> 16)
                || (ushort)first == (ushort)(second >> 32))
                return true;
        }

        return false;
    }

    /// <summary>1 if the arms have no vertex in common, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Apart(in Arm first, in Arm second) => masksAreExact
        ? Unsafe.BitCast<bool, byte>((first.Mask & second.Mask) == 0)
        : (first.Mask & second.Mask) == 0 || !ShareVertex(first.Vertices, second.Vertices) ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Key(ulong key, int keep = 1)
    {
        keys[keyCount] = key;
        keyCount += keep;
    }

    /// <summary>Lists the ring of two arms that end on one vertex. It is known by its size and the bag of its edges.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Ring(Shape shape, uint label, in Arm first, int firstEdges, in Arm second, int secondEdges) => Key(
        Of(shape, BagOf(first, firstEdges, label) + BagOf(second, secondEdges, label), (uint)(firstEdges + secondEdges)),
        first.Start != second.Start ? 1 : 0);

    /// <summary>The arcs are in the order of their tokens, so each choice of them is in canonical order already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListStars(int centre, uint label, int depth)
    {
        var arcs = Graph.ArcsOf(centre);
        for (int first = 0; first < arcs.Length; first++)
        {
            Key(OfEdge(label, arcs[first] >> 16), (ushort)arcs[first] > centre ? 1 : 0);
            for (int second = first + 1; depth >= 2 && second < arcs.Length; second++)
            {
                ulong two = ((arcs[first] >> 16) << TokenBits) | (arcs[second] >> 16);
                Key(Of(Shape.Path2, two, label));
                for (int third = second + 1; depth >= 3 && third < arcs.Length; third++)
                {
                    ulong three = (two << TokenBits) | (arcs[third] >> 16);
                    Key(Of(Shape.Star3, three, label));
                    for (int fourth = third + 1; depth >= 4 && fourth < arcs.Length; fourth++)
                        Key(Of(Shape.Star4, (three << TokenBits) | (arcs[fourth] >> 16), label));
                }
            }
        }
    }

    /// <summary>Arms with the same start come one after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GrowArms(int centre, int depth)
    {
        int oneEnd = 0, twoEnd = 0, threeEnd = 0;
        var (starts, arcs, none) = (Graph.Starts, Graph.Arcs, default(Arm));
        for (int first = starts[centre]; first < starts[centre + 1]; first++)
        {
            int start = (ushort)arcs[first];
            ref var one = ref Extend(ref ones, ref oneEnd, none, arcs[first], start);
            for (int second = starts[start]; second < starts[start + 1]; second++)
            {
                int middle = (ushort)arcs[second];
                if (middle == centre)
                    continue;
                ref var two = ref Extend(ref twos, ref twoEnd, one, arcs[second], start);
                for (int third = starts[middle]; depth == HashedDepth && third < starts[middle + 1]; third++)
                {
                    int end = (ushort)arcs[third];
                    Extend(ref threes, ref threeEnd, two, arcs[third], start);
                    threeEnd -= Unsafe.BitCast<bool, byte>((end == start) | (end == centre));
                }
            }
        }

        (oneCount, twoCount, threeCount) = (oneEnd, twoEnd, threeEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListTrees(int centre, uint label, int depth)
    {
        const uint Token = (1 << TokenBits) - 1;
        for (int index = 0; index < twoCount; index++)
        {
            ref readonly var two = ref twos[index];
            uint middle = (uint)two.Tokens >> TokenBits;
            for (int first = 0; first < oneCount; first++)
            {
                ref readonly var one = ref ones[first];
                if (one.End == two.End)
                    Ring(Shape.Triangle, label, one, 1, two, 2);
                if (Apart(one, two) == 0)
                    continue;

                // A path of three edges has two centres, and the lower lists it.
                ulong three = (two.Tokens << TokenBits) | one.Tokens, forth = Of(Shape.Path3, three, label);
                ulong behind = ((ulong)Reversed(middle, label) << TokenBits) | one.Tokens;
                ulong back = Of(Shape.Path3, (behind << TokenBits) | (two.Tokens & Token), middle & 0xFF);
                Key(Math.Min(forth, back), centre < two.Start ? 1 : 0);
                for (int second = first + 1; depth >= 4 && second < oneCount; second++)
                    Key(Of(Shape.Fork, (three << TokenBits) | ones[second].Tokens, label), Apart(ones[second], two));
            }

            for (int other = index + 1; depth >= 4 && other < twoCount; other++)
            {
                Key(
                    Of(Shape.Path4, Pair((uint)two.Tokens, (uint)twos[other].Tokens, 2 * TokenBits), label),
                    Apart(two, twos[other]));
                if (two.End == twos[other].End && two.Start != twos[other].Start)
                    Ring(Shape.Square, label, two, 2, twos[other], 2);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLongPaths(int centre, uint label)
    {
        const ulong TwoTokens = (1 << (2 * TokenBits)) - 1;
        Span<Arm> shorts = twos.AsSpan(0, twoCount), longs = threes.AsSpan(0, threeCount);
        foreach (ref var two in shorts)
            two.HalfHash = Mix(Mix(((ulong)label << 32) | two.Tokens));
        var (listed, count) = (hashes, hashCount);
        for (int index = 0, later = 0; index < longs.Length; index++)
        {
            ref readonly var three = ref longs[index];

            // A path or ring of five edges is a middle edge and two halves, and the lower end of that edge lists it.
            ulong middle = three.Tokens >> (2 * TokenBits);
            ulong farHalf = Mix(Mix(((middle & 0xFF) << 32) | (three.Tokens & TwoTokens))) + (middle >> 8);
            foreach (ref readonly var two in centre < three.Start ? shorts : [])
            {
                listed[count] = farHalf + two.HalfHash;
                count += Apart(two, three);
                if (two.End == three.End)
                    Ring(Shape.Ring, label, two, 2, three, 3);
            }

            // Two arms with the same start make neither a path nor a ring.
            while (later < longs.Length && (later <= index || longs[later].Start == three.Start))
                later++;
            foreach (ref readonly var other in longs[later..])
            {
                listed[count] = three.Hash + other.Hash + label;
                count += Apart(three, other);
                if (three.End == other.End)
                    Ring(Shape.Ring, label, three, 3, other, 3);
            }
        }

        hashCount = count;
    }

    /// <summary>Three arms of lengths 1, 1 and 3, or 1, 2 and 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListSpiders(uint label)
    {
        for (int first = 0; first < oneCount; first++)
        {
            for (int second = first + 1; second < oneCount; second++)
                ListWithThirdArm(label, ones[first], ones[second], threes.AsSpan(0, threeCount));
            for (int second = 0; second < twoCount; second++)
                ListWithThirdArm(label, ones[first], twos[second], twos.AsSpan(second + 1, twoCount - second - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListWithThirdArm(uint label, in Arm first, in Arm second, ReadOnlySpan<Arm> thirds)
    {
        if (Apart(first, second) == 0)
            return;
        var (listed, count, both) = (hashes, hashCount, first.Hash + second.Hash + label);
        foreach (ref readonly var third in thirds)
        {
            listed[count] = both + third.Hash;
            count += Apart(first, third) & Apart(second, third);
        }

        hashCount = count;
    }

    private struct Arm
    {
        /// <summary>A bit for each vertex, modulo 64.</summary>
        public ulong Mask;

        /// <summary>Each vertex plus one in 16 bits, the last lowest.</summary>
        public ulong Vertices;

        public ulong Tokens;
        public ulong Hash;

        /// <summary>For an arm of two edges, its hash as one half of a path of five.</summary>
        public ulong HalfHash;

        public int Start;

        public readonly ushort End => (ushort)Vertices;
    }
}
