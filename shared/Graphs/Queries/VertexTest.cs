namespace GraphSieve.Graphs;

/// <summary>What a query vertex asks of its image. Equal tests accept the same vertices.</summary>
/// <param name="Labels">The accepted labels. Screens rely on it, so it is as narrow as <paramref name="Atom"/> allows.</param>
public sealed record VertexTest(LabelSet Labels, WeightRange? Weight = null, AtomTest? Atom = null)
{
    /// <summary>What an atom of the smaller molecule asks: its element, and any charge, isotope or drawn hydrogens.</summary>
    public static VertexTest ForAtom(string label, Atom atom)
    {
        AtomTest? test = null;
        if (atom.Charge != 0)
            test = AtomTest.Both(test, AtomTest.Equal(AtomProperty.Charge, atom.Charge));
        if (atom.Isotope != 0)
            test = AtomTest.Both(test, AtomTest.Equal(AtomProperty.Isotope, atom.Isotope));
        if (atom.DrawnHydrogens != 0)
            test = AtomTest.Both(test, new AtomTest.InRange(AtomProperty.TotalHydrogens, atom.DrawnHydrogens, int.MaxValue));
        return new VertexTest(LabelSet.Of(label), Atom: test);
    }

    /// <summary>The verdict on a label and its atom, the weight aside. Null if it hangs on the atom's surroundings.</summary>
    public bool? Evaluate(string label, in Atom atom) =>
        !Labels.Contains(label) ? false : Atom is null ? true : Atom.Evaluate(label, atom);
}

/// <summary>What a query edge asks of its image.</summary>
/// <param name="Labels">The accepted labels; of bonds outside rings only, if <paramref name="RingLabels"/> is set.</param>
/// <param name="RingLabels">The accepted labels of ring bonds, where those differ.</param>
public sealed record EdgeTest(LabelSet Labels, WeightRange? Weight = null, LabelSet? RingLabels = null)
{
    /// <summary>Every label that an image can have, in a ring or not.</summary>
    public LabelSet PossibleLabels => RingLabels is null ? Labels : Labels.Union(RingLabels);

    public bool Accepts(string label, bool inRing) => (inRing ? RingLabels ?? Labels : Labels).Contains(label);
}

/// <summary>A closed range of weights. An element with no weight is in no range.</summary>
public readonly record struct WeightRange(double Least, double Most)
{
    public bool Contains(double weight) => weight >= Least && weight <= Most;

    /// <summary>Checks untrusted bounds. A missing one leaves that side open.</summary>
    public static WeightRange Between(double? least, double? most)
    {
        var range = new WeightRange(least ?? double.NegativeInfinity, most ?? double.PositiveInfinity);
        return range.Least <= range.Most
            ? range
            : throw new GraphSieveException(Fault.InvalidArgument, $"no weight lies between {least} and {most}");
    }
}
