using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>What one tautomer of a system asks of a larger molecule.</summary>
/// <param name="Labels">The label of each of the system's bonds.</param>
/// <param name="MinHydrogens">The hydrogens that each of the system's vertices must have.</param>
internal sealed record TautomerDemand(string[] Labels, int[] MinHydrogens);

/// <summary>The image of one system of a query must be one of that system's tautomers, and not a blend of several.</summary>
internal sealed class AnyTautomerCheck : IMappingCheck
{
    private readonly int count;

    // For each bond that varies, the tautomers that give it each label.
    private readonly (int A, int B, Dictionary<string, Bitmap> ByLabel)[] bonds;

    // For each vertex with drawn hydrogens, the tautomers that each count satisfies. The last count satisfies all.
    private readonly (int Vertex, Bitmap[] ByHydrogens)[] atoms;

    public AnyTautomerCheck(LabelledGraph query, TautomerSystem system, List<TautomerDemand> demands)
    {
        count = demands.Count;
        bonds =
        [
            .. from bond in system.Bonds.Index()
               let byLabel = demands.Select(demand => demand.Labels[bond.Index]).Distinct()
                   .ToDictionary(label => label, label => Those(demand => demand.Labels[bond.Index] == label))
               where byLabel.Count > 1
               select (query.Edges[bond.Item].A, query.Edges[bond.Item].B, byLabel),
        ];
        atoms =
        [
            .. from vertex in system.Vertices.Index()
               let max = demands.Max(demand => demand.MinHydrogens[vertex.Index])
               where max > 0
               select (vertex.Item, Enumerable.Range(0, max + 1)
                   .Select(hydrogens => Those(demand => demand.MinHydrogens[vertex.Index] <= hydrogens)).ToArray()),
        ];

        Bitmap Those(Predicate<TautomerDemand> passes)
        {
            var passing = new Bitmap(count);
            for (int index = 0; index < count; index++)
            {
                if (passes(demands[index]))
                    passing.Set(index);
            }

            return passing;
        }
    }

    public IEnumerable<int[]> Scopes =>
        bonds.Select(bond => new[] { bond.A, bond.B }).Concat(atoms.Select(atom => new[] { atom.Vertex }));

    public IMappingChecker NewChecker() => new Checker(this);

    private sealed class Checker(AnyTautomerCheck check) : IMappingChecker
    {
        private readonly Bitmap possible = new(check.count);
        private GraphView graph;

        public bool Load(in GraphView graph)
        {
            this.graph = graph;
            return true;
        }

        public bool Allows(ReadOnlySpan<int> images)
        {
            possible.Words.AsSpan().Fill(ulong.MaxValue);
            foreach (var (a, b, byLabel) in check.bonds)
            {
                if (images[a] >= 0 && images[b] >= 0)
                    possible.And(byLabel[graph.Store.EdgeLabels[graph.EdgeLabel(images[a], images[b])]]);
            }

            foreach (var (vertex, byHydrogens) in check.atoms)
            {
                if (images[vertex] >= 0)
                    possible.And(byHydrogens[Math.Min(graph.Atom(images[vertex]).TotalHydrogens, byHydrogens.Length - 1)]);
            }

            return !possible.IsEmpty;
        }
    }
}
