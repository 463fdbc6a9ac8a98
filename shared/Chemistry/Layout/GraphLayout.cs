using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// Lays out a plain graph. One that is as sparse as a molecule is drawn like one. In any other, the distance between two points
/// follows the length of the shortest path between their vertices.
/// </summary>
internal static class GraphLayout
{
    public static Complex[] Of(LabelledGraph graph)
    {
        var draft = new Draft();
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            draft.AddAtom(Elements.Unknown, vertex, 0);
        foreach (var (a, b) in graph.Edges.Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))).Distinct())
        {
            if (a != b)
                draft.AddBond(a, b, 1, 0);
        }

        draft.Connect();
        return draft.BondCount <= 1.25 * draft.AtomCount && Enumerable.Range(0, draft.AtomCount).All(at => draft.Degree(at) <= 6)
            ? MoleculeLayout.Of(new StereoDraft(draft, new Stereoisomer(graph, [], StereoMarks.None)))
            : ByPathLengths(draft);
    }

    private static Complex[] ByPathLengths(Draft draft)
    {
        const double EdgeLength = 1.5;
        int size = draft.AtomCount;
        var springs = new Springs();
        var random = new Random(0);
        int[] vertices = [.. Enumerable.Range(0, size)];
        random.Shuffle(vertices);
        foreach (int vertex in vertices)
        {
            int[] lengths = PathLengths(draft, vertex);
            foreach (int other in vertices.Where(other => other < vertex))
            {
                int length = lengths[other] > 0 ? lengths[other] : 2;
                springs.Add(vertex, other, EdgeLength * length, 1.0 / (length * length), onlyPushes: lengths[other] == 0);
            }
        }

        var points = Array.ConvertAll(vertices, _ => new Complex(random.NextDouble(), random.NextDouble()));
        springs.Relax(points, rounds: 30, firstStep: size);
        return points;
    }

    /// <summary>The number of edges to each vertex, or 0 if no path leads there.</summary>
    private static int[] PathLengths(Draft draft, int from)
    {
        int[] lengths = new int[draft.AtomCount];
        for (Queue<int> pending = new([from]); pending.TryDequeue(out int vertex);)
        {
            foreach (var (other, _) in draft.Links(vertex))
            {
                if (other == from || lengths[other] > 0)
                    continue;
                lengths[other] = lengths[vertex] + 1;
                pending.Enqueue(other);
            }
        }

        return lengths;
    }
}
