using GraphSieve.Formats;
using GraphSieve.Graphs;

namespace GraphSieve.Search;

/// <summary>Carries a stored record, as a query, to the parts of a collection that do not hold it.</summary>
public static class RecordAsQuery
{
    /// <summary>A graph message cannot carry atoms or their tests. A pattern is always compiled from its text.</summary>
    public static V1.Query Of(GraphRecord record) => record.Kind switch
    {
        RecordKind.Graph => new V1.Query { Graph = record.Graph.ToMessage() },
        RecordKind.Molecule => StoredMolecules.ToQuery(record),
        _ => new V1.Query { Text = record.Source, Format = record.Notation.ToFormat() },
    };
}
