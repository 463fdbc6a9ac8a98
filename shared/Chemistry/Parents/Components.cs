using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>Splits a molecule into its connected components.</summary>
internal static class Components
{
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
        return new ParentPart(graph, origins);
    }
}
