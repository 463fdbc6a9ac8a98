using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Compiles a drawing to a query with an alternative for each of its forms. Each form is first perceived as a molecule, with
/// unknown atoms and single bonds in place of query atoms and bonds, so that a Kekulé ring asks for aromatic bonds.
/// </summary>
internal sealed class DrawingCompiler(Drawing drawing, Perceiver perceiver)
{
    private const int MaxAtomsInAll = 200_000;

    private readonly Draft draft = drawing.Draft;
    private readonly Enumeration enumeration = new(drawing);

    // Those of the first form. Later forms would only repeat them, or warn of a valence that the user never drew.
    private string[]? warnings;

    // Repeats of a link node get numbers that are not in the text, and so stay out of mappings.
    private long unusedNumber;

    public Structure Compile(Sketch drawn)
    {
        unusedNumber = drawn.Atoms.Max(atom => atom.Number) + 1L;
        if (drawing.Role == Role.Query && !drawing.IsSmarts)
            NoteWhatNarrows(drawn);
        QueryGraph query;
        try
        {
            query = CompileAll(drawn);
        }
        catch (GraphSieveException fault) when (drawing.Role == Role.StoredPattern)
        {
            drawing.Faults.Add(fault);
            enumeration.HydrogenSites.Clear();
            draft.Clear(drawing.IsMolfile);
            query = Forms(drawn, asDrawnOnly: true).First();
        }

        string[] unapplied = [.. drawing.Faults.Select(DrawingReader.Describe).Distinct()];
        return new Structure(query.Graph)
        {
            Pattern = query,
            HasStereo = draft.HasStereo,
            Warnings = [.. warnings!, .. unapplied],
            Unapplied = unapplied,
        };
    }

    private QueryGraph CompileAll(Sketch drawn)
    {
        List<QueryGraph> alternatives = [];
        int atoms = 0;
        foreach (var form in enumeration.Of(drawn).SelectMany(sketch => Forms(sketch, drawing.IsSmarts)))
        {
            alternatives.Add(form);
            if (alternatives.Count > Enumeration.MaxAlternatives || (atoms += form.Vertices.Length) > MaxAtomsInAll)
                throw Enumeration.TooMany();
        }

        return alternatives.Count > 0
            ? QueryGraph.AnyOf(alternatives)
            : throw draft.Error(drawing.Attachments[0].Place, "a variable attachment has no atom that it could end on");
    }

    /// <summary>Names what can make a query find less than its author expects.</summary>
    private void NoteWhatNarrows(Sketch drawn)
    {
        HashSet<int> placeholders = [.. drawing.Attachments.Select(attachment => attachment.Placeholder)];
        if (drawn.Atoms.Exists(atom => atom.Element == Elements.Unknown && !placeholders.Contains(atom.Number)
            && drawing.Atoms.GetValueOrDefault(atom.Number)?.Accepted is null))
            draft.WarnOnce("R groups and '*' match any atom but an implicit hydrogen; the symbol AH matches that too");
        if (!drawing.IsPattern && drawing.Atoms.Values.Any(atom => atom.Hydrogens != 0))
            draft.WarnOnce("the hydrogen count fields of the query's atoms are applied");
    }

    /// <summary>One query for each way in which the sketch's rings can be aromatic or not.</summary>
    private IEnumerable<QueryGraph> Forms(Sketch sketch, bool asDrawnOnly)
    {
        sketch.CopyTo(draft);
        perceiver.FindRings(isExact: number => drawing.Bonds.GetValueOrDefault(number).Kinds is null);
        drawing.ApplyValences();
        var written = new bool[draft.BondCount];
        for (int index = 0; index < written.Length; index++)
        {
            written[index] = draft.Bonds[index].Aromatic;
            draft.Bonds[index].Aromatic &= draft.Bonds[index].InRing;
        }

        var molecule = perceiver.Finish(isQuery: true, MissingHydrogens.Add).Graph;
        warnings ??= [.. draft.Warnings];
        AtomTest[] tests = [.. molecule.Atoms!.Select((atom, index) => TestOf(draft.Atoms[index], atom))];
        var rings = new UncertainRings(draft, perceiver.Rings, tests, [.. written.Select(QueryKindsOf)], written);
        return (asDrawnOnly ? [rings.AsPerceived()] : rings.Readings()).Select(kinds => Build(tests, kinds));
    }

    private AtomTest TestOf(in DraftAtom drawn, Atom atom)
    {
        var query = drawing.Atoms.GetValueOrDefault(drawn.Number);

        // RDKit saves the number of an R group as a mass number.
        bool isRGroup = drawn.Element == Elements.Unknown && query?.Accepted is null;
        return AtomLogic.All(
            query?.Accepted ?? (isRGroup ? AtomLogic.True : AtomLogic.Is(drawn.Element)),

            // Another alternative has the hydrogen, as a count that includes hydrogen vertices.
            enumeration.HydrogenSites.Contains(drawn.Number) && atom.Degree <= 1
                ? AtomLogic.Not(AtomLogic.Is(Elements.Hydrogen))
                : AtomLogic.True,
            AtomLogic.AtLeast(AtomProperty.TotalHydrogens, atom.DrawnHydrogens),
            atom.Charge == 0 ? AtomLogic.True : AtomLogic.Exactly(AtomProperty.Charge, atom.Charge),
            atom.Isotope == 0 || isRGroup ? AtomLogic.True : AtomLogic.Exactly(AtomProperty.Isotope, atom.Isotope),
            query?.Demands(atom) ?? AtomLogic.True);
    }

    /// <summary>What a perceived bond accepts, or null if that is just its order.</summary>
    private BondKinds? QueryKindsOf(bool writtenAromatic, int index)
    {
        var bond = draft.Bonds[index];
        if (!writtenAromatic || !drawing.IsMolfile)
            return drawing.Bonds.GetValueOrDefault(bond.Number).Kinds;

        // In a ring or between two, the bond also matches what it would be in a molecule that is drawn alike.
        bool couldBeInMolecule = draft.Atoms[bond.A].RingBonds > 0 && draft.Atoms[bond.B].RingBonds > 0;
        return BondKinds.Aromatic | (couldBeInMolecule ? EdgeTests.KindsOf(BondLabels.Of(bond)) : BondKinds.None);
    }

    private QueryGraph Build(AtomTest[] tests, BondKinds[] kinds)
    {
        var pattern = new PatternBuilder();
        for (int index = 0; index < tests.Length; index++)
        {
            var atom = draft.Atoms[index];
            pattern.AddAtom(
                tests[index], atom.IsRepeat ? unusedNumber++ : atom.Number,
                drawing.Atoms.GetValueOrDefault(atom.Number)?.Group ?? ComponentGroups.None);
        }

        for (int index = 0; index < kinds.Length; index++)
        {
            var bond = draft.Bonds[index];
            var topology = drawing.Bonds.TryGetValue(bond.Number, out var query) ? query.Topology : BondKinds.Any;
            pattern.AddBond(bond.A, bond.B, kinds[index] & topology);
        }

        pattern.MergeHydrogens(keepFirst: false);
        return pattern.Build();
    }
}
