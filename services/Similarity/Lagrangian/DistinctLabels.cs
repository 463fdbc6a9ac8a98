using System.Runtime.CompilerServices;

namespace GraphSieve.Similarity;

/// <summary>Numbers the labels of one graph from 0, in the order in which they are met. Such a number is a kind.</summary>
internal sealed class DistinctLabels
{
    private readonly List<int> labels = [];

    // By label: its kind plus one, or 0.
    private int[] kinds = new int[64];

    public int Count => labels.Count;

    public int this[int kind] => labels[kind];

    public void Clear()
    {
        foreach (int label in labels)
            kinds[label] = 0;
        labels.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KindOf(int label) => label < kinds.Length && kinds[label] > 0 ? kinds[label] - 1 : Add(label);

    private int Add(int label)
    {
        if (label >= kinds.Length)
            Array.Resize(ref kinds, 2 * label);
        labels.Add(label);
        return (kinds[label] = labels.Count) - 1;
    }
}
