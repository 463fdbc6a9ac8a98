using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// What a text says about stereo, by its own atom numbers. The marks are read apart from the molecule, and only for a search
/// that matches stereo. They are then placed on a graph of the text, which may be one that an earlier release stored.
/// </summary>
public sealed class StereoMarks
{
    internal static readonly StereoMarks None = new();

    private HashSet<int>? relativeGroups;

    internal StereoMarks()
    {
    }

    public bool IsEmpty => Units.Count == 0;

    /// <summary>Every mark, whether or not it is on a stereo centre. Atoms go by their numbers in the text.</summary>
    internal List<StereoUnit> Units { get; } = [];

    internal bool IsSmarts { get; init; }

    /// <summary>Whether the centres come from 3D coordinates, which give one to every atom that is not flat.</summary>
    internal bool IsFrom3D { get; init; }

    /// <summary>Whether an allene, a cumulene, an axis or a metal centre is marked.</summary>
    internal bool HasOtherKinds { get; set; }

    /// <summary>Whether SMARTS has a mark that is negated, in a recursive pattern, or in only some alternatives.</summary>
    internal bool HasConditionalMarks { get; set; }

    /// <summary>Reads a text that has been accepted as a molecule or a pattern. Any thread may call it.</summary>
    public static StereoMarks Read(string text, Notation notation) => notation switch
    {
        Notation.Molfile => ConnectionTable.ReadStereo(text.Split('\n')),
        Notation.Smiles or Notation.Smarts when text.AsSpan().ContainsAny(@"@/\|") =>
            LineStereo.OfThisThread.Read(text, notation == Notation.Smarts),
        _ => None,
    };

    /// <summary>The marks that are on true centres and double bonds of a molecule, by its vertices.</summary>
    public StereoUnit[] On(LabelledGraph molecule) => On(molecule, null);

    /// <summary>Like <see cref="On(LabelledGraph)"/>, for one alternative of a query.</summary>
    public StereoUnit[] On(QueryGraph query) => On(query.Graph, query.IsPattern ? query.Vertices : null);

    /// <summary>What the user should know about the marks that are not matched.</summary>
    /// <param name="units">What <see cref="On(QueryGraph)"/> gave for the graph.</param>
    public IEnumerable<string> Notes(LabelledGraph graph, StereoUnit[] units)
    {
        if (HasOtherKinds)
            yield return "the stereo of allenes, cumulenes, atropisomers and metal centres is not matched";
        if (HasConditionalMarks)
            yield return "a stereo mark is not matched if it is negated, in a recursive pattern, or in only some alternatives";
        var idle = Units.Where(unit => !unit.IsBond && !IsFrom3D).Select(unit => (long)unit.Atom)
            .Except(units.Where(unit => !unit.IsBond).Select(unit => graph.Number(unit.Atom)));
        foreach (long number in idle.Take(3))
            yield return $"atom {number} is no stereo centre, so its mark counts for nothing";
    }

    /// <summary>Puts the centres at these atoms into a racemic or relative group.</summary>
    /// <param name="relative">The numbers of the groups that are relative.</param>
    internal void Group(Dictionary<int, ushort> groupByAtom, IEnumerable<ushort> relative)
    {
        relativeGroups = groupByAtom.Count > 0 ? [.. relative] : null;
        for (int index = 0; groupByAtom.Count > 0 && index < Units.Count; index++)
        {
            if (!Units[index].IsBond)
                Units[index] = Units[index] with { Group = groupByAtom.GetValueOrDefault(Units[index].Atom) };
        }
    }

    internal bool IsRelative(int group) => relativeGroups?.Contains(group) == true;

    private StereoUnit[] On(LabelledGraph graph, VertexTest[]? tests)
    {
        if (IsEmpty)
            return [];
        var skeleton = new Skeleton(graph);
        var units = new StereoSites(skeleton, this).Place();

        // In SMARTS, atoms that are written alike can match different ones, so a mark between them still asks for a centre.
        if (!IsSmarts && units.Count > 0)
            new StereoSymmetry(skeleton, tests).Prune(units, IsFrom3D);
        return [.. units];
    }
}
