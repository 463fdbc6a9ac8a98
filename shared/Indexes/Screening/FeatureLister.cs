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
            GrowArms(centre, label, depth);
            ListTrees(centre, label, depth);
            if (depth == HashedDepth)
                ListLongPaths(centre, label);
            if (depth == HashedDepth && oneCount >= 3)
                ListSpiders(label);
        }

        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Arm Extend(in Arm arm, uint fromLabel, uint arc) => new()
    {
        Mask = arm.Mask | (1UL << (ushort)arc),
        Vertices = (arm.Vertices << 16) | ((ushort)arc + 1u),
        Tokens = (arm.Tokens << TokenBits) | (arc >> 16),
        Bag = arm.Bag + (uint)Mix(OfEdge(fromLabel, arc >> 16)),
        Hash = Mix(Mix((arm.Tokens << TokenBits) + (arc >> 16) + arm.Hash + 1)),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ref Arm[] arms, ref int count, in Arm arm)
    {
        if (count == arms.Length)
            Array.Resize(ref arms, 2 * count);
        arms[count++] = arm;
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
        ? ((first.Mask & second.Mask) == 0 ? 1 : 0)
        : (first.Mask & second.Mask) == 0 || !ShareVertex(first.Vertices, second.Vertices) ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Key(ulong key, int keep = 1)
    {
        keys[keyCount] = key;
        keyCount += keep;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hash(ulong hash, int keep)
    {
        hashes[hashCount] = hash;
        hashCount += keep;
    }

    /// <summary>A ring is known by its size and the bag of its labelled edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ring(Shape shape, int size, in Arm first, in Arm second) => Key(
        Of(shape, first.Bag + second.Bag, (uint)size), ((first.End == second.End) & (first.Start != second.Start)) ? 1 : 0);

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GrowArms(int centre, uint label, int depth)
    {
        (oneCount, twoCount, threeCount) = (0, 0, 0);
        foreach (uint first in Graph.ArcsOf(centre))
        {
            var one = Extend(default, label, first) with { Start = (ushort)first };
            Add(ref ones, ref oneCount, one);
            foreach (uint second in Graph.ArcsOf((ushort)first))
            {
                if ((ushort)second == centre)
                    continue;
                var two = Extend(one, (first >> 16) & 0xFF, second) with { Start = one.Start };
                Add(ref twos, ref twoCount, two);
                foreach (uint third in depth == HashedDepth ? Graph.ArcsOf((ushort)second) : [])
                {
                    if ((ushort)third != (ushort)first && (ushort)third != centre)
                        Add(ref threes, ref threeCount, Extend(two, (second >> 16) & 0xFF, third) with { Start = one.Start });
                }
            }
        }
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
                    Ring(Shape.Triangle, 3, one, two);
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
                Ring(Shape.Square, 4, two, twos[other]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLongPaths(int centre, uint label)
    {
        const ulong TwoTokens = (1 << (2 * TokenBits)) - 1;
        for (int index = 0; index < threeCount; index++)
        {
            ref readonly var three = ref threes[index];

            // A path of five edges is its middle edge and two halves, and the lower end of that edge lists it.
            ulong middle = three.Tokens >> (2 * TokenBits);
            ulong farHalf = Mix(Mix(((middle & 0xFF) << 32) | (three.Tokens & TwoTokens))) + (middle >> 8);
            int isLower = centre < three.Start ? 1 : 0;
            foreach (ref readonly var two in twos.AsSpan(0, twoCount))
            {
                Hash(farHalf + Mix(Mix(((ulong)label << 32) | two.Tokens)), isLower & Apart(two, three));
                Ring(Shape.Ring, 5, two, three);
            }

            foreach (ref readonly var other in threes.AsSpan(index + 1, threeCount - index - 1))
            {
                Hash(three.Hash + other.Hash + label, Apart(three, other));
                Ring(Shape.Ring, 6, three, other);
            }
        }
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
        foreach (ref readonly var third in thirds)
            Hash(first.Hash + second.Hash + third.Hash + label, Apart(first, third) & Apart(second, third));
    }

    private struct Arm
    {
        /// <summary>A bit for each vertex, modulo 64.</summary>
        public ulong Mask;

        /// <summary>Each vertex plus one in 16 bits, the last lowest.</summary>
        public ulong Vertices;

        public ulong Tokens;
        public ulong Hash;

        /// <summary>A sum over the edges, whichever way they are taken.</summary>
        public uint Bag;

        public int Start;

        public readonly ushort End => (ushort)Vertices;
    }
}
