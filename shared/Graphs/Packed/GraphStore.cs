using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>A label with the atom that bears it. Molecules repeat few of these, so a test need see each only once.</summary>
public readonly record struct AtomType(int Label, Atom Atom);

/// <summary>Many graphs packed into a few flat arrays, with labels interned. It never changes once built.</summary>
public sealed class GraphStore
{
    /// <summary>Unused arcs behind the last, so that this many can be read from any vertex's first.</summary>
    internal const int ArcPadding = 4;

    internal GraphStore()
    {
    }

    public int Count => VertexStarts.Length - 1;

    /// <summary>The number of vertices in all graphs.</summary>
    public int VertexCount => VertexStarts[^1];

    /// <summary>The number of arcs in all graphs: twice their edges.</summary>
    public int ArcCount => ArcStarts[^1];

    public LabelTable VertexLabels { get; internal init; } = LabelTable.Empty;

    public LabelTable EdgeLabels { get; internal init; } = LabelTable.Empty;

    public AtomType[] AtomTypes { get; internal init; } = [];

    public bool HasAtoms => VertexAtomTypes.Length > 0;

    public bool HasVertexWeights => VertexWeights.Length > 0;

    public bool HasEdgeWeights => ArcWeights.Length > 0;

    public long Bytes => (4L * (VertexStarts.Length + ArcStarts.Length + Arcs.Length + Keys.Length))
        + (2L * (Labels.Length + VertexAtomTypes.Length)) + (8L * (VertexWeights.Length + ArcWeights.Length));

    internal int[] VertexStarts { get; init; } = [0];

    internal int[] ArcStarts { get; init; } = [0];

    internal Arc[] Arcs { get; init; } = [];

    internal ushort[] Labels { get; init; } = [];

    internal ushort[] VertexAtomTypes { get; init; } = [];

    internal double[] VertexWeights { get; init; } = [];

    internal double[] ArcWeights { get; init; } = [];

    internal VertexKeys KeyCode { get; set; } = VertexKeys.Untuned;

    /// <summary>Each vertex's key under <see cref="KeyCode"/>, then padding so that a vector can be read at any vertex.</summary>
    internal uint[] Keys { get; set; } = [];

    internal KeySample Sample => field ??= new KeySample(this);

    public GraphView this[int ordinal]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(this, VertexStarts[ordinal], VertexStarts[ordinal + 1] - VertexStarts[ordinal]);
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

    public void Write(BinaryWriter writer)
    {
        VertexLabels.Write(writer);
        EdgeLabels.Write(writer);
        writer.WriteArray(AtomTypes);
        writer.WriteArray(VertexStarts);
        writer.WriteArray(ArcStarts);
        writer.WriteArray(Arcs);
        writer.WriteArray(Labels);
        writer.WriteArray(VertexAtomTypes);
        writer.WriteArray(VertexWeights);
        writer.WriteArray(ArcWeights);
        KeyCode.Write(writer);
        writer.WriteArray(Keys);
    }

    public static GraphStore Read(BinaryReader reader) => new()
    {
        VertexLabels = LabelTable.Read(reader),
        EdgeLabels = LabelTable.Read(reader),
        AtomTypes = reader.ReadArray<AtomType>(),
        VertexStarts = reader.ReadArray<int>(),
        ArcStarts = reader.ReadArray<int>(),
        Arcs = reader.ReadArray<Arc>(),
        Labels = reader.ReadArray<ushort>(),
        VertexAtomTypes = reader.ReadArray<ushort>(),
        VertexWeights = reader.ReadArray<double>(),
        ArcWeights = reader.ReadArray<double>(),
        KeyCode = VertexKeys.Read(reader),
        Keys = reader.ReadArray<uint>(),
    };
}
