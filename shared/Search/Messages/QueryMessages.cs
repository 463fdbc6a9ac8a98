using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Reads the query of a request.</summary>
public static class QueryMessages
{
    private const string RGroupIsUnknownAtom =
        "an R group or '*' is an unknown atom here: it stands for any substituent only in a subgraph search";

    /// <summary>The query, and what the user should know about how it was read.</summary>
    /// <param name="snapshot">Where a record id is looked up. Null if the call has no collection.</param>
    /// <param name="field">The query's place in the request, for errors.</param>
    public static (QueryGraph Query, IReadOnlyList<string> Notes) Read(V1.Query? message, Snapshot? snapshot, string field)
    {
        var (query, notes) = message?.StructureCase switch
        {
            V1.Query.StructureOneofCase.Graph => Within($"{field}.graph", () => new QueryReading(message.Graph.ToQuery(), [])),
            V1.Query.StructureOneofCase.Text when !message.StoredGraph.IsEmpty =>
                ReadRecord(Within($"{field}.stored_graph", () => StoredMolecules.FromQuery(message)), $"{field}.record_id"),
            V1.Query.StructureOneofCase.Text => ReadText(message.Text, message.Format, $"{field}.text"),
            V1.Query.StructureOneofCase.RecordId =>
                ReadRecord(Within($"{field}.record_id", () => Find(message.RecordId, snapshot)), $"{field}.record_id"),
            _ => throw new GraphSieveException(Fault.InvalidArgument, "a query needs a graph, a text or a record's id", field),
        };
        Limits.Check(query.Graph.VertexCount, Limits.QueryVertices, "vertices in the query", field);
        Limits.Check(query.Graph.EdgeCount, Limits.QueryEdges, "edges in the query", field);
        return (query, notes);
    }

    private static QueryReading ReadText(string text, V1.Format format, string field)
    {
        var entry = Within(field, () => RecordReader.ReadOne(text, new ReadOptions { Format = format, AsQueries = true }));
        return ReadingOf(entry.Record, entry.ToQuery(), entry.Warnings, field);
    }

    private static GraphRecord Find(string id, Snapshot? snapshot) => snapshot is null
        ? throw new GraphSieveException(
            Fault.InvalidArgument, "this call has no collection to look a record up in: send the graph or its text")
        : snapshot.Find(id)
            ?? throw new GraphSieveException(Fault.RecordNotFound, $"'{snapshot.State.Name}' has no record '{id}'");

    private static QueryReading ReadRecord(GraphRecord record, string field) => record.Kind == RecordKind.Pattern
        ? ReadText(record.Source, record.Notation.ToFormat(), field)
        : ReadingOf(record, QueryGraph.Of(record.Graph), [], field);

    private static QueryReading ReadingOf(GraphRecord record, QueryGraph query, IReadOnlyList<string> notes, string field)
    {
        query.Source = (record.Source, record.Notation);
        var first = new QueryReading(query, notes);

        // CXSMILES with query features has no reading as a molecule, and its wildcards are settled by its suffix.
        if (record is { Kind: RecordKind.Pattern, Notation: Notation.Smiles })
            return Within(field, () => record.AsQuery(first))!;
        query.AsSubstructure = () => Within(field, () => record.AsQuery(first));
        bool hasRGroup = record.Notation == Notation.Molfile && !query.IsPattern && query.Graph.Labels.Contains("*");
        return hasRGroup ? first with { Notes = [.. notes, RGroupIsUnknownAtom] } : first;
    }

    private static T Within<T>(string field, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (GraphSieveException error)
        {
            throw error.In(field);
        }
    }
}
