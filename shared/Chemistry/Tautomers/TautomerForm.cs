using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>What all the tautomers of a molecule have in common. One thread owns it.</summary>
internal sealed class TautomerForm(LabelledGraph molecule)
{
    private readonly MobileRegion region = new(molecule);

    /// <summary>Equal for tautomers. It needs no list of them, since it only says which atoms are in the mobile region.</summary>
    public ulong Key
    {
        get
        {
            var colours = GraphKeys.InitialColours(molecule);
            foreach (var (a, b, label, _) in molecule.Edges)
            {
                if (!region.Contains(a) && BondLabels.OrderOf(label) is > 1 and int order)
                    (colours[a], colours[b]) = (colours[a] + (ulong)order, colours[b] + (ulong)order);
            }

            for (int vertex = 0; vertex < colours.Length; vertex++)
                colours[vertex] = region.Contains(vertex) ? ~colours[vertex] : colours[vertex];
            return GraphKeys.Refine(molecule, colours, readsEdgeLabels: false);
        }
    }

    /// <summary>The skeleton with no bond orders. A vertex's label has its hydrogen count, unless that can change.</summary>
    public LabelledGraph Skeleton => field ??= MakeSkeleton();

    private List<TautomerSystem> Systems => field ??= TautomerSystem.AllOf(region);

    /// <summary>What a mapping onto the <see cref="Skeleton"/> of another molecule must pass.</summary>
    public IMappingCheck CheckAgainst(LabelledGraph other, Deadline deadline) =>
        new SameTautomerCheck(Systems, other.Atoms!, deadline);

    /// <summary>Whether another tautomer may lack the centre or double bond.</summary>
    public bool MayLose(StereoUnit unit) =>
        region.Contains(unit.Atom) && Systems.Exists(system => system.Vertices.Contains(unit.Atom));

    private LabelledGraph MakeSkeleton()
    {
        HashSet<int> sites = [.. Systems.SelectMany(system => system.Sites)];
        string[] labels = [.. molecule.Atoms!.Select((atom, vertex) =>
            $"{atom.Isotope}{molecule.Labels[vertex]}{atom.Charge}H{(sites.Contains(vertex) ? -1 : atom.Hydrogens)}")];
        return new LabelledGraph(labels, Array.ConvertAll(molecule.Edges, edge => new Edge(edge.A, edge.B, BondLabels.Single)));
    }
}
