using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Makes a molecule or a pattern of a <see cref="Drawing"/>, as its role asks. Each feature that could change the hits is
/// either applied or named in a warning.
/// </summary>
internal static class DrawingReader
{
    private const string OnlyInSubstructures = "only in a subgraph query or a stored pattern";

    /// <returns>Null for a query that means no more than it does as a record.</returns>
    public static Structure? Read(Drawing drawing, Perceiver perceiver)
    {
        var draft = drawing.Draft;
        var (hasUnknownAtoms, hasRadicals, hasAromaticBonds) = Survey(draft);
        bool hasMoreToSay = hasRadicals || (hasAromaticBonds && drawing.IsMolfile)
            || drawing.Valences.Count + drawing.Labels.Count + drawing.Faults.Count > 0;
        if (drawing.Role == Role.Query && !IsGeneric(drawing, hasUnknownAtoms) && !hasMoreToSay && !drawing.IsSmarts)
            return null;

        RefuseMissingLists(drawing);
        bool isSubstructure = drawing.Role != Role.Record || drawing.IsPattern || drawing.IsSmarts;
        if (drawing.Labels.Count > 0)
            AtomLabels.Apply(drawing, isSubstructure);
        if (isSubstructure && (hasRadicals || drawing.Valences.Count > 0))
            draft.WarnOnce("radicals and stated valences are not matched: they only settle an atom's hydrogens");
        if (drawing.Faults.Count > 0 && isSubstructure && drawing.Role != Role.StoredPattern)
            throw drawing.Faults[0];

        // Labels can have added unknown atoms, or replaced them.
        if (drawing.IsPattern || drawing.IsSmarts || (isSubstructure && IsGeneric(drawing, Survey(draft).HasUnknownAtoms)))
            return new DrawingCompiler(drawing, perceiver).Compile(Sketch.Of(draft));

        var sketch = hasAromaticBonds && drawing.IsMolfile ? Sketch.Of(draft) : null;
        perceiver.FindRings();
        return sketch is not null && HasAromaticChain(draft)
            ? new DrawingCompiler(drawing, perceiver).Compile(sketch)
            : ToMolecule(drawing, perceiver);
    }

    /// <summary>The words for a feature that was left out.</summary>
    public static string Describe(GraphSieveException fault) =>
        $"{(fault.Line > 0 ? $"line {fault.Line}: " : "")}{fault.Message}; this feature is left out";

    /// <summary>Whether the drawing, as a substructure, asks for something else than its molecule does.</summary>
    private static bool IsGeneric(Drawing drawing, bool hasUnknownAtoms) =>
        hasUnknownAtoms || drawing.Atoms.Count + drawing.LinkNodes.Count + drawing.Attachments.Count > 0;

    private static Structure ToMolecule(Drawing drawing, Perceiver perceiver)
    {
        var draft = drawing.Draft;
        if (drawing.Atoms.Count > 0 && drawing.Atoms.Values.Any(atom => atom.Hydrogens != 0))
            draft.Warn($"hydrogen count fields are applied {OnlyInSubstructures}");
        if (drawing.LinkNodes.Count > 0)
            draft.Warn($"link nodes are expanded {OnlyInSubstructures}: a molecule keeps the atoms and bonds as drawn");
        if (drawing.Attachments.Count > 0)
            draft.Warn($"variable attachments are expanded {OnlyInSubstructures}: a molecule keeps a bond to an unknown atom");
        string[] unapplied = drawing.Faults.Count > 0 ? [.. drawing.Faults.Select(Describe).Distinct()] : [];
        foreach (string warning in unapplied.Take(5))
            draft.Warn(warning);

        drawing.ApplyValences();
        var missing = !drawing.IsMolfile ? MissingHydrogens.Refuse
            : drawing.Role == Role.Record ? MissingHydrogens.AddAndWarn : MissingHydrogens.Add;
        var molecule = perceiver.Finish(missing: missing);
        return unapplied.Length > 0 ? molecule with { Unapplied = unapplied } : molecule;
    }

    private static (bool HasUnknownAtoms, bool HasRadicals, bool HasAromaticBonds) Survey(Draft draft)
    {
        bool unknown = false, radical = false, aromatic = false;
        foreach (ref var atom in draft.Atoms)
            (unknown, radical) = (unknown || atom.Element == Elements.Unknown, radical || atom.Radicals > 0);
        foreach (ref var bond in draft.Bonds)
            aromatic |= bond.Aromatic;
        return (unknown, radical, aromatic);
    }

    private static void RefuseMissingLists(Drawing drawing)
    {
        foreach (var atom in drawing.Atoms.Count > 0 ? drawing.Draft.Atoms : [])
        {
            if (drawing.Atoms.GetValueOrDefault(atom.Number) is { AwaitsList: true })
                throw drawing.Draft.Error(atom.Place, $"atom {atom.Number} stands for a list of elements, but no list is given");
        }
    }

    /// <summary>An aromatic bond that is in no ring and joins no two rings can only be part of a query.</summary>
    private static bool HasAromaticChain(Draft draft)
    {
        foreach (ref var bond in draft.Bonds)
        {
            if (bond.Aromatic && (draft.Atoms[bond.A].RingBonds == 0 || draft.Atoms[bond.B].RingBonds == 0))
                return true;
        }

        return false;
    }
}
