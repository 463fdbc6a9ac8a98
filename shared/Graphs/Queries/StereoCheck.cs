using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GraphSieve.Graphs;

/// <summary>Gives the stereo units of a graph that is being searched. Any thread may call it.</summary>
public delegate ReadOnlySpan<StereoUnit> StereoLookup(in GraphView graph);

/// <summary>Each centre and double bond that the query specifies maps onto one that is specified alike.</summary>
/// <param name="wanted">The units of the query.</param>
/// <param name="isExact">Whether the graph may specify nothing that the query leaves open.</param>
public sealed class StereoCheck(StereoUnit[] wanted, bool isExact, StereoLookup lookup) : IMappingCheck
{
    private readonly StereoUnit[] wanted = wanted;
    private readonly bool isExact = isExact;
    private readonly StereoLookup lookup = lookup;
    private readonly int centresNeeded = wanted.Count(unit => !unit.IsBond && !IsOptional(unit, isExact));
    private readonly int bondsNeeded = wanted.Count(unit => unit.IsBond && !IsOptional(unit, isExact));

    public IEnumerable<int[]> Scopes => wanted.Select(unit =>
        Array.FindAll([unit.Atom, unit.Partner, unit.First, unit.Second, unit.Third, unit.Fourth], vertex => vertex >= 0));

    public bool IsCheap { get; init; }

    /// <summary>False if the numbers of a graph's units rule out every mapping.</summary>
    public bool Admits(ReadOnlySpan<StereoUnit> units)
    {
        if (units.Length < centresNeeded + bondsNeeded)
            return false;
        if (bondsNeeded == 0 && !isExact)
            return true;
        int bonds = 0;
        foreach (ref readonly var unit in units)
            bonds += unit.IsBond ? 1 : 0;
        return bonds >= bondsNeeded && units.Length - bonds >= centresNeeded && CountToCover(units) <= wanted.Length;
    }

    public IMappingChecker NewChecker() => new Checker(this);

    private static bool IsOptional(in StereoUnit unit, bool isExact) => unit.MayBeOpen || (isExact && unit.IsImplied);

    /// <summary>Whether the mapping gives a unit the other configuration. Null while its ligands do not settle that.</summary>
    private static bool? IsInverted(in StereoUnit unit, in StereoUnit image, ReadOnlySpan<int> images)
    {
        if (IsUnmapped(unit.First, images) || IsUnmapped(unit.Second, images)
            || IsUnmapped(unit.Third, images) || IsUnmapped(unit.Fourth, images))
            return null;

        // Each of these has a bit for the slot of the image's ligand that one of the unit's own maps to, or none.
        var ligands = Vector128.Create(image.First, image.Second, image.Third, image.Fourth);
        var (near, far) = unit.IsBond ? (0b0011u, 0b1100u) : (0b1111u, 0b1111u);
        uint first = SlotOf(unit.First, ligands, near, images), second = SlotOf(unit.Second, ligands, near, images);
        uint third = SlotOf(unit.Third, ligands, far, images), fourth = SlotOf(unit.Fourth, ligands, far, images);

        // A hydrogen or an unnamed ligand stands for whichever substituent is left over.
        uint free = ~(first | second | third | fourth);
        if (!Settle(ref first, free & near) || !Settle(ref second, free & near)
            || !Settle(ref third, free & far) || !Settle(ref fourth, free & far))
            return null;
        return first > second ^ first > third ^ first > fourth ^ second > third ^ second > fourth ^ third > fourth;

        static bool IsUnmapped(int ligand, ReadOnlySpan<int> images) => ligand >= 0 && images[ligand] < 0;

        static bool Settle(ref uint slot, uint free) => slot != 0 || uint.IsPow2(slot = free);
    }

    /// <summary>The bit of the last of some slots that holds the image of a ligand, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SlotOf(int ligand, Vector128<int> ligands, uint slots, ReadOnlySpan<int> images)
    {
        slots &= Vector128.Equals(ligands, Vector128.Create(ligand >= 0 ? images[ligand] : ligand)).ExtractMostSignificantBits();
        return slots & (1u << BitOperations.Log2(slots));
    }

    /// <summary>How many of a graph's units must be images of the query's.</summary>
    private int CountToCover(ReadOnlySpan<StereoUnit> units)
    {
        int count = 0;
        foreach (ref readonly var unit in isExact ? units : [])
            count += unit.IsImplied ? 0 : 1;
        return count;
    }

    private sealed class Checker(StereoCheck check) : IMappingChecker
    {
        private readonly int queryGroups = check.wanted.Select(unit => (int)unit.Group).DefaultIfEmpty().Max();
        private readonly GroupInversions inversions = new();
        private StereoUnit[] units = [];

        // For each vertex, the index of its unit, or -1.
        private int[] centreAt = [], bondAt = [];
        private int graphGroups, toCover;

        public bool Load(in GraphView graph)
        {
            var found = check.lookup(graph);
            if (!check.Admits(found))
                return false;
            if (units.Length < found.Length)
                units = new StereoUnit[2 * found.Length];
            if (centreAt.Length < graph.VertexCount)
                (centreAt, bondAt) = (new int[2 * graph.VertexCount], new int[2 * graph.VertexCount]);
            found.CopyTo(units);
            centreAt.AsSpan(0, graph.VertexCount).Fill(-1);
            bondAt.AsSpan(0, graph.VertexCount).Fill(-1);
            (graphGroups, toCover) = (0, check.CountToCover(found));
            for (int index = 0; index < found.Length; index++)
            {
                ref readonly var unit = ref found[index];
                graphGroups = Math.Max(graphGroups, unit.Group);
                if (unit.IsBond)
                    bondAt[unit.Atom] = bondAt[unit.Partner] = index;
                else
                    centreAt[unit.Atom] = index;
            }

            return true;
        }

        public bool AllowsPair(int vertex, int image)
        {
            foreach (ref readonly var unit in check.wanted.AsSpan())
            {
                if (unit.Atom == vertex)
                    return (unit.IsBond ? bondAt : centreAt)[image] >= 0 || IsOptional(unit, check.isExact);
            }

            return true;
        }

        public bool Allows(ReadOnlySpan<int> images)
        {
            inversions.Reset(1 + queryGroups + graphGroups);
            int mayCover = 0;
            foreach (ref readonly var unit in check.wanted.AsSpan())
            {
                int atom = images[unit.Atom], partner = unit.IsBond ? images[unit.Partner] : atom;
                if (atom < 0 || (partner < 0 && bondAt[atom] >= 0))
                {
                    mayCover++;
                    continue;
                }

                int index = !unit.IsBond ? centreAt[atom]
                    : partner >= 0 && bondAt[atom] == bondAt[partner] ? bondAt[atom] : -1;
                if (index < 0 && !IsOptional(unit, check.isExact))
                    return false;
                if (index < 0)
                    continue;
                var image = units[index].Atom == atom ? units[index] : units[index].Reversed;
                mayCover += image.IsImplied ? 0 : 1;

                // Programs write the marks of a cage in ways that no real molecule has, and they say nothing of its identity.
                if (check.isExact && unit.IsImplied && image.IsImplied)
                    continue;
                if (IsInverted(unit, image, images) is { } inverted
                    && !inversions.Relate(unit.Group, image.Group == 0 ? 0 : queryGroups + image.Group, inverted))
                    return false;
            }

            return mayCover >= toCover;
        }
    }
}
