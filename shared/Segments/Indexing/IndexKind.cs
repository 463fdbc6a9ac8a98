using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Segments;

/// <summary>What an index is built from.</summary>
/// <param name="Deadline">
/// Passes when the index is no longer wanted, such as at shutdown. Its checks also enforce the memory budget, so a build checks
/// it wherever it runs long or grows.
/// </param>
public sealed record IndexInput(Segment Segment, IndexSettings Settings, Deadline Deadline)
{
    public GraphStore Graphs => Segment.Graphs;

    /// <summary>For each record of a merged segment, its ordinal in the earlier segment, or -1 if it is an insertion.</summary>
    /// <param name="newOrdinals">What <see cref="IndexKind{T}.Update"/> is given.</param>
    public int[] OldOrdinals(int[] newOrdinals)
    {
        var oldOrdinals = new int[Segment.Count];
        Array.Fill(oldOrdinals, -1);
        foreach (var (old, ordinal) in newOrdinals.Index().Where(record => record.Item >= 0))
            oldOrdinals[ordinal] = old;
        return oldOrdinals;
    }
}

/// <summary>A kind of index, apart from its type. Derive from <see cref="IndexKind{T}"/>.</summary>
public abstract class IndexKind
{
    private protected IndexKind()
    {
    }

    /// <summary>A short lower-case name, unique among all families. Users see it, and cache files bear it.</summary>
    public abstract string Name { get; }

    /// <summary>Raise it when the bytes written, or their meaning, change. Older cache files are then rebuilt.</summary>
    public abstract int Version { get; }

    /// <summary>The settings that the index depends on. It is rebuilt when one of them changes.</summary>
    public virtual IReadOnlyList<IndexSetting> Settings => [];

    /// <summary>Whether a collection of this kind has any use for the index.</summary>
    public virtual bool Suits(RecordKind kind) => kind != RecordKind.Pattern;

    /// <summary>Tells apart the indexes of this kind that different versions and settings give.</summary>
    internal string Variant(IndexSettings settings)
    {
        string version = Version.ToString(CultureInfo.InvariantCulture);
        return Settings.Count == 0 ? version : $"{version} {string.Join(' ', Settings.Select(settings.Unchecked))}";
    }

    internal abstract object BuildAny(IndexInput input, (object Index, int[] NewOrdinals)? earlier);

    internal abstract void WriteAny(object index, SectionWriter writer);

    internal abstract object ReadAny(SectionReader reader, IndexInput input);

    internal abstract long BytesOfAny(object index);
}

/// <summary>
/// How to build, carry over and cache one kind of derived part of a segment: an index, or data that is worked out from each
/// record's graph or text. A part covers every record of one segment, live or not, and never changes once built, so any number
/// of searches read it at once. It is rebuilt when its version or settings change, so no store needs a migration for it. Each
/// kind has a single instance.
/// </summary>
public abstract class IndexKind<T> : IndexKind
    where T : class
{
    public abstract T Build(IndexInput input);

    /// <summary>
    /// Builds the index of a merged segment from that of the segment which gave it at least half of its records. The
    /// merged segment keeps that one's label ids. <paramref name="earlier"/> is still in use, and must not be changed.
    /// </summary>
    /// <param name="newOrdinals">
    /// The new ordinal of each earlier record, or -1 if it was deleted. Ordinals that are not listed are insertions.
    /// </param>
    public virtual T Update(T earlier, int[] newOrdinals, IndexInput input) => Build(input);

    public abstract void Write(T index, SectionWriter writer);

    /// <summary>
    /// Reads what <see cref="Write"/> wrote for the same segment and settings. The checksums have been verified. Large arrays
    /// should be read in place, since this also replaces a part that was just built, to free its memory.
    /// </summary>
    public abstract T Read(SectionReader reader, IndexInput input);

    /// <summary>The index's size, roughly.</summary>
    public abstract long Bytes(T index);

    internal sealed override object BuildAny(IndexInput input, (object Index, int[] NewOrdinals)? earlier) =>
        earlier is var (index, newOrdinals) ? Update((T)index, newOrdinals, input) : Build(input);

    internal sealed override void WriteAny(object index, SectionWriter writer) => Write((T)index, writer);

    internal sealed override object ReadAny(SectionReader reader, IndexInput input) => Read(reader, input);

    internal sealed override long BytesOfAny(object index) => Bytes((T)index);
}
