using GraphSieve.Graphs;
using GraphSieve.Mining;

namespace GraphSieve.Superimposed;

/// <summary>A structural equivalence class: every fragment of a segment that has one skeleton.</summary>
/// <param name="Support">The graphs that have such a fragment, and the unlisted ones.</param>
/// <param name="Unlisted">The graphs with too many fragments to index. The class says nothing against them.</param>
/// <param name="EdgeLabels">
/// The sequences of edge labels alone, which are far fewer, for searches in which vertices are free.
/// </param>
/// <param name="Weights">Its dimensions are the <see cref="WeighedPlaces"/>.</param>
internal sealed record FragmentClass(
    FragmentShape Shape, Bitmap Support, Bitmap Unlisted, LabelTrie? EdgeLabels, LabelTrie? AllLabels, WeightTree? Weights)
{
    /// <summary>
    /// The same class over an even sample of the graphs, numbered from 0, in which a range query is cheap and gives an estimate
    /// of a selectivity. A sample has none of its own.
    /// </summary>
    public FragmentClass? Sample { get; init; }

    public long Bytes =>
        (16L * Support.Words.Length) + (EdgeLabels?.Bytes + AllLabels?.Bytes ?? Weights?.Bytes ?? 0) + (Sample?.Bytes ?? 0);

    /// <summary>The places of a shape at which the store can have weights.</summary>
    public static Range WeighedPlaces(FragmentShape shape, GraphStore store) =>
        (store.HasEdgeWeights ? 0 : shape.Edges)..(store.HasVertexWeights ? shape.Places : shape.Edges);

    public static FragmentClass Read(SectionReader reader, int graphs, bool byWeights) => new(
        new FragmentShape(new DfsCode(0, reader.ReadArray<DfsEdge>())),
        new Bitmap(graphs, reader.ReadArray<ulong>()),
        new Bitmap(graphs, reader.ReadArray<ulong>()),
        byWeights ? null : LabelTrie.Read(reader),
        byWeights ? null : LabelTrie.Read(reader),
        byWeights ? WeightTree.Read(reader) : null)
    {
        Sample = reader.Read<int>() is > 0 and int sampled ? Read(reader, sampled, byWeights) : null,
    };

    public void Write(SectionWriter writer)
    {
        writer.WriteArray(Shape.Code.Edges.ToArray());
        writer.WriteArray(Support.Words);
        writer.WriteArray(Unlisted.Words);
        EdgeLabels?.Write(writer);
        AllLabels?.Write(writer);
        Weights?.Write(writer);
        writer.Write(Sample?.Support.Length ?? 0);
        Sample?.Write(writer);
    }
}
