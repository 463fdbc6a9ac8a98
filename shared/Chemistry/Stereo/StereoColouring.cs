using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Colour refinement that also sees configurations, and the isomorphism test by individualisation and refinement that is built on
/// it (McKay and Piperno, "Practical graph isomorphism, II"). Colours are hashes, so two colourings can be compared.
/// </summary>
internal sealed class StereoColouring(Skeleton skeleton)
{
    /// <summary>Vertices and arcs to visit for one molecule, about a second's worth. Past that, no symmetry is found.</summary>
    private const long MaxWork = 50_000_000;

    private const ulong Chosen = ulong.MaxValue;

    private readonly ulong[] scratch = new ulong[skeleton.Graph.VertexCount];
    private readonly byte[] bondColours = Array.ConvertAll(
        skeleton.Graph.Edges, edge => (byte)(edge.Label == BondLabels.Aromatic ? 5 : BondLabels.OrderOf(edge.Label)));

    private long work;

    public bool IsExhausted => work > MaxWork;

    /// <summary>One of two ligands of the same atom that have the same colour, or -1 if there are none.</summary>
    public static int TiedLigand(in StereoUnit unit, ulong[] colours)
    {
        for (int slot = 1; slot < StereoUnit.Ligands; slot++)
        {
            for (int earlier = unit.StartOfSide(slot); earlier < slot; earlier++)
            {
                if (ColourOf(unit[earlier], colours) == ColourOf(unit[slot], colours))
                    return unit[slot];
            }
        }

        return -1;
    }

    /// <summary>Refines a copy of the colours by constitution alone, but only until the ligands of every unit differ.</summary>
    public ulong[] Separate(ulong[] initial, ReadOnlySpan<StereoUnit> units)
    {
        ulong[] colours = [.. initial];

        // Counting colours costs more than a round, and nearly all ligands differ within a few bonds.
        const int UncountedRounds = 4;
        for (int round = 0, classes = 0; FirstTiedLigand(units, colours) >= 0 && !IsExhausted; round++)
        {
            Step(colours, []);
            if (round >= UncountedRounds && classes == (classes = CountClasses(colours)))
                break;
        }

        return colours;
    }

    /// <summary>Whether a symmetry of the graph takes one colouring and its units to the other. It changes the colours.</summary>
    public bool AreIsomorphic(ulong[] left, StereoUnit[] leftUnits, ulong[] right, StereoUnit[] rightUnits)
    {
        if (Refine(left, leftUnits) != Refine(right, rightUnits) || IsExhausted)
            return false;
        int vertex = FirstTiedLigand(leftUnits, left) is >= 0 and int tied ? tied : FirstUnsettled(left, right);
        if (vertex < 0)
            return true;

        // Most of a molecule stays in place, so the vertex itself is tried first.
        for (int offset = 0; offset < right.Length && !IsExhausted; offset++)
        {
            int image = (vertex + offset) % right.Length;
            if (right[image] == left[vertex] && AreIsomorphic(Choose(left, vertex), leftUnits, Choose(right, image), rightUnits))
                return true;
        }

        return false;
    }

    private static ulong ColourOf(int ligand, ulong[] colours) => ligand >= 0 ? colours[ligand] : (ulong)-ligand;

    private static ulong[] Choose(ulong[] colours, int vertex)
    {
        ulong[] copy = [.. colours];
        copy[vertex] = Colours.Combine(copy[vertex], Chosen);
        return copy;
    }

    private static int FirstTiedLigand(ReadOnlySpan<StereoUnit> units, ulong[] colours)
    {
        foreach (ref readonly var unit in units)
        {
            if (TiedLigand(unit, colours) is >= 0 and int ligand)
                return ligand;
        }

        return -1;
    }

    /// <summary>
    /// A vertex that must move and has a choice of images. With none, the colours give a symmetry: each vertex stays in place
    /// or goes to the only one of its colour.
    /// </summary>
    private static int FirstUnsettled(ulong[] left, ulong[] right)
    {
        var sizes = left.CountBy(colour => colour).ToDictionary();
        for (int vertex = 0; vertex < left.Length; vertex++)
        {
            if (left[vertex] != right[vertex] && sizes[left[vertex]] > 1)
                return vertex;
        }

        return -1;
    }

    /// <summary>0 if two ligands have one colour. Otherwise 1 or 2, by the parity of the ligands in order of colour.</summary>
    private static ulong Handedness(in StereoUnit unit, ulong[] colours)
    {
        int inversions = 0;
        for (int slot = 1; slot < StereoUnit.Ligands; slot++)
        {
            for (int earlier = unit.StartOfSide(slot); earlier < slot; earlier++)
                inversions += ColourOf(unit[earlier], colours) > ColourOf(unit[slot], colours) ? 1 : 0;
        }

        return TiedLigand(unit, colours) >= 0 ? 0UL : int.IsOddInteger(inversions) ? 1UL : 2UL;
    }

    /// <summary>Refines until no colour splits, and returns a hash of all the colours that ignores their order.</summary>
    private ulong Refine(ulong[] colours, StereoUnit[] units)
    {
        int classes = CountClasses(colours);
        do
            Step(colours, units);
        while (classes != (classes = CountClasses(colours)) && !IsExhausted);
        ulong sum = 0;
        foreach (ulong colour in colours)
            sum += colour;
        return sum;
    }

    private void Step(ulong[] colours, ReadOnlySpan<StereoUnit> units)
    {
        work += colours.Length + (2L * bondColours.Length);
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            ulong around = 0;
            foreach (var (other, bond) in skeleton.Links(vertex))
                around += Hashing.Mix(Hashing.Mix(colours[other] + bondColours[bond]));
            scratch[vertex] = around;
        }

        foreach (ref readonly var unit in units)
        {
            ulong mark = Colours.Combine(Handedness(unit, colours), unit.IsBond ? Chosen : unit.Group);
            scratch[unit.Atom] += mark;
            if (unit.IsBond)
                scratch[unit.Partner] += mark;
        }

        for (int vertex = 0; vertex < colours.Length; vertex++)
            colours[vertex] = Colours.Combine(colours[vertex], scratch[vertex]);
    }

    private int CountClasses(ulong[] colours)
    {
        work += 4L * colours.Length;
        colours.CopyTo(scratch, 0);
        Array.Sort(scratch);
        int classes = 1;
        for (int index = 1; index < scratch.Length; index++)
            classes += scratch[index] != scratch[index - 1] ? 1 : 0;
        return classes;
    }
}
