using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Describes a molecule's centres and double bonds by the ranks of their atoms alone. A racemic or relative group and its mirror
/// image get the same description.
/// </summary>
internal sealed class Configurations(Stereoisomer molecule)
{
    private readonly ulong[] hashes = new ulong[molecule.Units.Length];

    // For each group, the hash of its centres as they are, and inverted.
    private readonly (ulong Plain, ulong Mirrored)[] groups = new (ulong, ulong)[molecule.MaxGroup + 1];

    public StereoUnit[] Units { get; } = molecule.Units;

    public ulong Hash(ReadOnlySpan<int> ranks)
    {
        ulong sum = 0;
        foreach (ulong hash in UnitHashes(ranks))
            sum += hash;
        return sum;
    }

    /// <summary>One hash for each unit. The next call overwrites them.</summary>
    public ReadOnlySpan<ulong> UnitHashes(ReadOnlySpan<int> ranks)
    {
        Array.Clear(groups);
        for (int index = 0; index < Units.Length; index++)
        {
            ref readonly var unit = ref Units[index];
            hashes[index] = HashOf(unit, ranks);
            if (unit.Group > 0)
            {
                groups[unit.Group].Plain += hashes[index];
                groups[unit.Group].Mirrored += HashOf(unit.Inverted, ranks);
            }
        }

        for (int index = 0; groups.Length > 1 && index < Units.Length; index++)
        {
            if (Units[index].Group is not (> 0 and var group))
                continue;
            var (plain, mirrored) = groups[group];
            ulong inverted = HashOf(Units[index].Inverted, ranks);
            ulong own = plain < mirrored ? hashes[index] : plain > mirrored ? inverted : hashes[index] + inverted;
            hashes[index] = Colours.Combine(own, Math.Min(plain, mirrored) + (molecule.IsRelative(group) ? 1UL : 0));
        }

        return hashes;
    }

    private static ulong HashOf(in StereoUnit unit, ReadOnlySpan<int> ranks)
    {
        int own = ranks[unit.Atom], other = unit.IsBond ? ranks[unit.Partner] : -1;
        return Colours.Combine(((ulong)Math.Max(own, other) << 32) + (ulong)(Math.Min(own, other) + 1), Parity(unit, ranks));
    }

    /// <summary>0 if two ligands have one rank. Otherwise 1 or 2, by the parity of the ligands in order of rank.</summary>
    private static ulong Parity(in StereoUnit unit, ReadOnlySpan<int> ranks)
    {
        Span<int> ligands = [unit.First, unit.Second, unit.Third, unit.Fourth];
        ulong inversions = 0;
        for (int slot = 0; slot < ligands.Length; slot++)
        {
            ligands[slot] = ligands[slot] >= 0 ? ranks[ligands[slot]] : ligands[slot];
            for (int earlier = unit.StartOfSide(slot); earlier < slot; earlier++)
            {
                if (ligands[earlier] == ligands[slot])
                    return 0;
                inversions += ligands[earlier] > ligands[slot] ? 1UL : 0;
            }
        }

        return 1 + (inversions % 2);
    }
}
