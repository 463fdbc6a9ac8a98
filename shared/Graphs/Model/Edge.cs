namespace GraphSieve.Graphs;

/// <summary>An undirected edge between two vertex indexes.</summary>
/// <param name="InRing">Whether a molecule's bond is a ring bond. Always false in other graphs.</param>
public readonly record struct Edge(int A, int B, string Label, bool InRing = false)
{
    /// <summary>The label of a molecule's aromatic bond.</summary>
    public const string AromaticBond = "4";
}
