namespace GraphSieve.Graphs;

/// <summary>
/// A tetrahedral centre or a double bond whose configuration is specified, as the order of its four ligands. Seen from a
/// centre's first ligand, the other three run anticlockwise. A double bond has the two ligands of <paramref name="Atom"/> and
/// then those of <paramref name="Partner"/>, and the first and the third are cis. In both, an odd permutation of the ligands
/// gives the other configuration.
/// </summary>
/// <remarks>
/// A ligand is a vertex, <see cref="Hydrogen"/> or <see cref="Unnamed"/>. The struct has no padding, since caches hold its bytes.
/// </remarks>
/// <param name="Partner">The other end of a double bond, or <see cref="NoPartner"/> for a centre.</param>
public readonly record struct StereoUnit(int Atom, int Partner, int First, int Second, int Third, int Fourth)
{
    public const int Ligands = 4, NoPartner = -1;

    /// <summary>A hydrogen that is no vertex.</summary>
    public const int Hydrogen = -1;

    /// <summary>A lone pair, or a substituent that a query leaves out.</summary>
    public const int Unnamed = -2;

    /// <summary>The racemic or relative group, from 1, whose centres may all be inverted together. 0 if it is absolute.</summary>
    public ushort Group { get; init; }

    /// <summary>Whether a larger structure may leave the unit open, as with <c>@?</c> in SMARTS.</summary>
    public bool MayBeOpen { get; init; }

    /// <summary>Whether the molecule is the same stereoisomer without the unit, as when a cage forces it.</summary>
    public bool IsImplied { get; init; }

    public bool IsBond => Partner != NoPartner;

    public StereoUnit Inverted => this with { First = Second, Second = First };

    /// <summary>The same double bond, seen from its other end.</summary>
    public StereoUnit Reversed =>
        this with { Atom = Partner, Partner = Atom, First = Third, Second = Fourth, Third = First, Fourth = Second };

    public int this[int slot] => slot switch { 0 => First, 1 => Second, 2 => Third, _ => Fourth };

    public static StereoUnit Centre(int atom, ReadOnlySpan<int> ligands) =>
        new(atom, NoPartner, ligands[0], ligands[1], ligands[2], ligands[3]);

    /// <summary>The end of the slots that belong to the same atom as <paramref name="slot"/>.</summary>
    public int EndOfSide(int slot) => IsBond && slot < 2 ? 2 : Ligands;

    /// <summary>The first of the slots that belong to the same atom as <paramref name="slot"/>.</summary>
    public int StartOfSide(int slot) => IsBond && slot >= 2 ? 2 : 0;
}
