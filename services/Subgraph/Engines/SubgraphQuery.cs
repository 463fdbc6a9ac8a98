using GraphSieve.Chemistry;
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

    /// <summary>Whether every hit has the exact <see cref="Identity.Key"/> of the query's graph.</summary>
    public bool HasKey { get; private init; }

    /// <summary>One for each of the query's <see cref="QueryGraph.Alternatives"/>.</summary>
    public static SubgraphQuery[] Of(SearchInput input, MatchMode mode, bool matchesStereo, CollectionState collection)
    {
        ReadAsSubstructure(input, mode);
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
            var asked = sameMolecule ? Identity.WithExactAtoms(graph) : graph.Alternatives[index];
            queries[index] = new SubgraphQuery(input, asked, mode)
            {
                // A plain graph matches a molecule whatever its charges, which the molecule's key has.
                HasKey = sameMolecule || (mode == MatchMode.Exact && !graph.IsPattern && collection.Kind == RecordKind.Graph),
                IsPatternInMolecules = graph.IsPattern && collection.Kind == RecordKind.Molecule,
                Stereo = stereo?[index] is { } units && (units.Length > 0 || mode == MatchMode.Exact) ? units : null,
            };
        }

        return queries;
    }

    /// <summary>Gives the input the reading in which an R group, say, stands for any substituent.</summary>
    public static void ReadAsSubstructure(SearchInput input, MatchMode mode)
    {
        if (input.Query.AsSubstructure?.Invoke() is { } reading && !(mode == MatchMode.Exact && IsOneMolecule(input, reading)))
            input.Replace(reading);
    }

    /// <summary>The query that matches wherever a tautomer of this one does.</summary>
    /// <exception cref="GraphSieveException">If it is a pattern, or has too many tautomers for a whole answer.</exception>
    public SubgraphQuery WithTautomers()
    {
        if (!TautomerQuery.Suits(Input.Query))
            throw IdentityRules.NoMolecule("tautomers");
        var tautomers = new TautomerQuery(Graph, Input.Deadline);
        if (!tautomers.IsComplete)
        {
            Input.MarkIncomplete(new GraphSieveException(
                Fault.LimitExceeded,
                "one conjugated part of the query has too many tautomers to try them all (the limit is "
                    + $"{TautomerQuery.MaxTautomers:N0}, and less for a large part), so hits may be missing: use a smaller query",
                "parameters.tautomers"));
        }

        return this with
        {
            Graph = tautomers.Query,
            IsPatternInMolecules = tautomers.Query.IsPattern,
            Stereo = Stereo is null ? null : tautomers.Relax(Stereo),
        };
    }

    /// <summary>Whether the text names one whole molecule, which says more in an exact search than its pattern does.</summary>
    private static bool IsOneMolecule(SearchInput input, QueryReading reading) =>
        !input.Query.IsPattern && !reading.Query.HasAlternatives
        && Array.TrueForAll(reading.Query.Vertices, test => test.Labels.Only is not null)
        && reading.Query.Graph.Labels.AsSpan().SequenceEqual(input.Query.Graph.Labels);
}
