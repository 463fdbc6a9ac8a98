using System.Buffers;

namespace GraphSieve.Graphs;

/// <summary>
/// The bytes in which the store keeps a record and the change feed carries it: everything but the id. They start
/// with a layout number, and every layout that was ever released must stay readable.
/// </summary>
public static class RecordCodec
{
    private const int Layout = 1;
    private const int HasVertexWeights = 1, HasEdgeWeights = 2, HasAtoms = 4, HasNumbers = 8;
    private const int AtomBytes = 12;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? buffer;

    /// <exception cref="GraphSieveException">If the record is past a limit.</exception>
    public static byte[] Encode(GraphRecord record)
    {
        var graph = record.Graph;
        Limits.Check(graph.VertexCount, Limits.Vertices, "vertices");
        Limits.Check(graph.EdgeCount, Limits.Edges, "edges");
        Limits.Check(record.Properties.Count, Limits.Properties, "properties");

        var bytes = buffer ??= new ArrayBufferWriter<byte>();
        bytes.ResetWrittenCount();
        bytes.WriteVarint(Layout);
        bytes.WriteVarint((int)record.Kind);
        bytes.WriteVarint((int)record.Notation);
        bytes.WriteText(record.Source);
        WriteGraph(bytes, graph);
        bytes.WriteVarint(record.Properties.Count);
        foreach (var (name, value) in record.Properties)
        {
            bytes.WriteText(name);
            bytes.WriteValue(value);
        }

        Limits.Check(bytes.WrittenCount, Limits.RecordBytes, "bytes in a record");
        return bytes.WrittenSpan.ToArray();
    }

    public static bool HasKnownLayout(ReadOnlySpan<byte> body) => body is [Layout, ..];

    /// <summary>Null if the bytes are not a record.</summary>
    /// <exception cref="GraphSieveException">If they have the layout of a newer release.</exception>
    public static GraphRecord? TryDecode(string id, ReadOnlySpan<byte> body)
    {
        try
        {
            return Decode(id, body);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or GraphSieveException { Fault: Fault.UnreadableStore }))
        {
            return null;
        }
    }

    public static GraphRecord Decode(string id, ReadOnlySpan<byte> body)
    {
        var reader = new ByteReader(body);
        if (reader.ReadCount() != Layout)
            throw new GraphSieveException(Fault.UnreadableStore, $"record {id} was written by a newer release of GraphSieve");
        var kind = (RecordKind)reader.ReadCount();
        var notation = (Notation)reader.ReadCount();
        string source = reader.ReadText();
        var graph = ReadGraph(ref reader);
        var properties = new KeyValuePair<string, PropertyValue>[reader.ReadLength()];
        foreach (ref var property in properties.AsSpan())
            property = new(reader.ReadText(), reader.ReadValue());
        return new GraphRecord(id, graph) { Kind = kind, Notation = notation, Source = source, Properties = properties };
    }

    private static void WriteGraph(ArrayBufferWriter<byte> bytes, LabelledGraph graph)
    {
        bytes.WriteVarint((graph.VertexWeights is null ? 0 : HasVertexWeights) | (graph.EdgeWeights is null ? 0 : HasEdgeWeights)
            | (graph.Atoms is null ? 0 : HasAtoms) | (graph.Numbers is null ? 0 : HasNumbers));
        bytes.WriteVarint(graph.VertexCount);
        bytes.WriteVarint(graph.EdgeCount);
        foreach (string label in graph.Labels)
            bytes.WriteText(label);
        foreach (var edge in graph.Edges)
        {
            bytes.WriteVarint((edge.A << 1) | (edge.InRing ? 1 : 0));
            bytes.WriteVarint(edge.B);
            bytes.WriteText(edge.Label);
        }

        foreach (double weight in graph.VertexWeights ?? [])
            bytes.WriteDouble(weight);
        foreach (double weight in graph.EdgeWeights ?? [])
            bytes.WriteDouble(weight);
        foreach (long number in graph.Numbers ?? [])
            bytes.WriteVarint(number);
        foreach (var atom in graph.Atoms ?? [])
        {
            bytes.Write<byte>([(byte)atom.Isotope, (byte)(atom.Isotope >> 8), (byte)atom.Charge, atom.Hydrogens,
                atom.DrawnHydrogens, atom.TotalHydrogens, atom.Degree, atom.Valence, atom.Rings, atom.SmallestRing,
                atom.RingBonds, (byte)(atom.Aromatic ? 1 : 0)]);
        }
    }

    private static LabelledGraph ReadGraph(ref ByteReader reader)
    {
        int parts = reader.ReadCount();
        var labels = new string[reader.ReadLength()];
        var edges = new Edge[reader.ReadLength()];
        for (int vertex = 0; vertex < labels.Length; vertex++)
            labels[vertex] = reader.ReadText();
        foreach (ref var edge in edges.AsSpan())
        {
            int first = reader.ReadCount();
            edge = new Edge(first >> 1, reader.ReadCount(), reader.ReadText(), (first & 1) != 0);
        }

        var vertexWeights = (parts & HasVertexWeights) == 0 ? null : new double[labels.Length];
        var edgeWeights = (parts & HasEdgeWeights) == 0 ? null : new double[edges.Length];
        var numbers = (parts & HasNumbers) == 0 ? null : new long[labels.Length];
        var atoms = (parts & HasAtoms) == 0 ? null : new Atom[labels.Length];
        foreach (ref double weight in vertexWeights.AsSpan())
            weight = reader.ReadDouble();
        foreach (ref double weight in edgeWeights.AsSpan())
            weight = reader.ReadDouble();
        foreach (ref long number in numbers.AsSpan())
            number = reader.ReadVarint();
        foreach (ref var atom in atoms.AsSpan())
            atom = ReadAtom(reader.Take(AtomBytes));
        return new LabelledGraph(labels, edges)
        {
            VertexWeights = vertexWeights,
            EdgeWeights = edgeWeights,
            Numbers = numbers,
            Atoms = atoms,
        };
    }

    private static Atom ReadAtom(ReadOnlySpan<byte> bytes) => new()
    {
        Isotope = (ushort)(bytes[0] | (bytes[1] << 8)),
        Charge = (sbyte)bytes[2],
        Hydrogens = bytes[3],
        DrawnHydrogens = bytes[4],
        TotalHydrogens = bytes[5],
        Degree = bytes[6],
        Valence = bytes[7],
        Rings = bytes[8],
        SmallestRing = bytes[9],
        RingBonds = bytes[10],
        Aromatic = bytes[11] != 0,
    };
}
