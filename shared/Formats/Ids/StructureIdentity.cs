using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Tells whether a record that takes another's id is an update of it, or a different structure.</summary>
public static class StructureIdentity
{
    private const int MolfileHeaderLines = 3;

    /// <summary>
    /// True for equal graphs, for equal texts, and for two spellings of one SMILES with no stereo marks. In doubt, two
    /// records differ, so that neither is lost unnoticed.
    /// </summary>
    public static bool AreSame(GraphRecord first, GraphRecord second) => first.Notation switch
    {
        _ when first.Notation != second.Notation => false,
        Notation.None => AreEqual(first.Graph, second.Graph),
        Notation.Molfile => AfterHeader(first.Source).SequenceEqual(AfterHeader(second.Source)),
        _ => first.Source == second.Source
            || (IsFlatSmiles(first) && IsFlatSmiles(second) && Invariant(first.Graph) == Invariant(second.Graph)),
    };

    private static bool AreEqual(LabelledGraph first, LabelledGraph second) =>
        first.Labels.SequenceEqual(second.Labels) && first.Edges.SequenceEqual(second.Edges)
        && first.VertexWeights.AsSpan().SequenceEqual(second.VertexWeights)
        && first.EdgeWeights.AsSpan().SequenceEqual(second.EdgeWeights);

    private static ReadOnlySpan<char> AfterHeader(ReadOnlySpan<char> molfile)
    {
        for (int line = 0; line < MolfileHeaderLines; line++)
            Blanks.TakeLine(ref molfile);
        return molfile;
    }

    private static bool IsFlatSmiles(GraphRecord record) =>
        record is { Kind: RecordKind.Molecule, Notation: Notation.Smiles } && !record.Source.AsSpan().ContainsAny("@/\\|");

    /// <summary>A hash that atom order does not change: atoms take in their neighbours until no class splits.</summary>
    private static ulong Invariant(LabelledGraph molecule)
    {
        ulong[] colours = [.. molecule.Labels.Select((element, atom) =>
            (ulong)HashCode.Combine(element, molecule.Atoms![atom] with { DrawnHydrogens = 0 }))];
        for (int classes = 0, before = -1; classes > before; (before, classes) = (classes, colours.Distinct().Count()))
        {
            ulong[] next = Array.ConvertAll(colours, Hashing.Mix);
            foreach (var bond in molecule.Edges)
            {
                ulong order = Hashing.Spread((ulong)bond.Label.GetHashCode());
                next[bond.A] += Hashing.Mix(colours[bond.B] ^ order);
                next[bond.B] += Hashing.Mix(colours[bond.A] ^ order);
            }

            colours = next;
        }

        return colours.Aggregate(0UL, (sum, colour) => sum + Hashing.Mix(colour));
    }
}
