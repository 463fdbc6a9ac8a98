using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>A query as every engine must match it.</summary>
internal sealed record SubgraphQuery(SearchInput Input, QueryGraph Graph, MatchMode Mode)
{
    /// <summary>The stereo that a hit must have. Null if any will do.</summary>
    public StereoUnit[]? Stereo { get; private init; }

    /// <summary>Whether it is a pattern, and the records are molecules.</summary>
    public bool IsPatternInMolecules { get; private init; }

    /// <summary>One for each of the query's <see cref="QueryGraph.Alternatives"/>.</summary>
    public static SubgraphQuery[] Of(SearchInput input, MatchMode mode, bool matchesStereo, CollectionState collection)
    {
        if (input.Query.AsSubstructure?.Invoke() is { } reading && !(mode == MatchMode.Exact && IsOneMolecule(input, reading)))
            input.Replace(reading);
        var graph = input.Query;
        if (collection.Kind == RecordKind.Graph && graph.NeedsMolecules)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                $"the query tests charges, hydrogens, aromaticity or rings, and '{collection.Name}' holds plain graphs, "
                    + "which have none",
                "query");
        }

        bool sameMolecule = mode == MatchMode.Exact && collection.Kind == RecordKind.Molecule
            && graph is { IsPattern: false, Graph.Atoms: not null };
        var stereo = matchesStereo ? QueryStereo.Read(input) : null;
        var queries = new SubgraphQuery[graph.Alternatives.Count];
        for (int index = 0; index < queries.Length; index++)
        {
            queries[index] = new SubgraphQuery(input, sameMolecule ? WithExactAtoms(graph) : graph.Alternatives[index], mode)
            {
                IsPatternInMolecules = graph.IsPattern && collection.Kind == RecordKind.Molecule,
                Stereo = stereo?[index] is { } units && (units.Length > 0 || mode == MatchMode.Exact) ? units : null,
            };
        }

        return queries;
    }

    /// <summary>An uncharged atom takes any charge in a larger molecule, but only none in the same molecule.</summary>
    public static QueryGraph WithExactAtoms(QueryGraph query) => new(
        query.Graph,
        [
            .. query.Vertices.Zip(query.Graph.Atoms!, (test, atom) => test with
            {
                Atom = AtomTest.Both(
                    AtomTest.Both(test.Atom, AtomTest.Equal(AtomProperty.Charge, atom.Charge)),
                    AtomTest.Equal(AtomProperty.Isotope, atom.Isotope)),
            }),
        ],
        query.Edges);

    /// <summary>Whether the text names one whole molecule, which says more in an exact search than its pattern does.</summary>
    private static bool IsOneMolecule(SearchInput input, QueryReading reading) =>
        !input.Query.IsPattern && !reading.Query.HasAlternatives
        && Array.TrueForAll(reading.Query.Vertices, test => test.Labels.Only is not null)
        && reading.Query.Graph.Labels.AsSpan().SequenceEqual(input.Query.Graph.Labels);
}
