using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Indexes;

/// <summary>The nodes of one size.</summary>
/// <param name="Graphs">
/// The ordinals of the graphs that each node is isomorphic to, or with <paramref name="ListsAll"/> is part of.
/// </param>
/// <param name="ListsAll">Whether the descent from these nodes was done when the index was built.</param>
internal sealed record Tier(CodeTable Codes, NodeLists<DagLink> Children, NodeLists<int> Graphs, bool ListsAll)
{
    public long Bytes => Codes.Bytes + Children.Bytes + Graphs.Bytes;
}

/// <summary>
/// The graph decomposition index of Williams, Huan and Wang (§3): a node for every induced subgraph of the covered graphs,
/// up to isomorphism, linked to the nodes that have one more vertex. It never changes.
/// </summary>
/// <remarks>
/// The paper keeps connected subgraphs. This keeps the others too, without which its similarity searches miss hits.
/// </remarks>
public sealed class DecompositionDag
{
    /// <summary>The names under which a reply gives the <see cref="Coverage"/>.</summary>
    public const string CoveredCounter = "graphs_covered", UncoveredCounter = "graphs_not_covered";

    /// <summary>
    /// The names under which a reply counts the records that the DAG left open and an index of <c>auto</c> screened, and those
    /// of them that this index ruled out.
    /// </summary>
    public const string HandedOverCounter = "handed_to_auto", PrunedByAutoCounter = "pruned_by_auto";

    internal DecompositionDag(GraphStore graphs, Tier[] tiers, Bitmap covered) =>
        (Graphs, Tiers, Covered, CoveredCount) = (graphs, tiers, covered, covered.Count());

    /// <summary>
    /// The graphs that are within the budget. A search must verify the others itself, and must not change this.
    /// </summary>
    public Bitmap Covered { get; }

    /// <summary>No covered graph has more vertices.</summary>
    public int MostVertices => Tiers.Length - 1;

    internal int CoveredCount { get; }

    internal GraphStore Graphs { get; }

    /// <summary>By their nodes' number of vertices, from the null graph up.</summary>
    internal Tier[] Tiers { get; }

    internal long Bytes => Tiers.Sum(tier => tier.Bytes) + (8L * Covered.Words.Length);

    private bool CoversMost => 2 * CoveredCount > Graphs.Count;

    /// <summary>Whether a lookup settles most graphs for the query, with no descent or only a short one.</summary>
    public bool IsQuickFor(QueryGraph query) =>
        CoversMost && !query.IsPattern && (2 * query.Vertices.Length > MostVertices || Tiers[query.Vertices.Length].ListsAll);

    /// <summary>
    /// Whether a near-neighbour search beats comparing graph by graph. It does in the lower tiers, where a node stands for many
    /// graphs and a graph has many placings of the query.
    /// </summary>
    public bool IsQuickForNeighbours(int queryVertices) =>
        CoversMost && queryVertices <= MostVertices && Tiers[queryVertices].ListsAll;

    /// <summary>How many of these graphs the DAG decides, and how many it does not.</summary>
    public (int Covered, int Uncovered) Coverage(Bitmap records)
    {
        int covered = 0;
        for (int word = 0; word < records.Words.Length; word++)
            covered += BitOperations.PopCount(records.Words[word] & Covered.Words[word]);
        return (covered, records.Count() - covered);
    }

    internal void Write(SectionWriter writer)
    {
        writer.Write(Tiers.Length);
        foreach (var tier in Tiers)
        {
            tier.Codes.Write(writer);
            tier.Children.Write(writer);
            tier.Graphs.Write(writer);
            writer.Write(tier.ListsAll);
        }

        writer.WriteArray(Covered.Words);
    }

    internal static DecompositionDag Read(SectionReader reader, GraphStore graphs)
    {
        var tiers = new Tier[reader.Read<int>()];
        for (int size = 0; size < tiers.Length; size++)
            tiers[size] = new Tier(
                CodeTable.Read(reader, size), NodeLists<DagLink>.Read(reader), NodeLists<int>.Read(reader), reader.Read<bool>());
        return new DecompositionDag(graphs, tiers, new Bitmap(graphs.Count, reader.ReadArray<ulong>()));
    }
}
