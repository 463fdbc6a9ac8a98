using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphSieve.Graphs;

/// <summary>Gives labels provisional ids while a store is built, behind those of a table whose ids must be kept.</summary>
internal sealed class LabelInterner(LabelTable kept)
{
    private readonly Dictionary<string, int> ids = [];
    private readonly List<string> added = [];
    private readonly List<int> counts = [.. new int[kept.Count]];

    // Most labels are one character. For each such, its id plus one.
    private readonly int[] byCharacter = new int[128];

    public int Count => counts.Count;

    /// <summary>Counts uses of the label, and returns its id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Use(string label, int uses = 1)
    {
        int id = label is [< (char)128 and var character] && byCharacter[character] > 0
            ? byCharacter[character] - 1
            : Intern(label);
        CountUses(id, uses);
        return id;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountUses(int id, int uses) => CollectionsMarshal.AsSpan(counts)[id] += uses;

    /// <summary>The final table, with the new labels by falling frequency, and each provisional id's place in it.</summary>
    /// <param name="usesOfEach">How many uses one vertex or edge counted as: an edge is two arcs.</param>
    public (LabelTable Table, int[] FinalIds) Finish(int usesOfEach)
    {
        int[] order =
        [
            .. Enumerable.Range(0, kept.Count),
            .. Enumerable.Range(kept.Count, added.Count).OrderByDescending(id => counts[id]),
        ];
        var finalIds = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            finalIds[order[place]] = place;
        var names = Array.ConvertAll(order, id => id < kept.Count ? kept[id] : added[id - kept.Count]);
        return (new LabelTable(names, Array.ConvertAll(order, id => counts[id] / usesOfEach)), finalIds);
    }

    private int Intern(string label)
    {
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, label, out bool known);
        if (!known && (id = kept.Find(label)) < 0)
        {
            id = counts.Count;
            counts.Add(0);
            added.Add(label);
        }

        if (label is [< (char)128 and var character])
            byCharacter[character] = id + 1;
        return id;
    }
}
