namespace GraphSieve.Chemistry;

/// <summary>Counts a molecule's rings, which are its relevant cycles: cubane has six.</summary>
internal static class RingCounts
{
    /// <summary>
    /// In some bridged systems RDKit counts only the rings that <see cref="FiguerasRings"/> meets. That search needs the order
    /// of the text, but the rings that it missed can be told from the graph: each of their atoms was given too low a count.
    /// </summary>
    public static double All(MoleculeView molecule)
    {
        var rings = molecule.FindRings();
        int count = rings.Count;
        Span<int> uncounted = molecule.Atoms.Length <= 256 ? stackalloc int[256] : new int[molecule.Atoms.Length];
        for (int atom = 0; atom < molecule.Atoms.Length; atom++)
            uncounted[atom] = -molecule.Perceived(atom).Rings;
        for (int ring = 0; ring < rings.Count; ring++)
            Add(uncounted, rings.Atoms(ring), 1);
        for (int ring = 0; ring < rings.Count; ring++)
        {
            bool isMissed = true;
            foreach (int atom in rings.Atoms(ring))
                isMissed &= uncounted[atom] > 0 && molecule.Perceived(atom).Rings < byte.MaxValue;
            if (!isMissed)
                continue;
            Add(uncounted, rings.Atoms(ring), -1);
            count--;
        }

        return count;
    }

    /// <summary>The rings in which every bond is aromatic.</summary>
    public static double Aromatic(MoleculeView molecule)
    {
        var rings = molecule.FindRings();
        int count = 0;
        for (int ring = 0; ring < rings.Count; ring++)
        {
            bool isAromatic = true;
            foreach (int bond in rings.Bonds(ring))
                isAromatic &= molecule.Bonds[bond].Aromatic;
            count += isAromatic ? 1 : 0;
        }

        return count;
    }

    private static void Add(Span<int> counts, ReadOnlySpan<int> atoms, int change)
    {
        foreach (int atom in atoms)
            counts[atom] += change;
    }
}
