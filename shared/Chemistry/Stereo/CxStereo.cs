using System.Globalization;
using System.Text.RegularExpressions;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>The stereo features of a CXSMILES suffix: groups, wavy bonds, and cis or trans bonds in rings.</summary>
internal static partial class CxStereo
{
    /// <param name="draft">The atoms and bonds before the suffix, connected.</param>
    /// <param name="marks">The marks before the suffix.</param>
    public static void Apply(string suffix, Draft draft, StereoMarks marks)
    {
        Dictionary<string, ushort> groups = [];
        Dictionary<int, ushort> groupByAtom = [];
        HashSet<int> wavyAtoms = [], openEnds = [];
        HashSet<int> centres = [.. marks.Units.Where(unit => !unit.IsBond).Select(unit => unit.Atom)];
        HashSet<int> markedEnds = [.. marks.Units.Where(unit => unit.IsBond).Select(unit => unit.Atom)];
        foreach (var feature in Feature().Matches(LabelsOrCoordinates().Replace(suffix, "")).AsEnumerable())
        {
            string name = feature.Groups["name"].Value;
            foreach (int index in feature.Groups["index"].Captures
                .Select(digits => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)))
            {
                bool isDoubleBond = index < draft.BondCount && draft.Bonds[index].Order == 2;
                switch (name)
                {
                    case "w":
                        wavyAtoms.Add(index);
                        break;
                    case "wU" or "wD":
                        marks.HasOtherKinds |= !centres.Contains(index);
                        break;
                    case "ctu" when isDoubleBond:
                        openEnds.Add(draft.Bonds[index].A);
                        break;
                    case "c" or "t" when isDoubleBond && markedEnds.Add(draft.Bonds[index].A):
                        AddDoubleBond(draft, draft.Bonds[index], isCis: name == "c", marks);
                        break;
                    case ['&' or 'o', ..]:
                        groups.TryAdd(name, (ushort)Math.Min(groups.Count + 1, ushort.MaxValue));
                        groupByAtom[index] = groups[name];
                        break;
                }
            }
        }

        marks.Units.RemoveAll(unit =>
            wavyAtoms.Contains(unit.Atom) || (unit.IsBond && (wavyAtoms.Contains(unit.Partner) || openEnds.Contains(unit.Atom))));
        marks.Group(groupByAtom, groups.Where(group => group.Key[0] == 'o').Select(group => group.Value));
    }

    /// <summary>Cis and trans refer to the lowest-numbered neighbour of each end.</summary>
    private static void AddDoubleBond(Draft draft, DraftBond bond, bool isCis, StereoMarks marks)
    {
        if (LigandsOf(bond.A) is [>= 0 and var first, var second, ..] and { Length: <= 3 }
            && LigandsOf(bond.B) is [>= 0 and var third, var fourth, ..] and { Length: <= 3 })
        {
            var unit = new StereoUnit(bond.A, bond.B, first, second, third, fourth);
            marks.Units.Add(isCis ? unit : unit.Inverted);
        }

        int[] LigandsOf(int end) =>
            [.. draft.Links(end).ToArray().Select(link => link.Atom).Except([bond.Other(end)]).Order(), StereoUnit.Unnamed];
    }

    [GeneratedRegex(@"\$[^$]*\$|\([^)]*\)|\{[^}]*\}")]
    private static partial Regex LabelsOrCoordinates();

    /// <summary>A name and its list of atoms or bonds. An atom may be followed by a dot and a bond.</summary>
    [GeneratedRegex(@"[|,](?<name>[&o][0-9]*|w[UD]?|ctu|c|t):(?:,?(?<index>[0-9]{1,9})(?:\.[0-9]+)?)+")]
    private static partial Regex Feature();
}
