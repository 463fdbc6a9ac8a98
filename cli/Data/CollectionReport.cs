using System.Text.Json.Nodes;
using GraphSieve.V1;

namespace GraphSieve.Cli;

/// <summary>Prints collections with their properties and indexes.</summary>
internal static class CollectionReport
{
    public static void WriteList(List<Collection> collections, Terminal terminal)
    {
        if (collections.Count == 0)
        {
            terminal.Say("There are no collections. Make one with `graphsieve import COLLECTION FILE`.");
            return;
        }

        terminal.WriteTable(
            ["name", "kind", "records", "revision", "engines"],
            collections.Select(collection => new[]
            {
                collection.Name, KindOf(collection) ?? "-", $"{collection.RecordCount}", $"{collection.Revision}",
                Listed(collection.Settings.Engines),
            }));
    }

    public static void WriteDetails(
        Collection collection, IReadOnlyList<IndexStatus>? indexes, IReadOnlyList<PropertyInfo>? properties, Terminal terminal)
    {
        var settings = collection.Settings.IndexSettings.Select(setting => $"{setting.Key}={setting.Value}");
        terminal.WriteTable(
            ["name", collection.Name],
            [
                ["kind", KindOf(collection) ?? "-"],
                ["records", $"{collection.RecordCount}"],
                ["revision", $"{collection.Revision}"],
                ["engines", Listed(collection.Settings.Engines)],
                ["settings", Listed(settings.Order(StringComparer.Ordinal))],
            ]);
        if (properties is { Count: > 0 })
        {
            terminal.Out.WriteLine();
            terminal.WriteTable(
                ["property", "type", "records", "origin"],
                properties.Select(property => new[]
                {
                    property.Name, TypeOf(property), $"{property.Count}",
                    property.Computed ? $"computed: {property.Description}" : "stored",
                }));
        }

        if (indexes is not { Count: > 0 })
            return;
        terminal.Out.WriteLine();
        terminal.WriteTable(
            ["family", "index", "records", "size", "build time", "state"],
            indexes.Select(index => index.Records == 0
                ? new[] { index.Family, index.Name, "-", "-", "-", StateOf(index) }
                : [index.Family, index.Name, $"{index.Records}", SizeOf(index.Bytes), TimeOf(index), StateOf(index)]));
    }

    public static void WriteJson(
        Collection collection, IReadOnlyList<IndexStatus>? indexes, IReadOnlyList<PropertyInfo>? properties, Terminal terminal)
    {
        var line = new JsonObject
        {
            ["name"] = collection.Name,
            ["kind"] = KindOf(collection),
            ["records"] = collection.RecordCount,
            ["revision"] = collection.Revision,
            ["engines"] = new JsonArray([.. collection.Settings.Engines.Select(engine => (JsonNode)engine)]),
            ["settings"] = new JsonObject(
                collection.Settings.IndexSettings.Select(setting => KeyValuePair.Create(setting.Key, (JsonNode?)setting.Value))),
        };
        if (indexes is not null)
        {
            line["indexes"] = new JsonArray([.. indexes.Select(index => new JsonObject
            {
                ["family"] = index.Family,
                ["name"] = index.Name,
                ["state"] = StateOf(index),
                ["records"] = index.Records,
                ["bytes"] = index.Bytes,
                ["build_seconds"] = index.BuildSeconds,
            })]);
        }

        if (properties is not null)
        {
            line["properties"] = new JsonArray([.. properties.Select(property => new JsonObject
            {
                ["name"] = property.Name,
                ["type"] = TypeOf(property),
                ["records"] = property.Count,
                ["computed"] = property.Computed,
            })]);
        }

        terminal.Out.WriteLine(line.ToJsonString());
    }

    private static string TypeOf(PropertyInfo property) =>
        property.Type == PropertyType.Flag ? "boolean" : property.Type.ToString().ToLowerInvariant();

    private static string? KindOf(Collection collection) =>
        collection.Kind == CollectionKind.Unspecified ? null : collection.Kind.ToString().ToLowerInvariant();

    private static string Listed(IEnumerable<string> words) => string.Join(", ", words.DefaultIfEmpty("-"));

    private static string SizeOf(long bytes) => bytes < 1_000_000 ? $"{bytes / 1e3:F1} kB" : $"{bytes / 1e6:F1} MB";

    private static string TimeOf(IndexStatus index) => $"{index.BuildSeconds:F2} s";

    private static string StateOf(IndexStatus index) => index.State switch
    {
        IndexState.Ready => "ready",
        IndexState.Building => "building",
        IndexState.Failed => $"failed: {index.Failure}",
        _ => "not built",
    };
}
