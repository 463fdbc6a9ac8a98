using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using static GraphSieve.Graphs.Hashing;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Makes distinct molecules from real ones. Two are each cut at a single bond outside any ring, and a piece of one is joined
/// to a piece of the other by such a bond, which keeps every valence and, on average, the size.
/// </summary>
internal sealed class Recombination(IEnumerable<LabelledGraph> molecules, int seed)
{
    private readonly List<LabelledGraph> sources =
    [
        .. molecules.Where(molecule => molecule.Edges.Any(edge => IsCut(molecule, edge))),
    ];
    private readonly Random random = new(seed);

    /// <summary>An endless series of SMILES strings, the same for the same seed.</summary>
    public IEnumerable<string> Smiles()
    {
        HashSet<ulong> seen = [];
        while (true)
        {
            var (labels, atoms, edges) = (new List<string>(), new List<Atom>(), new List<Edge>());
            edges.Add(new Edge(AddPiece(labels, atoms, edges), AddPiece(labels, atoms, edges), "1"));
            var molecule = new LabelledGraph([.. labels], [.. edges]) { Atoms = [.. atoms] };
            if (seen.Add(Invariant(molecule)))
                yield return Chemistry.Smiles.Write(molecule);
        }
    }

    // Both ends are plain atoms, so that no join makes a group that a reader would rewrite.
    private static bool IsCut(LabelledGraph molecule, Edge edge) => edge is { InRing: false, Label: "1" }
        && molecule.Atoms![edge.A].Charge == 0 && molecule.Atoms[edge.B].Charge == 0
        && molecule.Labels[edge.A] is "C" or "N" or "O" && molecule.Labels[edge.B] is "C" or "N" or "O";

    /// <summary>A hash that no order of the atoms changes, so that molecules with different ones are different.</summary>
    private static ulong Invariant(LabelledGraph molecule)
    {
        ulong[] colours = Array.ConvertAll(molecule.Labels, label => Mix(label[0] + (256UL * label[^1])));
        for (int round = 0; round < 4; round++)
        {
            ulong[] next = Array.ConvertAll(colours, Mix);
            foreach (var (a, b, label, _) in molecule.Edges)
                (next[a], next[b]) = (next[a] + Mix(colours[b] + label[0]), next[b] + Mix(colours[a] + label[0]));
            colours = next;
        }

        return colours.Aggregate(0UL, (sum, colour) => sum + Mix(colour));
    }

    /// <summary>Copies what lies on one side of a random cut, and returns the index of the atom at the cut.</summary>
    private int AddPiece(List<string> labels, List<Atom> atoms, List<Edge> edges)
    {
        var source = sources[random.Next(sources.Count)];
        var cuts = Array.FindAll(source.Edges, edge => IsCut(source, edge));
        var cut = cuts[random.Next(cuts.Length)];
        var (kept, dropped) = random.Next(2) == 0 ? (cut.A, cut.B) : (cut.B, cut.A);
        var adjacency = new QueryAdjacency(source);
        List<int> piece = [kept];
        for (int next = 0; next < piece.Count; next++)
        {
            foreach (var (neighbour, edge) in adjacency[piece[next]])
            {
                if (neighbour != dropped && !piece.Contains(neighbour))
                    piece.Add(neighbour);
                if (piece.IndexOf(neighbour) is var place && place > next)
                    edges.Add(source.Edges[edge] with { A = labels.Count + next, B = labels.Count + place });
            }
        }

        labels.AddRange(piece.Select(vertex => source.Labels[vertex]));
        atoms.AddRange(piece.Select(vertex => source.Atoms![vertex]));
        return labels.Count - piece.Count;
    }
}
