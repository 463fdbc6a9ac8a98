using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Splits a molecule into its connected components, and gives each a key.</summary>
internal static class Components
{
    /// <summary>A key sees this many bonds around each atom. Few different molecules agree that far.</summary>
    private const int KeyRadius = 6;

    public static ParentPart Whole(LabelledGraph molecule) =>
        new(molecule, [.. Enumerable.Range(0, molecule.VertexCount)], KeyOf(molecule));

    public static ParentPart[] Split(LabelledGraph molecule)
    {
        var skeleton = new Skeleton(molecule);
        var places = new int[molecule.VertexCount];
        Array.Fill(places, -1);
        List<ParentPart> parts = [];
        for (int root = 0; root < places.Length; root++)
        {
            if (places[root] < 0)
                parts.Add(Flood(skeleton, root, places));
        }

        return [.. parts];
    }

    /// <param name="places">Is given the index of each vertex that is reached, within its component.</param>
    private static ParentPart Flood(Skeleton skeleton, int root, int[] places)
    {
        var whole = skeleton.Graph;
        List<int> members = [root];
        List<Edge> edges = [];
        places[root] = 0;
        for (int place = 0; place < members.Count; place++)
        {
            foreach (var (other, bond) in skeleton.Links(members[place]))
            {
                if (places[other] < 0)
                {
                    places[other] = members.Count;
                    members.Add(other);
                }

                if (places[other] > place)
                    edges.Add(whole.Edges[bond] with { A = place, B = places[other] });
            }
        }

        int[] origins = [.. members];
        var graph = new LabelledGraph(Array.ConvertAll(origins, vertex => whole.Labels[vertex]), [.. edges])
        {
            Atoms = Array.ConvertAll(origins, vertex => whole.Atoms![vertex]),
            Numbers = Array.ConvertAll(origins, whole.Number),
        };
        return new ParentPart(graph, origins, KeyOf(graph));
    }

    /// <summary>Colour refinement on what an exact search compares: elements, charges, isotopes and bonds.</summary>
    private static ulong KeyOf(LabelledGraph graph)
    {
        ulong[] colours = new ulong[graph.VertexCount], around = new ulong[graph.VertexCount];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            var atom = graph.Atoms![vertex];
            colours[vertex] = Colours.Combine(
                (ulong)Elements.Find(graph.Labels[vertex]), ((ulong)atom.Isotope << 8) | (byte)atom.Charge);
        }

        for (int round = 0; round < KeyRadius; round++)
        {
            foreach (var edge in graph.Edges)
            {
                around[edge.A] += Colours.Combine(colours[edge.B], edge.Label[0]);
                around[edge.B] += Colours.Combine(colours[edge.A], edge.Label[0]);
            }

            for (int vertex = 0; vertex < colours.Length; vertex++)
                (colours[vertex], around[vertex]) = (Colours.Combine(colours[vertex], around[vertex]), 0);
        }

        return colours.Aggregate((sum, colour) => sum + colour);
    }
}
