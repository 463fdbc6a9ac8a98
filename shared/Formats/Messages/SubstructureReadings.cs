using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads the text of a record again, as the smaller side of a containment search.</summary>
public static class SubstructureReadings
{
    /// <summary>The record as the query of a subgraph search, or null if it means no more there than it does as it is.</summary>
    /// <param name="first">How the text was read for any search.</param>
    public static QueryReading? AsQuery(this GraphRecord record, QueryReading first)
    {
        // A wildcard in a ring, or on a double bond, can decide whether a ring is aromatic.
        bool starsDecide = first.Query.IsPattern && record.Graph.Atoms is { } atoms && atoms.Where(
            (atom, vertex) => record.Graph.Labels[vertex] == "*" && (atom.RingBonds > 0 || atom.Valence > atom.Degree)).Any();
        if (Substructure.ReadQuery(record.Source, record.Notation, starsDecide) is not { } structure)
            return null;
        var entry = StructureEntries.Of(structure, record.Source, record.Notation, new ReadOptions { AsQueries = true });
        var query = entry.ToQuery();
        query.Source = (record.Source, record.Notation);

        // What was said of a molecule no longer holds. SMARTS was a pattern all along.
        return new QueryReading(
            query, record.Notation == Notation.Smarts ? [.. first.Notes.Union(entry.Warnings)] : entry.Warnings);
    }

    /// <summary>Compiles a stored pattern. The notes name the features of its text that could not be applied.</summary>
    public static QueryReading AsStoredPattern(this GraphRecord record)
    {
        var structure = Substructure.ReadStored(record.Source, record.Notation);
        return new QueryReading(structure.Pattern ?? QueryGraph.Of(structure.Graph), structure.Unapplied);
    }
}
