using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>
/// An array that lies either on the heap or in a mapped file, and is read in place. Graphs, ids, texts, properties and
/// indexes are all read through it, so the same code serves a segment that was just built and one that is on disk.
/// </summary>
/// <remarks>
/// The array keeps its file mapped for as long as it is reachable. A span or a reference taken from it does not, so whoever
/// reads one must hold the array's segment meanwhile. Inner loops should take <see cref="Span"/> once.
/// </remarks>
public readonly unsafe struct ReadOnlyArray<T>
    where T : unmanaged
{
    // The heap array that holds the items, of any unmanaged type. Null if they lie in a mapped file.
    private readonly Array? heap;

    // What keeps the file mapped.
    private readonly object? mapping;

    // The first item's offset in bytes from the start of the heap array, or else its address.
    private readonly nint start;

    /// <summary>Takes over the array, which must not change once it is shared.</summary>
    public ReadOnlyArray(T[] items) => (heap, Length) = (items, items.Length);

    internal ReadOnlyArray(Array? heap, object? mapping, nint start, int length) =>
        (this.heap, this.mapping, this.start, Length) = (heap, mapping, start, length);

    public int Length { get; }

    public long Bytes => (long)Length * sizeof(T);

    public bool IsMapped => mapping is not null;

    public ReadOnlySpan<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateReadOnlySpan(ref First, Length);
    }

    /// <summary>The first item, for loops that keep their own bounds. It must not be written to.</summary>
    public ref T First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (heap is null)
                return ref *(T*)start;
            return ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(Unsafe.As<T[]>(heap)), start);
        }
    }

    public ref readonly T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }

    public static implicit operator ReadOnlyArray<T>(T[] items) => new(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> AsSpan(int first, int length) => Span.Slice(first, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> AsSpan(Range range) => Span[range];

    public ReadOnlySpan<T>.Enumerator GetEnumerator() => Span.GetEnumerator();
}
