namespace GraphSieve.Graphs;

/// <summary>The labels of one <see cref="GraphStore"/>, interned to ids from 0. Common labels tend to have low ids.</summary>
public sealed class LabelTable
{
    private readonly string[] names;
    private readonly int[] counts;
    private readonly Dictionary<string, int> ids;

    internal LabelTable(string[] names, int[] counts)
    {
        (this.names, this.counts) = (names, counts);
        ids = new Dictionary<string, int>(names.Length);
        for (int id = 0; id < names.Length; id++)
            ids.Add(names[id], id);
    }

    public static LabelTable Empty { get; } = new([], []);

    public int Count => names.Length;

    public string this[int id] => names[id];

    /// <summary>The label's id, or -1 if the store does not know it.</summary>
    public int Find(string label) => ids.TryGetValue(label, out int id) ? id : -1;

    /// <summary>How many vertices or edges of the store have the label.</summary>
    public int Frequency(int id) => counts[id];

    /// <summary>The ids of the known labels that the set holds.</summary>
    public IEnumerable<int> Find(LabelSet set) => set.IsComplement
        ? Enumerable.Range(0, Count).Where(id => set.Contains(names[id]))
        : set.Listed.Select(Find).Where(id => id >= 0);

    /// <summary>This table if it has every label, else a copy with the others added behind.</summary>
    internal LabelTable With(IEnumerable<string> labels)
    {
        string[] added = [.. labels.Where(label => !ids.ContainsKey(label)).Distinct()];
        return added.Length == 0 ? this : new LabelTable([.. names, .. added], [.. counts, .. new int[added.Length]]);
    }

    internal void Write(SectionWriter writer)
    {
        writer.WriteStrings(names);
        writer.WriteArray(counts);
    }

    internal static LabelTable Read(SectionReader reader) => new(reader.ReadStrings(), reader.ReadArray<int>());
}
