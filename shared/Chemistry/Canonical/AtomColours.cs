namespace GraphSieve.Chemistry;

/// <summary>The colours that canonical labelling starts from. End atoms sort first, so that a string starts at one.</summary>
internal static class AtomColours
{
    public static ulong[] Of(Stereoisomer molecule)
    {
        var (graph, skeleton) = (molecule.Graph, molecule.Skeleton);
        var colours = new ulong[graph.VertexCount];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            var atom = graph.Atoms![vertex];
            ulong colour = (ulong)Math.Min(skeleton.Degree(vertex), 7);
            colour = (colour << 7) + (ulong)Elements.Find(graph.Labels[vertex]);
            colour = (colour << 1) + (atom.Aromatic ? 1UL : 0);
            colour = (colour << 8) + (byte)atom.Charge;
            colour = (colour << 10) + atom.Isotope;
            colour = (colour << 8) + (byte)~atom.Hydrogens;
            colour = (colour << 8) + atom.Valence;
            colours[vertex] = colour << 16;
        }

        NumberTwins(molecule, colours);
        return colours;
    }

    /// <summary>
    /// End atoms that are alike and on one atom, as in CF3, can be swapped, so they are told apart in any order. The low 16 bits
    /// count them.
    /// </summary>
    private static void NumberTwins(Stereoisomer molecule, ulong[] colours)
    {
        var (edges, skeleton) = (molecule.Graph.Edges, molecule.Skeleton);
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            if (skeleton.Links(vertex) is not [var (bearer, bond)])
                continue;
            foreach (var (other, otherBond) in skeleton.Links(bearer))
            {
                if (other < vertex && colours[other] >> 16 == colours[vertex] >> 16
                    && edges[otherBond].Label == edges[bond].Label)
                    colours[vertex]++;
            }
        }
    }
}
