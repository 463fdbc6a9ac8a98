using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>A snapshot as its cache keeps it: the collection's state, and which records of which segments are live.</summary>
/// <param name="Segments">The words of each segment's bitmap are left out if all its records are live.</param>
internal sealed record Manifest(
    CollectionState State, string Position, Damage Damage, IReadOnlyList<(Guid Uid, ulong[] Live)> Segments)
{
    public static Manifest Of(Snapshot snapshot) => new(
        snapshot.State, snapshot.Position, snapshot.Damage,
        [.. snapshot.Segments.Select(part => (part.Segment.Uid, part.LiveCount == part.Segment.Count ? [] : part.Live.Words))]);

    public static Manifest Read(SectionReader reader) => new(
        new CollectionState(
            reader.ReadString(), reader.ReadString(), reader.Read<int>() is > 0 and int kind ? (RecordKind)kind : null,
            reader.Read<long>(), reader.ReadStrings(),
            new IndexSettings(reader.ReadStrings().Zip(reader.ReadArray<double>()).ToDictionary())),
        reader.ReadString(),
        new Damage([.. reader.ReadStrings()], reader.Read<long>()),
        [.. reader.ReadArray<Guid>().Select(uid => (uid, reader.ReadArray<ulong>()))]);

    public void Write(SectionWriter writer)
    {
        writer.Write(State.Uid);
        writer.Write(State.Name);
        writer.Write((int?)State.Kind ?? 0);
        writer.Write(State.Revision);
        writer.WriteStrings(State.Engines);
        writer.WriteStrings([.. State.Settings.Values.Keys]);
        writer.WriteArray(State.Settings.Values.Values.ToArray());
        writer.Write(Position);
        writer.WriteStrings([.. Damage.Ids]);
        writer.Write(Damage.MissingRecords);
        writer.WriteArray(Segments.Select(part => part.Uid).ToArray());
        foreach (var (_, live) in Segments)
            writer.WriteArray(live);
    }

    /// <param name="segments">One for each of <see cref="Segments"/>.</param>
    public Snapshot ToSnapshot(IEnumerable<Segment> segments) => new(
        State,
        [.. segments.Zip(Segments, (segment, part) => new LiveSegment(
            segment, part.Live.Length == 0 ? Bitmap.Full(segment.Count) : new Bitmap(segment.Count, part.Live)))],
        Position)
    {
        Damage = Damage,
    };
}
