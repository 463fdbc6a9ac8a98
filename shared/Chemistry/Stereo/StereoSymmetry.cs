using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Removes the marks that say nothing. A mark is such if some symmetry of the molecule keeps its atom in place, inverts it, and
/// keeps every other mark. This needs no priority rules, and covers ring stereo and pseudo-asymmetric centres alike.
/// </summary>
/// <param name="tests">For a query, what each vertex accepts. One that accepts several elements is like no other.</param>
internal sealed class StereoSymmetry(Skeleton skeleton, VertexTest[]? tests)
{
    private readonly StereoColouring colouring = new(skeleton);
    private readonly ulong[] colours = InitialColours(skeleton.Graph, tests);

    /// <param name="isFrom3D">Whether nobody chose the marks, so that a larger structure need not have the implied ones.</param>
    public void Prune(List<StereoUnit> units, bool isFrom3D)
    {
        units.RemoveAll(HasTwinLeaves);
        var constitution = colouring.Separate(colours, CollectionsMarshal.AsSpan(units));
        List<StereoUnit> implied = [];
        while (units.FindAll(unit => IsTied(unit) && CanInvert(units, [unit], held: [unit])) is [_, ..] idle)
        {
            // Each of the two cis centres in cis,trans-1,3,5-trimethylcyclohexane is idle only while the other is marked. So a
            // mark goes only if its symmetry moves no other idle one, which also makes the result independent of atom order.
            var removed = idle.Count == 1 ? idle : idle.FindAll(unit => CanInvert(units, [unit], held: idle));
            if (removed.Count == 0)
                break;

            // A mark that was written relative to a cage's bridgeheads still serves a substructure search, as in RDKit.
            if (!isFrom3D && units.FindAll(IsTiedBridgehead) is [_, ..] bridgeheads)
                implied.AddRange(removed.Where(unit => !CanInvert(units, [unit], held: [unit, .. bridgeheads])));
            units.RemoveAll(removed.Contains);
        }

        // The bridgeheads of a small cage can only be inverted together. In adamantane, that gives the same molecule.
        if (units.FindAll(IsTiedBridgehead) is [_, ..] cage && CanInvert(units, cage, held: []))
        {
            units.RemoveAll(cage.Contains);
            implied.AddRange(cage);
        }

        units.AddRange(implied.Select(unit => unit with { IsImplied = true, MayBeOpen = isFrom3D }));

        bool IsTied(StereoUnit unit) => StereoColouring.TiedLigand(unit, constitution) >= 0;

        bool IsTiedBridgehead(StereoUnit unit) => !unit.IsBond && IsTied(unit) && skeleton.IsBridgehead(unit.Atom);
    }

    private static ulong[] InitialColours(LabelledGraph graph, VertexTest[]? tests)
    {
        var colours = new ulong[graph.VertexCount];
        OrderedDictionary<VertexTest, bool>? distinct = null;
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            int kind = Elements.Find(graph.Labels[vertex]);
            if (tests is not null && tests[vertex].Labels.Only is null)
                kind = -2 - vertex;
            else if (tests is not null && graph.Atoms is null)
                (distinct ??= []).TryAdd(tests[vertex], true, out kind);
            var atom = graph.Atoms?[vertex] ?? default;
            colours[vertex] = Colours.Combine(
                (ulong)kind, ((ulong)atom.Isotope << 16) | ((ulong)(byte)atom.Charge << 8) | atom.Hydrogens);
        }

        return colours;
    }

    /// <summary>A quick test for the usual case, such as the two methyls of an isopropyl group.</summary>
    private bool HasTwinLeaves(StereoUnit unit)
    {
        for (int slot = 1; slot < StereoUnit.Ligands; slot++)
        {
            int bearer = unit.StartOfSide(slot) == 0 ? unit.Atom : unit.Partner, leaf = unit[slot];
            for (int earlier = unit.StartOfSide(slot); earlier < slot && leaf >= 0 && skeleton.Degree(leaf) == 1; earlier++)
            {
                if (unit[earlier] is >= 0 and int other && skeleton.Degree(other) == 1 && colours[other] == colours[leaf]
                    && skeleton.BondLabel(other, bearer) == skeleton.BondLabel(leaf, bearer))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Whether inverting some units gives the same molecule, by a symmetry that moves none of the held ones.</summary>
    private bool CanInvert(List<StereoUnit> units, List<StereoUnit> inverted, List<StereoUnit> held)
    {
        if (colouring.IsExhausted)
            return false;
        ulong[] start = [.. colours];
        foreach (int atom in held.SelectMany(unit => new[] { unit.Atom, unit.Partner }).Where(atom => atom >= 0))
            start[atom] = Colours.Combine(start[atom], (ulong)atom);
        return colouring.AreIsomorphic(
            start, [.. units], [.. start], [.. units.Select(unit => inverted.Contains(unit) ? unit.Inverted : unit)]);
    }
}
