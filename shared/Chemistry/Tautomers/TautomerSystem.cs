using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// A part of a molecule whose tautomers are independent of the rest, so that a peptide has a short list for each amide and not
/// one list of all their combinations. The tautomers are found breadth first, as far as they are asked for. One thread owns it.
/// </summary>
/// <remarks>
/// A tautomer is a string with the hydrogen count of each of the <see cref="Vertices"/>. A move takes a hydrogen from an atom
/// with no double bond to an atom with one. A conjugated path joins the two exactly if the result has a Kekulé form.
/// </remarks>
internal sealed class TautomerSystem
{
    /// <summary>The atoms that the tests for Kekulé forms may visit in all, which takes some tenths of a second.</summary>
    private const int MaxSteps = 4_000_000;

    public const int MaxTautomers = 4096;

    private readonly Draft draft = new();
    private readonly BlossomMatching matching;
    private readonly List<CarbonShift> moves = [];
    private readonly List<int> heteroatoms = [];
    private readonly List<string> tautomers = [];

    /// <summary>Whether each placement of hydrogens that was tried has a Kekulé form.</summary>
    private readonly Dictionary<string, bool> tried = [];

    /// <summary>Each atom's hydrogens while it has a double bond, or -1 if it never has one that can move.</summary>
    private readonly int[] unsaturatedCounts;
    private int expanded;

    private TautomerSystem(MobileRegion region, int[] vertices, int[] bonds)
    {
        (Vertices, Bonds, matching, unsaturatedCounts) = (vertices, bonds, new BlossomMatching(draft), new int[vertices.Length]);
        var graph = region.Skeleton.Graph;
        var places = vertices.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        foreach (var (place, vertex) in vertices.Index())
        {
            var atom = graph.Atoms![vertex];
            bool hasDoubleBond = atom.Valence > region.Skeleton.Degree(vertex) + atom.Hydrogens;
            unsaturatedCounts[place] = region.Contains(vertex) ? atom.Hydrogens - (hasDoubleBond ? 0 : 1) : -1;
            draft.AddAtom(Elements.Unknown, vertex, 0);
            if (!region.IsHeteroatomSite(vertex))
                continue;
            heteroatoms.Add(place);
            region.AddCarbonShifts(vertex, moves);
        }

        foreach (int bond in bonds)
            draft.AddBond(places[graph.Edges[bond].A], places[graph.Edges[bond].B], 1, 0);
        draft.Connect();
        moves = moves.ConvertAll(shift =>
            new CarbonShift(places[shift.Carbon], places[shift.Heteroatom], Array.ConvertAll(shift.Path, atom => places[atom])));
        Sites = [.. heteroatoms.Union(moves.Select(move => move.Carbon)).Select(place => vertices[place])];
        tautomers.Add(string.Concat(vertices.Select(vertex => (char)graph.Atoms![vertex].Hydrogens)));
        tried[AsDrawn] = true;
    }

    public int[] Vertices { get; }

    /// <summary>The edges whose labels may differ between its tautomers.</summary>
    public int[] Bonds { get; }

    /// <summary>The vertices whose hydrogen counts may differ.</summary>
    public int[] Sites { get; }

    public string AsDrawn => tautomers[0];

    /// <summary>Whether the work reached its bound, so that there may be tautomers that were not found.</summary>
    public bool IsCutShort => tautomers.Count > MaxTautomers || (long)tried.Count * Vertices.Length > MaxSteps;

    /// <summary>The systems that have a heteroatom to give or take a hydrogen.</summary>
    public static List<TautomerSystem> AllOf(MobileRegion region)
    {
        var (skeleton, graph) = (region.Skeleton, region.Skeleton.Graph);
        var isTaken = new bool[graph.VertexCount];
        List<TautomerSystem> systems = [];
        for (int root = 0; root < isTaken.Length; root++)
        {
            if (isTaken[root] || !region.IsHeteroatomSite(root))
                continue;
            List<int> members = [root], bonds = [];
            isTaken[root] = true;
            for (int next = 0; next < members.Count; next++)
            {
                foreach (var (other, bond) in skeleton.Links(members[next]))
                {
                    if (!MayChange(graph.Edges[bond]))
                        continue;
                    if (other > members[next])
                        bonds.Add(bond);
                    if (!isTaken[other])
                        members.Add(other);
                    isTaken[other] = true;
                }
            }

            systems.Add(new TautomerSystem(region, [.. members], [.. bonds]));
        }

        return systems;

        // A move can make or break an aromatic ring, which changes the bonds of a furan's oxygen too.
        bool MayChange(Edge edge) => (region.Contains(edge.A) && region.Contains(edge.B))
            || (edge.InRing && MayBeAromatic(edge.A) && MayBeAromatic(edge.B));

        bool MayBeAromatic(int vertex) =>
            region.Contains(vertex) || skeleton.Degree(vertex) + graph.Atoms![vertex].Hydrogens < 4;
    }

    /// <summary>The tautomers, with the drawn one first and the nearest to it next.</summary>
    public IEnumerable<string> Tautomers(Deadline deadline)
    {
        for (int next = 0; ; next++)
        {
            while (next == tautomers.Count && expanded < next && !IsCutShort)
                Expand(tautomers[expanded++], deadline);
            if (next == tautomers.Count)
                yield break;
            yield return tautomers[next];
        }
    }

    /// <summary>Whether a placement of hydrogens is a tautomer. If the bound leaves that open, it is taken for one.</summary>
    public bool Has(string placement, Deadline deadline) => placement == AsDrawn
        || (placement.Sum(count => count) == AsDrawn.Sum(count => count)
            && (Tautomers(deadline).Contains(placement) || IsCutShort));

    /// <summary>The orders of the <see cref="Bonds"/> in a Kekulé form of a tautomer; 0 where no move alters one.</summary>
    public int[] OrdersIn(string tautomer)
    {
        HasKekuleForm(tautomer);
        return [.. Bonds.Select((_, bond) => unsaturatedCounts[draft.Bonds[bond].A] < 0
            || unsaturatedCounts[draft.Bonds[bond].B] < 0 ? 0 : matching.IsPaired(bond) ? 2 : 1)];
    }

    private void Expand(string tautomer, Deadline deadline)
    {
        deadline.Check();
        foreach (int donor in heteroatoms)
        {
            foreach (int acceptor in heteroatoms)
                TryMove(tautomer, donor, acceptor);
        }

        foreach (var (carbon, heteroatom, path) in moves)
        {
            if (!Array.TrueForAll(path, place => tautomer[place] == unsaturatedCounts[place]))
                continue;
            TryMove(tautomer, carbon, heteroatom);
            TryMove(tautomer, heteroatom, carbon);
        }
    }

    private void TryMove(string tautomer, int donor, int acceptor)
    {
        if (unsaturatedCounts[donor] < 0 || tautomer[donor] == unsaturatedCounts[donor]
            || tautomer[acceptor] != unsaturatedCounts[acceptor] || IsCutShort)
            return;
        char[] counts = tautomer.ToCharArray();
        counts[donor]--;
        counts[acceptor]++;
        string moved = new(counts);
        if (!tried.ContainsKey(moved) && (tried[moved] = HasKekuleForm(moved)))
            tautomers.Add(moved);
    }

    private bool HasKekuleForm(string placement)
    {
        matching.Reset();
        for (int place = 0; place < placement.Length; place++)
            matching.Ask(place, placement[place] == unsaturatedCounts[place] ? Pairing.Required : Pairing.Never);
        for (int bond = 0; bond < Bonds.Length; bond++)
            matching.Allow(bond);
        return matching.Solve() < 0;
    }
}
