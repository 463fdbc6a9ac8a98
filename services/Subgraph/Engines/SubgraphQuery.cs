using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>A query as every engine must match it.</summary>
internal sealed record SubgraphQuery(SearchInput Input, QueryGraph Graph, MatchMode Mode)
{
    public static SubgraphQuery Of(SearchInput input, MatchMode mode, CollectionState collection)
    {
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
        return new SubgraphQuery(input, sameMolecule ? WithExactAtoms(graph) : graph, mode);
    }

    /// <summary>An uncharged atom takes any charge in a larger molecule, but only none in the same molecule.</summary>
    private static QueryGraph WithExactAtoms(QueryGraph query) => new(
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
}
