using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Lists the plain sketches that a drawing stands for. Link nodes are repeated first, so that each repeat can take an
/// attachment, or have a hydrogen in place of a list, by itself. The first sketch has every drawn atom but the placeholders.
/// </summary>
internal sealed class Enumeration(Drawing drawing)
{
    public const int MaxAlternatives = 4096;

    /// <summary>The numbers of the atoms for which a sketch with a hydrogen has been listed too.</summary>
    public HashSet<int> HydrogenSites { get; } = [];

    public static GraphSieveException TooMany() => new(
        Fault.LimitExceeded,
        $"the drawing stands for more than {MaxAlternatives:N0} structures, or for too many atoms in all: use fewer link nodes, "
        + "variable attachments, lists with hydrogen, or query bonds in rings that could be aromatic");

    /// <summary>Each way to pick one of so many options at each place, from all zeros on. The array is reused.</summary>
    public static IEnumerable<int[]> Choices(IReadOnlyList<int> options)
    {
        double count = options.Aggregate(1.0, (product, next) => product * next);
        if (count > MaxAlternatives)
            throw TooMany();
        var choice = new int[options.Count];
        for (int index = 0; index < count; index++)
        {
            for (int place = 0, rest = index; place < choice.Length; rest /= options[place++])
                choice[place] = rest % options[place];
            yield return choice;
        }
    }

    public IEnumerable<Sketch> Of(Sketch drawn) => Repeated(drawn).SelectMany(Attached).SelectMany(WithHydrogens);

    private static void Repeat(Sketch sketch, LinkNode node, List<int> unit, List<DraftBond> inner, int times)
    {
        var exit = sketch.Bonds[node.Last.Bond];
        int last = node.Last.Atom;
        for (int time = 1; time < times; time++)
        {
            if (sketch.Atoms.Count + unit.Count > Limits.QueryVertices)
                throw TooMany();
            var copies = unit.Index().ToDictionary(atom => atom.Item, atom => sketch.Atoms.Count + atom.Index);
            sketch.Atoms.AddRange(unit.ConvertAll(atom => sketch.Atoms[atom] with { IsRepeat = true }));
            sketch.Bonds.AddRange(inner.Select(bond => bond with { A = copies[bond.A], B = copies[bond.B] }));
            sketch.Bonds.Add(exit with { A = last, B = copies[node.First.Atom] });
            last = copies[node.Last.Atom];
        }

        sketch.Bonds[node.Last.Bond] = exit.A == node.Last.Atom ? exit with { A = last } : exit with { B = last };
    }

    private IEnumerable<Sketch> Repeated(Sketch drawn)
    {
        var nodes = drawing.LinkNodes;
        var bondsAt = drawn.BondsByAtom();
        HashSet<int> taken = [];
        var units = nodes.ConvertAll(node => UnitOf(node, drawn, bondsAt, taken));
        foreach (int[] choice in Choices(nodes.ConvertAll(node => node.Max - node.Min + 1)))
        {
            var sketch = drawn.Copy();
            foreach (var (index, (atoms, bonds)) in units.Index())
                Repeat(sketch, nodes[index], atoms, bonds, nodes[index].Min + choice[index]);
            yield return sketch;
        }
    }

    /// <summary>What a link node repeats: all that lies between its two bonds, substituents included.</summary>
    private (List<int> Atoms, List<DraftBond> Bonds) UnitOf(
        LinkNode node, Sketch drawn, ILookup<int, int> bondsAt, HashSet<int> taken)
    {
        List<int> atoms = [node.First.Atom];
        HashSet<int> reached = [node.First.Atom], bonds = [];
        for (int next = 0; next < atoms.Count; next++)
        {
            foreach (int bond in bondsAt[atoms[next]])
            {
                int other = drawn.Bonds[bond].Other(atoms[next]);
                if (bond != node.First.Bond && bond != node.Last.Bond && bonds.Add(bond) && reached.Add(other))
                    atoms.Add(other);
            }
        }

        if (node.First.Bond == node.Last.Bond || !reached.Contains(node.Last.Atom) || Leaks(node.First) || Leaks(node.Last))
            throw drawing.Draft.Error(node.Place, "the two bonds of a link node must be all that joins it to the rest");
        return atoms.TrueForAll(taken.Add)
            ? (atoms, [.. bonds.Select(bond => drawn.Bonds[bond])])
            : throw drawing.Draft.Error(node.Place, "a link node cannot be part of what another link node repeats");

        bool Leaks(Draft.Link link) => reached.Contains(drawn.Bonds[link.Bond].Other(link.Atom));
    }

    private IEnumerable<Sketch> Attached(Sketch loose)
    {
        if (drawing.Attachments.Count == 0)
            return [loose];
        var bondsAt = loose.BondsByAtom();
        var byNumber = Enumerable.Range(0, loose.Atoms.Count).ToLookup(atom => loose.Atoms[atom].Number);
        HashSet<int> placeholders = [.. drawing.Attachments.SelectMany(attachment => byNumber[attachment.Placeholder])];
        var moves = (
            from attachment in drawing.Attachments.DistinctBy(attachment => attachment.Placeholder)
            let ends = attachment.Ends.SelectMany(number => byNumber[number]).Except(placeholders).ToArray()
            from placeholder in byNumber[attachment.Placeholder]
            from bond in bondsAt[placeholder]
            select (Bond: bond, From: placeholder, Ends: ends)).ToList();
        return Choices(moves.ConvertAll(move => move.Ends.Length)).Select(Moved).Where(IsSimple)
            .Select(sketch => sketch.Without(placeholders)).Where(sketch => sketch.Atoms.Count > 0);

        Sketch Moved(int[] choice)
        {
            var sketch = loose.Copy();
            foreach (var (index, (moved, from, ends)) in moves.Index())
            {
                var (bond, end) = (sketch.Bonds[moved], ends[choice[index]]);
                sketch.Bonds[moved] = bond.A == from ? bond with { A = end } : bond with { B = end };

                // The substituent takes the place of a stated hydrogen, as on [nH].
                sketch.Atoms[end] = sketch.Atoms[end] with { Hydrogens = Math.Max(sketch.Atoms[end].Hydrogens - 1, 0) };
            }

            return sketch;
        }

        static bool IsSimple(Sketch sketch)
        {
            HashSet<(int, int)> ends = [];
            return sketch.Bonds.TrueForAll(bond => ends.Add((bond.A, bond.B)) && ends.Add((bond.B, bond.A)));
        }
    }

    /// <summary>A terminal atom that may be a hydrogen is either a vertex, or one more hydrogen on its neighbour.</summary>
    private IEnumerable<Sketch> WithHydrogens(Sketch full)
    {
        var bondsAt = full.BondsByAtom();
        Dictionary<int, int> bearers = [];
        foreach (var (index, atom) in full.Atoms.Index())
        {
            if (drawing.Atoms.GetValueOrDefault(atom.Number) is not { MayBeHydrogen: true } || atom.Charge != 0
                || atom.Isotope != 0 || bondsAt[index].ToList() is not [int only] || !CanBearHydrogen(full.Bonds[only]))
                continue;
            int bearer = full.Bonds[only].Other(index);
            if (!bearers.ContainsKey(bearer) && full.Atoms[bearer].Element != Elements.Hydrogen)
                bearers[index] = bearer;
        }

        int[] sites = [.. bearers.Keys];
        HydrogenSites.UnionWith(sites.Select(site => full.Atoms[site].Number));
        foreach (int[] choice in Choices(Array.ConvertAll(sites, _ => 2)))
        {
            var sketch = full.Copy();
            HashSet<int> hydrogens = [.. sites.Where((_, index) => choice[index] == 1)];
            foreach (int site in hydrogens)
            {
                var bearer = sketch.Atoms[bearers[site]];
                sketch.Atoms[bearers[site]] =
                    bearer with { Hydrogens = bearer.Hydrogens + 1, DrawnHydrogens = bearer.DrawnHydrogens + 1 };
            }

            yield return sketch.Without(hydrogens);
        }
    }

    private bool CanBearHydrogen(DraftBond bond) => bond is { Order: 1, Dative: false }
        && !(bond.Aromatic && drawing.IsMolfile)
        && (!drawing.Bonds.TryGetValue(bond.Number, out var query)
            || ((query.Kinds ?? BondKinds.Single) & query.Topology & BondKinds.Single & BondKinds.Chain) != 0);
}
