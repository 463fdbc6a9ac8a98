using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Converts between the contract's record message and the record model.</summary>
public static class RecordMessages
{
    /// <summary>
    /// Checks and converts a record, reading its text if it has any. An error's field is relative to the message.
    /// </summary>
    /// <param name="kind">What the record's collection holds, if that is settled: it tells SMARTS from SMILES.</param>
    public static Entry ToEntry(this V1.Record message, RecordKind? kind = null) =>
        message.ToEntry(new ReadOptions { Kind = kind });

    internal static Entry ToEntry(this V1.Record message, ReadOptions options)
    {
        Entry entry;
        try
        {
            entry = message.Text.Length > 0
                ? RecordReader.ReadOne(message.Text, options with { Format = message.Format })
                : EntryOf(message.Graph, options.AsQueries);
        }
        catch (GraphSieveException error)
        {
            throw error.In(message.Text.Length > 0 ? "text" : "graph");
        }

        var properties = new OrderedDictionary<string, PropertyValue>(entry.Record.Properties);
        foreach (var (name, value) in message.Properties)
            properties[name] = value.ToValue($"properties[{name}]");
        string id = message.Id.Length > 0 ? message.Id : entry.Record.Id;
        return entry with { Record = entry.Record with { Id = id, Properties = [.. properties] } };
    }

    public static V1.Record ToMessage(this GraphRecord record, bool withGraph = true, bool withProperties = true)
    {
        var message = new V1.Record { Id = record.Id };
        if (withGraph)
            (message.Graph, message.Text, message.Format) = (record.Graph.ToMessage(), record.Source, record.Notation.ToFormat());
        foreach (var (name, value) in withProperties ? record.Properties : [])
            message.Properties[name] = value.ToMessage();
        return message;
    }

    public static V1.Format ToFormat(this Notation notation) => notation switch
    {
        Notation.Smiles => V1.Format.Smiles,
        Notation.Molfile => V1.Format.Sdf,
        Notation.Smarts => V1.Format.Smarts,
        _ => V1.Format.Unspecified,
    };

    public static PropertyValue ToValue(this V1.Value? message, string field) => message?.KindCase switch
    {
        V1.Value.KindOneofCase.Text => PropertyValue.Of(message.Text),
        V1.Value.KindOneofCase.Flag => PropertyValue.Of(message.Flag),
        V1.Value.KindOneofCase.Number when double.IsFinite(message.Number) => PropertyValue.Of(message.Number),
        _ => throw new GraphSieveException(
            Fault.InvalidArgument, "a value must be a string, a finite number or a boolean", field),
    };

    public static V1.Value ToMessage(this PropertyValue value) => value.Type switch
    {
        PropertyType.Text => new V1.Value { Text = value.Text },
        PropertyType.Number => new V1.Value { Number = value.Number },
        _ => new V1.Value { Flag = value.Flag },
    };

    private static Entry EntryOf(V1.Graph? message, bool asQuery)
    {
        if (message is null)
            throw new GraphSieveException(Fault.InvalidGraph, "a record needs a graph or a text");
        var query = asQuery ? message.ToQuery() : null;
        var record = new GraphRecord("", query?.Graph ?? message.ToGraph());
        return new Entry(record) { Pattern = query is { IsPattern: true } ? query : null };
    }
}
