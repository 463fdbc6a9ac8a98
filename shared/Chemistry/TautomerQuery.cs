using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// A substructure query that matches wherever one of its tautomers does. It is one query, whose bonds accept every label that
/// they have in some tautomer, with a check of the whole mapping for each <see cref="TautomerSystem"/>.
/// </summary>
public sealed class TautomerQuery
{
    public const int MaxTautomers = TautomerSystem.MaxTautomers;

    private readonly LabelledGraph molecule;
    private readonly VertexTest[] vertices;
    private readonly EdgeTest[] edges;
    private readonly HashSet<int> changedAtoms = [];

    /// <param name="query">One that <see cref="Suits"/>.</param>
    public TautomerQuery(QueryGraph query, Deadline deadline)
    {
        (molecule, vertices, edges) = (query.Graph, [.. query.Vertices], [.. query.Edges]);
        List<IMappingCheck> checks = [];
        foreach (var system in TautomerSystem.AllOf(new MobileRegion(molecule)))
        {
            List<string> tautomers = [.. system.Tautomers(deadline)];
            IsComplete &= !system.IsCutShort;
            if (tautomers.Count == 1)
                continue;
            var demands = DemandsOf(system, tautomers, deadline);
            Relax(system, demands);
            checks.Add(new AnyTautomerCheck(molecule, system, demands));
        }

        Query = checks.Count == 0 ? query : new QueryGraph(molecule, vertices, edges) { Checks = [.. query.Checks, .. checks] };
    }

    public QueryGraph Query { get; }

    /// <summary>False if some system has too many tautomers. Those nearest to the drawn one are then matched.</summary>
    public bool IsComplete { get; } = true;

    /// <summary>Whether the query is a molecule with ordinary bonds, whose only query atoms are '*'.</summary>
    public static bool Suits(QueryGraph query) => query is { HasAlternatives: false, Graph: { Atoms: { } atoms } graph }
        && query.Edges.SequenceEqual(QueryGraph.Of(graph).Edges)
        && graph.Labels.Index().All(vertex =>
            vertex.Item == "*" || query.Vertices[vertex.Index] == VertexTest.ForAtom(vertex.Item, atoms[vertex.Index]));

    /// <summary>Lets a record leave open the centres and double bonds that some tautomer of the query lacks.</summary>
    public StereoUnit[] Relax(StereoUnit[] units) =>
        Array.ConvertAll(units, unit => changedAtoms.Contains(unit.Atom) ? unit with { MayBeOpen = true } : unit);

    private void Relax(TautomerSystem system, List<TautomerDemand> demands)
    {
        foreach (var (place, bond) in system.Bonds.Index())
        {
            edges[bond] = new EdgeTest(LabelSet.Of(demands.Select(demand => demand.Labels[place])));
            if (edges[bond].Labels.Only is null)
                changedAtoms.UnionWith([molecule.Edges[bond].A, molecule.Edges[bond].B]);
        }

        foreach (int site in system.Sites)
            vertices[site] = VertexTest.ForAtom(molecule.Labels[site], molecule.Atoms![site] with { DrawnHydrogens = 0 });
    }

    /// <summary>Perceives each tautomer afresh, since a move can make or break an aromatic ring.</summary>
    private List<TautomerDemand> DemandsOf(TautomerSystem system, List<string> tautomers, Deadline deadline)
    {
        var draft = KekuleForm.Of(new LabelledGraph(molecule.Labels, molecule.Edges)
        {
            Atoms = Array.ConvertAll(molecule.Atoms!, atom => atom with { DrawnHydrogens = 0 }),
        });
        var perceiver = Perceiver.OfThisThread;
        perceiver.FindRings();
        List<TautomerDemand> demands = [DemandOf(molecule.Edges, system.AsDrawn)];
        foreach (string tautomer in tautomers.Skip(1))
        {
            deadline.Check();
            foreach (ref var atom in draft.Atoms)
                atom.Aromatic = false;
            foreach (ref var bond in draft.Bonds)
                bond.Aromatic = false;
            foreach (var (vertex, hydrogens) in system.Vertices.Zip(tautomer))
                draft.Atoms[vertex].Hydrogens = hydrogens;
            foreach (var (bond, order) in system.Bonds.Zip(system.OrdersIn(tautomer)).Where(bond => bond.Second > 0))
                draft.SetOrder(bond, order);
            demands.Add(DemandOf(perceiver.Finish().Graph.Edges, tautomer));
        }

        return demands;

        TautomerDemand DemandOf(Edge[] perceived, string tautomer) =>
            new(Array.ConvertAll(system.Bonds, bond => perceived[bond].Label), DrawnHydrogensIn(system, tautomer));
    }

    /// <summary>A drawn hydrogen is still asked for where it has moved to, unless an undrawn one may have moved.</summary>
    private int[] DrawnHydrogensIn(TautomerSystem system, string tautomer)
    {
        var atoms = system.Vertices.Zip(tautomer, (vertex, count) => (Drawn: molecule.Atoms![vertex], Count: count)).ToList();
        bool movedAreDrawn =
            atoms.TrueForAll(atom => atom.Count >= atom.Drawn.Hydrogens || atom.Drawn.DrawnHydrogens == atom.Drawn.Hydrogens);
        return [.. atoms.Select(atom => movedAreDrawn
            ? atom.Drawn.DrawnHydrogens + atom.Count - atom.Drawn.Hydrogens
            : Math.Min(atom.Drawn.DrawnHydrogens, atom.Count))];
    }
}
