using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>One end of a closure's edge.</summary>
/// <param name="Labels">A <see cref="LabelBits"/> set.</param>
internal readonly record struct ClosureArc(int To, uint Labels);

/// <summary>
/// A graph closure (Closure-Tree, §3): a graph whose vertices and edges bear sets of labels, with the dummy in the set of
/// each element that some member lacks. Every member maps into it one to one, each label within its image's set.
/// </summary>
/// <remarks>
/// Only <see cref="Load"/> changes a closure, and it is for one thread's scratch copy. Those in a tree never change.
/// </remarks>
internal sealed class GraphClosure
{
    /// <summary><see cref="Surroundings"/> has this many fields of <see cref="RadiusBits"/>, the nearest highest.</summary>
    public const int Radii = 6, RadiusBits = 5;

    /// <summary>Vertex arrays have this many more entries, so that a vector can be read at any vertex.</summary>
    private const int Padding = 16;

    private ReadOnlyArray<uint> labels, surroundings;
    private ReadOnlyArray<int> arcStarts = new int[1];
    private ReadOnlyArray<ClosureArc> arcs;

    // The same arrays, to write to, and room for hashing. A closure that was read has none.
    private (uint[] Labels, uint[] Surroundings, int[] ArcStarts, ClosureArc[] Arcs, uint[] Colours) own = ([], [], [], [], []);

    public int VertexCount { get; private set; }

    public int EdgeCount => arcStarts[VertexCount] >> 1;

    public ReadOnlySpan<uint> Labels => labels.AsSpan(0, VertexCount);

    /// <summary>
    /// Hashes of each vertex's neighbourhoods of growing radius, in the first member that has it. They guide mappings.
    /// </summary>
    public ReadOnlySpan<uint> Surroundings => surroundings.AsSpan(0, VertexCount);

    /// <summary>
    /// Vertex <c>v</c> has those of <see cref="AllArcs"/> from <c>ArcStarts[v]</c> up to <c>ArcStarts[v + 1]</c>.
    /// </summary>
    public ReadOnlySpan<int> ArcStarts => arcStarts.AsSpan(0, VertexCount + 1);

    public ReadOnlySpan<ClosureArc> AllArcs => arcs.AsSpan(0, 2 * EdgeCount);

    public ReadOnlySpan<uint> PaddedLabels => labels.Span;

    public ReadOnlySpan<uint> PaddedSurroundings => surroundings.Span;

    public bool IsMapped => arcs.IsMapped;

    public long Bytes => 128 + labels.Bytes + surroundings.Bytes + arcStarts.Bytes + arcs.Bytes;

    /// <summary>The base-2 logarithm of the volume (Definition 10), which itself overflows any number.</summary>
    public double LogVolume => LogVolumeWith(0);

    /// <summary>Counted when first asked for. Threads that ask at once each count, to the same result.</summary>
    public LabelSetCounts LabelSets
    {
        get => field ??= LabelSetCounts.Of(this);
        private set;
    }

    public static GraphClosure Of(in GraphView graph)
    {
        var closure = new GraphClosure();
        closure.Load(graph);
        return closure;
    }

    /// <summary>A query as a closure: each element has the labels of the store that its test may accept.</summary>
    public static GraphClosure Of(QueryGraph query, GraphStore store)
    {
        var adjacency = new QueryAdjacency(query.Graph);
        uint[] edgeLabels = Array.ConvertAll(query.Edges, test => LabelBits.Of(test.PossibleLabels, store.EdgeLabels));
        var closure = new GraphClosure();
        closure.Reserve(adjacency.VertexCount, 2 * edgeLabels.Length);
        for (int vertex = 0, end = 0; vertex < adjacency.VertexCount; vertex++)
        {
            closure.own.Labels[vertex] = LabelBits.Of(query.Vertices[vertex].Labels, store.VertexLabels);
            foreach (var (neighbour, edge) in adjacency[vertex])
                closure.own.Arcs[end++] = new ClosureArc(neighbour, edgeLabels[edge]);
            closure.own.ArcStarts[vertex + 1] = end;
        }

        return closure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ClosureArc> Arcs(int vertex)
    {
        var range = arcStarts.AsSpan(vertex, 2);
        return arcs.AsSpan(range[0], range[1] - range[0]);
    }

    /// <summary>The labels between two vertices, or 0 if no member has an edge there.</summary>
    public uint EdgeLabels(int from, int to)
    {
        foreach (var arc in Arcs(from))
        {
            if (arc.To == to)
                return arc.Labels;
        }

        return 0;
    }

    /// <summary>Becomes the closure of one graph.</summary>
    public void Load(in GraphView graph)
    {
        Reserve(graph.VertexCount, 2 * graph.EdgeCount);
        graph.ArcStarts.CopyTo(own.ArcStarts);
        int index = 0;
        foreach (var arc in graph.AllArcs)
            own.Arcs[index++] = new ClosureArc(arc.To, LabelBits.Of(arc.Label));
        for (int vertex = 0; vertex < VertexCount; vertex++)
            own.Labels[vertex] = LabelBits.Of(graph.Label(vertex));
        HashSurroundings();
    }

    /// <summary>The closure of this and another (Definition 8). This one's vertices keep their indexes.</summary>
    /// <param name="images">For each vertex of <paramref name="other"/>, its vertex here or -1.</param>
    public GraphClosure Enclose(GraphClosure other, ReadOnlySpan<int> images)
    {
        int[] places = images.ToArray();
        int count = VertexCount;
        foreach (ref int place in places.AsSpan())
            place = place < 0 ? count++ : place;
        var sources = new int[count];
        Array.Fill(sources, -1);
        for (int vertex = 0; vertex < places.Length; vertex++)
            sources[places[vertex]] = vertex;

        var result = new GraphClosure();
        result.Reserve(count, 2 * (EdgeCount + other.EdgeCount));
        var incoming = new uint[count];
        for (int vertex = 0, end = 0; vertex < count; vertex++)
        {
            int source = sources[vertex];
            bool isOld = vertex < VertexCount;
            result.own.Labels[vertex] =
                (isOld ? labels[vertex] : LabelBits.Dummy) | (source < 0 ? LabelBits.Dummy : other.labels[source]);
            result.own.Surroundings[vertex] = isOld ? surroundings[vertex] : other.surroundings[source];
            end += Unite(
                isOld ? Arcs(vertex) : [], source < 0 ? [] : other.Arcs(source), places, incoming,
                result.own.Arcs.AsSpan(end));
            result.own.ArcStarts[vertex + 1] = end;
        }

        result.arcs = result.own.Arcs = result.AllArcs.ToArray();
        return result;
    }

    /// <summary>
    /// How much <see cref="Enclose"/> would add to <see cref="LogVolume"/>, in time that goes with the other's size.
    /// </summary>
    public double GrowthBy(GraphClosure other, ReadOnlySpan<int> images)
    {
        double growth = GrowthIfUnmatched;
        for (int vertex = 0; vertex < other.VertexCount; vertex++)
        {
            int image = images[vertex];
            growth += Paired(image < 0 ? 0 : labels[image], other.labels[vertex]);
            foreach (var arc in other.Arcs(vertex))
            {
                if (arc.To < vertex)
                    growth += Paired(image < 0 || images[arc.To] < 0 ? 0 : EdgeLabels(image, images[arc.To]), arc.Labels);
            }
        }

        return growth;

        static double Paired(uint own, uint added) => own == 0
            ? LabelBits.LogSize(added | LabelBits.Dummy)
            : LabelBits.LogSize(own | added) - LabelBits.LogSize(own | LabelBits.Dummy);
    }

    public void Write(SectionWriter writer)
    {
        writer.Write(VertexCount);
        writer.WriteArray(labels);
        writer.WriteArray(surroundings);
        writer.WriteArray(arcStarts);
        writer.WriteArray(arcs);
    }

    public static GraphClosure Read(SectionReader reader) => new()
    {
        VertexCount = reader.Read<int>(),
        labels = reader.ReadInPlace<uint>(),
        surroundings = reader.ReadInPlace<uint>(),
        arcStarts = reader.ReadInPlace<int>(),
        arcs = reader.ReadInPlace<ClosureArc>(),
    };

    /// <summary>The growth if every element gained the dummy. Negative until it is first asked for.</summary>
    private double GrowthIfUnmatched
    {
        get => field >= 0 ? field : field = LogVolumeWith(LabelBits.Dummy) - LogVolume;
        set;
    } = -1;

    /// <param name="incoming">All zeros, before and after.</param>
    private static int Unite(
        ReadOnlySpan<ClosureArc> own, ReadOnlySpan<ClosureArc> added, int[] places, uint[] incoming, Span<ClosureArc> united)
    {
        int count = 0;
        foreach (var arc in added)
            incoming[places[arc.To]] = arc.Labels;
        foreach (var (to, labels) in own)
        {
            united[count++] = new ClosureArc(to, labels | (incoming[to] == 0 ? LabelBits.Dummy : incoming[to]));
            incoming[to] = 0;
        }

        foreach (var arc in added)
        {
            if (incoming[places[arc.To]] != 0)
                united[count++] = new ClosureArc(places[arc.To], arc.Labels | LabelBits.Dummy);
            incoming[places[arc.To]] = 0;
        }

        return count;
    }

    private static uint Mix(uint value) => (value = (value ^ (value >> 15)) * 0x2C1B3C6D) ^ (value >> 13);

    private double LogVolumeWith(uint added)
    {
        double sum = 0;
        foreach (uint set in Labels)
            sum += LabelBits.LogSize(set | added);
        foreach (var arc in AllArcs)
            sum += LabelBits.LogSize(arc.Labels | added) / 2;
        return sum;
    }

    private void Reserve(int vertices, int arcCount)
    {
        (VertexCount, GrowthIfUnmatched, LabelSets) = (vertices, -1, null!);
        Scratch.Reserve(ref own.Labels, vertices + Padding);
        Scratch.Reserve(ref own.Surroundings, vertices + Padding);
        Scratch.Reserve(ref own.ArcStarts, vertices + 1);
        Scratch.Reserve(ref own.Arcs, arcCount);
        (labels, surroundings, arcStarts, arcs) = (own.Labels, own.Surroundings, own.ArcStarts, own.Arcs);
    }

    private void HashSurroundings()
    {
        var both = Scratch.Reserve(ref own.Colours, 2 * VertexCount);
        Span<uint> inner = both[..VertexCount], outer = both[VertexCount..];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            inner[vertex] = Mix((Mix(labels[vertex]) + (uint)Arcs(vertex).Length) * 0x9E3779B1);
            own.Surroundings[vertex] = inner[vertex] >> (32 - RadiusBits);
        }

        for (int radius = 1; radius < Radii; radius++)
        {
            for (int vertex = 0; vertex < VertexCount; vertex++)
            {
                uint sum = inner[vertex] * 0x9E3779B1;
                foreach (var arc in Arcs(vertex))
                    sum += inner[arc.To] * ((2 * arc.Labels) + 1);
                outer[vertex] = Mix(sum);
                own.Surroundings[vertex] = (own.Surroundings[vertex] << RadiusBits) | (outer[vertex] >> (32 - RadiusBits));
            }

            outer.CopyTo(inner);
        }
    }
}
