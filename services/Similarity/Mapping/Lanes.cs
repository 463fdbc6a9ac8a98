using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GraphSieve.Similarity;

/// <summary>
/// An array that is read by the element or by the vector, without bounds checks: its owner reserves the room for a pair
/// of graphs before it starts on them. Arithmetic on the elements wraps around.
/// </summary>
internal struct Lanes<T>()
    where T : unmanaged, INumber<T>
{
    private T[] items = [];

    public readonly ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < items.Length);
            return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (nuint)(uint)index);
        }
    }

    /// <summary>Makes room. What was there may be lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int length)
    {
        if (items.Length < length)
            items = GC.AllocateUninitializedArray<T>(length + (length >> 2));
    }

    public readonly void Clear(int length) => Span(0, length).Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<T> Span(int start, int length) => items.AsSpan(start, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Get(int index) => int.CreateTruncating(this[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Set(int index, int value) => this[index] = T.CreateTruncating(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Add(int index, int value) => this[index] += T.CreateTruncating(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<T> Load(int index) => Vector256.LoadUnsafe(ref this[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(int index, Vector256<T> values) => values.StoreUnsafe(ref this[index]);

    /// <summary>One element in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<T> Spread(int index) => Vector256.Create(this[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> All(int value) => Vector256.Create(T.CreateTruncating(value));

    /// <summary>The greatest element of a vector of 16-bit or 64-bit lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Greatest(Vector256<T> values)
    {
        var max = Vector128.Max(values.GetLower(), values.GetUpper());
        max = Vector128.Max(max, Vector128.Shuffle(max.AsUInt64(), Vector128.Create(1UL, 0)).As<ulong, T>());
        if (Unsafe.SizeOf<T>() == sizeof(short))
        {
            max = Vector128.Max(max, (max.AsUInt64() >> 32).As<ulong, T>());
            max = Vector128.Max(max, (max.AsUInt64() >> 16).As<ulong, T>());
        }

        return max.ToScalar();
    }
}
