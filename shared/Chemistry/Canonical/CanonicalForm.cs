namespace GraphSieve.Chemistry;

/// <summary>
/// Renumbers a molecule so that all its spellings give the same atoms and bonds in the same order. Components are labelled apart,
/// which keeps many equal ones cheap, and the largest comes first.
/// </summary>
internal static class CanonicalForm
{
    public static Stereoisomer Of(Stereoisomer molecule)
    {
        if (molecule.Graph.VertexCount == 0)
            return molecule;
        var (parts, count) = PartOfEachVertex(molecule);
        int[] indexes = new int[parts.Length];
        if (count == 1)
            return molecule.Renumbered(CanonicalLabelling.Of(molecule).Order, molecule.Units, indexes);

        var units = molecule.Units.ToLookup(unit => parts[unit.Atom]);
        var labelled = Enumerable.Range(0, parts.Length).GroupBy(vertex => parts[vertex]).Select(part =>
        {
            int[] vertices = [.. part];
            var (order, hash) = CanonicalLabelling.Of(molecule.Renumbered(vertices, [.. units[part.Key]], indexes));
            return (Order: Array.ConvertAll(order, index => vertices[index]), Hash: hash);
        });
        int[] whole = [.. labelled.OrderBy(part => (-part.Order.Length, part.Hash)).SelectMany(part => part.Order)];
        return molecule.Renumbered(whole, molecule.Units, indexes);
    }

    /// <summary>
    /// The components, with those that share a racemic or relative group as one. Each goes by one of its vertices.
    /// </summary>
    private static (int[] Parts, int Count) PartOfEachVertex(Stereoisomer molecule)
    {
        int count = molecule.Graph.VertexCount;
        int[] parts = [.. Enumerable.Range(0, count)];
        foreach (var edge in molecule.Graph.Edges)
            Join(edge.A, edge.B);
        Dictionary<int, int>? firstOfGroup = null;
        foreach (var unit in molecule.Units)
        {
            if (unit.Group > 0 && !(firstOfGroup ??= []).TryAdd(unit.Group, unit.Atom))
                Join(firstOfGroup[unit.Group], unit.Atom);
        }

        for (int vertex = 0; count > 1 && vertex < parts.Length; vertex++)
            parts[vertex] = Root(vertex);
        return (parts, count);

        void Join(int a, int b)
        {
            (a, b) = (Root(a), Root(b));
            parts[b] = a;
            count -= a == b ? 0 : 1;
        }

        int Root(int vertex)
        {
            while (parts[vertex] != vertex)
                vertex = parts[vertex] = parts[parts[vertex]];
            return vertex;
        }
    }
}
