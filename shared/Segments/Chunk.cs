using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>
/// A run of a file's records, which is filled, searched as a collection of its own, and dropped. Whether it is the whole file
/// is known only once it is filled.
/// </summary>
public sealed class Chunk(string name, RecordKind kind) : IDisposable
{
    // About what a vertex, an edge or a property takes in a segment, beside any text.
    private const int ElementBytes = 8;

    private readonly Round round = new(new CollectionState(name, name, kind, 1, [], IndexSettings.Defaults), true, null);
    private Replica? replica;

    public int Count { get; private set; }

    /// <summary>About the memory that the records take.</summary>
    public long Bytes { get; private set; }

    /// <summary>Whether it has as many bytes as a segment may.</summary>
    public bool IsLarge => Bytes >= SegmentBuilder.MostBytes;

    /// <summary>The records so far. Each call starts a new segment.</summary>
    public Snapshot Seal() => round.ApplyTo(null, "");

    /// <summary>Adds a record, or replaces the one that has its id.</summary>
    public void Put(long sequence, GraphRecord record)
    {
        round.Put(sequence, record);
        Count++;
        Bytes += record.Source.Length + (ElementBytes * (record.Graph.VertexCount + record.Graph.EdgeCount));
        for (int index = 0; index < record.Properties.Count; index++)
            Bytes += ElementBytes + record.Properties[index].Value.Text.Length;
    }

    /// <summary>Makes the records searchable. None can be added after this.</summary>
    /// <param name="isShard">Whether the file has other chunks, which may have what this one lacks.</param>
    public Replica Open(IReadOnlyList<EngineIndex> indexes, bool isShard)
    {
        replica = new Replica(new ReplicaOptions { Indexes = indexes, IsShard = isShard, Background = false });
        replica.Apply(round, "");
        return replica;
    }

    public void Dispose()
    {
        replica?.Dispose();
        round.Dispose();
    }
}
