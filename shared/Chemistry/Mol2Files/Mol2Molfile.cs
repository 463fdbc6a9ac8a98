using static System.FormattableString;

namespace GraphSieve.Chemistry;

/// <summary>Writes a mol2 molecule as a V3000 molfile, which has room for any count, atom number and coordinate.</summary>
internal static class Mol2Molfile
{
    /// <summary>The lines, each with the line of the mol2 text that it comes from, or 0.</summary>
    public static List<(string Text, int Origin)> Write(Mol2Table table)
    {
        var draft = table.Draft;
        string dimensions = table.Atoms.Exists(atom => atom.Z != 0) ? "3D" : "2D";
        List<(string, int)> lines =
            [(table.Name, 0), ($"  GraphSie          {dimensions}", 0), ("", 0), ("  0  0  0  0  0  0  0  0  0  0999 V3000", 0)];
        Add("BEGIN CTAB");
        Add(Invariant($"COUNTS {draft.AtomCount} {draft.BondCount} 0 0 0"));
        Add("BEGIN ATOM");
        for (int index = 0; index < draft.AtomCount; index++)
        {
            var (atom, (_, symbol, x, y, z)) = (draft.Atoms[index], table.Atoms[index]);
            string charge = atom.Charge == 0 ? "" : Invariant($" CHG={atom.Charge}");
            Add(Invariant($"{atom.Number} {symbol} {x:0.0000} {y:0.0000} {z:0.0000} 0{charge}"), atom.Place);
        }

        Add("END ATOM");
        if (draft.BondCount > 0)
        {
            Add("BEGIN BOND");
            foreach (var bond in draft.Bonds)
            {
                var (a, b) = (draft.Atoms[bond.A].Number, draft.Atoms[bond.B].Number);
                Add(Invariant($"{bond.Number + 1} {bond.Order} {a} {b}"), bond.Place);
            }

            Add("END BOND");
        }

        Add("END CTAB");
        lines.Add(("M  END", 0));
        return lines;

        void Add(string entry, int origin = 0) => lines.Add(($"M  V30 {entry}", origin));
    }
}
