using System.Globalization;
using System.Text;

namespace GraphSieve.Chemistry;

/// <summary>Writes a drawing as V2000, or as V3000 if V2000 cannot hold it.</summary>
internal sealed class MolfileWriter(MoleculeDrawing drawing)
{
    private const int MostInV2000 = 999, MostValenceInV2000 = 14, ZeroValenceCode = 15, EntriesPerLine = 8, DativeType = 9;

    /// <summary>In ångströms, as drawing programs have it.</summary>
    private const double BondLength = 1.5;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder text = new();
    private readonly Draft draft = drawing.Stereo.Draft;
    private readonly Stereoisomer molecule = drawing.Stereo.Molecule;

    /// <summary>Tells a reader that the centres are absolute, and not only relative to each other.</summary>
    private int ChiralFlag => Array.Exists(molecule.Units, unit => !unit.IsBond && unit.Group == 0) ? 1 : 0;

    public string Write()
    {
        text.Append("\n  GraphSie          2D\n\n");
        if (FitsV2000())
            WriteV2000();
        else
            WriteV3000();
        return text.Append("M  END\n").ToString();
    }

    /// <summary>The valence to state, if a reader would otherwise add other hydrogens.</summary>
    private static int? StatedValence(in DraftAtom atom) => KekuleForm.HydrogensAreImplied(atom) ? null : atom.Valence;

    private static int TypeOf(in DraftBond bond) =>
        bond.Dative ? DativeType : bond.Order <= 3 ? bond.Order : throw KekuleForm.NoMolecule("a molfile has no quadruple bond");

    /// <summary>Rounded first, so that no zero is written with a sign.</summary>
    private (double X, double Y) PointOf(int atom) => (
        Math.Round(BondLength * drawing.Points[atom].Real, 4) + 0.0,
        Math.Round(BondLength * drawing.Points[atom].Imaginary, 4) + 0.0);

    private bool FitsV2000()
    {
        bool fits = draft.AtomCount <= MostInV2000 && draft.BondCount <= MostInV2000 && molecule.MaxGroup == 0;
        foreach (var atom in draft.Atoms)
            fits &= (StatedValence(atom) ?? 0) <= MostValenceInV2000;
        foreach (var bond in draft.Bonds)
            fits &= !bond.Dative;
        return fits;
    }

    private void WriteV2000()
    {
        text.Append(Invariant, $"{draft.AtomCount,3}{draft.BondCount,3}  0  0{ChiralFlag,3}  0  0  0  0  0999 V2000\n");
        for (int index = 0; index < draft.AtomCount; index++)
        {
            var (atom, (x, y)) = (draft.Atoms[index], PointOf(index));
            int valence = StatedValence(atom) switch { null => 0, 0 => ZeroValenceCode, int stated => stated };
            text.Append(Invariant, $"{x,10:F4}{y,10:F4}    0.0000 {Elements.Symbol(atom.Element),-3} 0  0  0  0  0{valence,3}");
            text.Append("  0  0  0  0  0  0\n");
        }

        foreach (var bond in draft.Bonds)
        {
            int style = drawing.Styles[bond.Number] switch
            {
                BondStyle.Wedge => 1,
                BondStyle.Hash => 6,
                BondStyle.Either => 3,
                _ => 0,
            };
            text.Append(Invariant, $"{bond.A + 1,3}{bond.B + 1,3}{TypeOf(bond),3}{style,3}\n");
        }

        WriteProperty("CHG", atom => atom.Charge);
        WriteProperty("ISO", atom => atom.Isotope);
    }

    private void WriteProperty(string name, Func<DraftAtom, int> value)
    {
        var having = Enumerable.Range(0, draft.AtomCount).Where(atom => value(draft.Atoms[atom]) != 0);
        foreach (int[] atoms in having.Chunk(EntriesPerLine))
        {
            text.Append(Invariant, $"M  {name}{atoms.Length,3}");
            foreach (int atom in atoms)
                text.Append(Invariant, $"{atom + 1,4}{value(draft.Atoms[atom]),4}");
            text.Append('\n');
        }
    }

    private void WriteV3000()
    {
        text.Append("  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\n");
        text.Append(Invariant, $"M  V30 COUNTS {draft.AtomCount} {draft.BondCount} 0 0 {ChiralFlag}\nM  V30 BEGIN ATOM\n");
        for (int index = 0; index < draft.AtomCount; index++)
        {
            var (atom, (x, y)) = (draft.Atoms[index], PointOf(index));
            text.Append(Invariant, $"M  V30 {index + 1} {Elements.Symbol(atom.Element)} {x:F4} {y:F4} 0 0");
            WriteOption("CHG", atom.Charge);
            WriteOption("MASS", atom.Isotope);
            WriteOption("VAL", StatedValence(atom) switch { null => 0, 0 => -1, int stated => stated });
            text.Append('\n');
        }

        text.Append("M  V30 END ATOM\n");
        if (draft.BondCount > 0)
        {
            text.Append("M  V30 BEGIN BOND\n");
            foreach (var bond in draft.Bonds)
            {
                text.Append(Invariant, $"M  V30 {bond.Number + 1} {TypeOf(bond)} {bond.A + 1} {bond.B + 1}");
                var style = drawing.Styles[bond.Number];
                WriteOption("CFG", style switch { BondStyle.Wedge => 1, BondStyle.Either => 2, BondStyle.Hash => 3, _ => 0 });
                text.Append('\n');
            }

            text.Append("M  V30 END BOND\n");
        }

        if (molecule.MaxGroup > 0)
            WriteGroups();
        text.Append("M  V30 END CTAB\n");
    }

    private void WriteGroups()
    {
        text.Append("M  V30 BEGIN COLLECTION\n");
        int racemic = 0, relative = 0;
        foreach (var group in molecule.Units.Where(unit => !unit.IsBond).GroupBy(unit => unit.Group, unit => unit.Atom + 1))
        {
            string name = group.Key == 0 ? "ABS" : molecule.IsRelative(group.Key) ? $"REL{++relative}" : $"RAC{++racemic}";

            // A line has at most 80 characters, and a hyphen continues it.
            var lines = group.Chunk(EntriesPerLine).Select(atoms => string.Join(' ', atoms));
            text.Append(Invariant, $"M  V30 MDLV30/STE{name} ATOMS=({group.Count()} {string.Join(" -\nM  V30 ", lines)})\n");
        }

        text.Append("M  V30 END COLLECTION\n");
    }

    private void WriteOption(string name, int value)
    {
        if (value != 0)
            text.Append(Invariant, $" {name}={value}");
    }
}
