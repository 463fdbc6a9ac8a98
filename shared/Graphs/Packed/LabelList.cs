using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>The label ids of a graph's vertices, read like a span. Each is looked up by the vertex's type.</summary>
public readonly ref struct LabelList
{
    private readonly ReadOnlySpan<ushort> types;
    private readonly ushort[] labelByType;

    internal LabelList(ReadOnlySpan<ushort> types, ushort[] labelByType)
    {
        this.types = types;
        this.labelByType = labelByType;
    }

    public int Length => types.Length;

    public ushort this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => labelByType[types[vertex]];
    }

    /// <summary>The first vertex from <paramref name="first"/> on that has the label, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int label, int first = 0)
    {
        for (int vertex = first; vertex < types.Length; vertex++)
        {
            if (this[vertex] == label)
                return vertex;
        }

        return -1;
    }

    public int Count(int label)
    {
        int count = 0;
        foreach (ushort type in types)
            count += labelByType[type] == label ? 1 : 0;
        return count;
    }

    public ushort[] ToArray()
    {
        var labels = new ushort[Length];
        for (int vertex = 0; vertex < labels.Length; vertex++)
            labels[vertex] = this[vertex];
        return labels;
    }

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator(LabelList labels)
    {
        private readonly LabelList labels = labels;
        private int vertex = -1;

        public readonly ushort Current => labels[vertex];

        public bool MoveNext() => ++vertex < labels.Length;
    }
}
