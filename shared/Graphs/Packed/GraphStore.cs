using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>A label with the atom that bears it. Molecules repeat few of these, so a test need see each only once.</summary>
public readonly record struct AtomType(int Label, Atom Atom);

/// <summary>
/// Many graphs packed end to end in one array of bytes, with labels interned. <see cref="GraphLayout"/> describes a graph's
/// bytes. A store never changes once built, and is read in place from memory or from a mapped file.
/// </summary>
public sealed class GraphStore
{
    /// <summary>Unused bytes behind the last graph, so that 64 types can be read from any graph's start.</summary>
    internal const int Padding = 128;

    internal GraphStore()
    {
    }

    public int Count => Headers.Length - 1;

    /// <summary>The number of vertices in all graphs.</summary>
    public int VertexCount { get; private init; }

    /// <summary>The number of arcs in all graphs: twice their edges.</summary>
    public int ArcCount { get; private init; }

    public required LabelTable VertexLabels { get; init; }

    public required LabelTable EdgeLabels { get; init; }

    public required AtomType[] AtomTypes { get; init; }

    public bool HasAtoms => AtomTypes.Length > 0;

    public bool HasVertexWeights => VertexWeights.Length > 0;

    public bool HasEdgeWeights => ArcWeights.Length > 0;

    public long Bytes => Headers.Bytes + Data.Bytes + Types.Bytes + VertexWeights.Bytes + ArcWeights.Bytes
        + ((long)Unsafe.SizeOf<AtomType>() * AtomTypes.Length);

    /// <summary>One for each graph, and one that only ends the last.</summary>
    internal ReadOnlyArray<GraphHeader> Headers
    {
        get;
        init => (field, VertexCount, ArcCount) = (value, value[^1].FirstVertex, value[^1].FirstArc);
    }

    internal ReadOnlyArray<byte> Data { get; init; }

    internal ReadOnlyArray<double> VertexWeights { get; init; }

    internal ReadOnlyArray<double> ArcWeights { get; init; }

    // The builder sets these two last, since keys are worked out from the packed graphs.
    internal VertexTypes Types { get; set; } = VertexTypes.None;

    internal VertexKeys KeyCode { get; set; } = VertexKeys.Untuned;

    internal KeySample Sample
    {
        get => field ??= KeySample.Of(this);
        private init;
    }

    public GraphView this[int ordinal]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var both = Headers.AsSpan(ordinal, 2);
            return new GraphView(this, ordinal, both[0], both[1]);
        }
    }

    public static GraphStore Of(params IEnumerable<LabelledGraph> graphs)
    {
        var builder = new GraphStoreBuilder();
        foreach (var graph in graphs)
            builder.Add(graph);
        return builder.Build();
    }

    /// <summary>
    /// Packs a graph from outside, such as a query, so that its label ids compare with this store's. Labels that this
    /// store lacks get ids from the <see cref="LabelTable.Count"/> of its tables. Atom types are the new graph's own.
    /// </summary>
    public GraphView Encode(LabelledGraph graph) => GraphStoreBuilder.Encode(this, graph)[0];

    public void Write(SectionWriter writer)
    {
        VertexLabels.Write(writer);
        EdgeLabels.Write(writer);
        writer.WriteArray(AtomTypes);
        Types.Write(writer);
        KeyCode.Write(writer);
        Sample.Write(writer);
        writer.WriteArray(Headers);
        writer.WriteArray(Data);
        writer.WriteArray(VertexWeights);
        writer.WriteArray(ArcWeights);
    }

    public static GraphStore Read(SectionReader reader) => new()
    {
        VertexLabels = LabelTable.Read(reader),
        EdgeLabels = LabelTable.Read(reader),
        AtomTypes = reader.ReadArray<AtomType>(),
        Types = VertexTypes.Read(reader),
        KeyCode = VertexKeys.Read(reader),
        Sample = KeySample.Read(reader),
        Headers = reader.ReadInPlace<GraphHeader>(),
        Data = reader.ReadInPlace<byte>(),
        VertexWeights = reader.ReadInPlace<double>(),
        ArcWeights = reader.ReadInPlace<double>(),
    };
}
