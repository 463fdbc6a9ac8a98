using System.CommandLine;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve collections</c> and its subcommands.</summary>
internal static class CollectionCommands
{
    public static Command Create(Terminal terminal)
    {
        var command = Lists(new Command("collections", "List, create, describe, update and drop collections."), terminal);
        command.Add(Lists(new Command("list", "List the collections."), terminal));
        command.Add(CreateCollection(terminal));
        command.Add(Describe(terminal));
        command.Add(Update(terminal));
        command.Add(Drop(terminal));
        Connection.AddOptions(command);
        return command;
    }

    private static Command Lists(Command command, Terminal terminal)
    {
        var output = TableOrJson();
        command.Add(output);
        return DataClient.Runs(command, async (parse, client) =>
        {
            List<Collection> collections = [];
            var request = new ListCollectionsRequest();
            do
            {
                var page = await client.Ingestion.ListCollectionsAsync(request, client.Options);
                collections.AddRange(page.Collections);
                request.PageToken = page.NextPageToken;
            }
            while (request.PageToken.Length > 0);

            if (parse.GetValue(output) == "jsonl")
                collections.ForEach(collection => CollectionReport.WriteJson(collection, null, null, terminal));
            else
                CollectionReport.WriteList(collections, terminal);
            return ExitCodes.Done;
        });
    }

    private static Command CreateCollection(Terminal terminal)
    {
        var name = DataCommands.CollectionArgument();
        var kind = new Option<string>("--kind") { Description = "What it holds [default: what its first record is]" };
        kind.AcceptOnlyFromAmong("graphs", "molecules", "patterns");
        var command = new Command("create", "Create an empty collection.") { name, kind };
        var settings = new SettingsOptions(command, removable: false);
        return DataClient.Runs(command, async (parse, client) =>
        {
            var request = new CreateCollectionRequest
            {
                Collection = parse.GetRequiredValue(name),
                Kind = Enum.Parse<CollectionKind>(parse.GetValue(kind) ?? nameof(CollectionKind.Unspecified), ignoreCase: true),
                Settings = settings.Apply(parse, new CollectionSettings()),
            };
            await client.Ingestion.CreateCollectionAsync(request, client.Options);
            await terminal.Out.WriteLineAsync($"Created '{request.Collection}'.");
            return ExitCodes.Done;
        });
    }

    private static Command Describe(Terminal terminal)
    {
        var (name, output) = (DataCommands.CollectionArgument(), TableOrJson());
        var command = new Command("describe", "Show a collection's settings, its properties and the state of its indexes.")
        {
            name, output,
        };
        return DataClient.Runs(command, async (parse, client) =>
        {
            var collection = await GetAsync(parse.GetRequiredValue(name), client);
            IReadOnlyList<IndexStatus>? indexes = null;
            IReadOnlyList<PropertyInfo>? properties = null;
            try
            {
                indexes = (await client.ListIndexesAsync(collection.Name, collection.Revision)).Indexes;
                properties = await client.ListPropertiesAsync(collection.Name, collection.Revision);
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.Unimplemented)
            {
                terminal.Say("warning: the server is too old to list properties");
                properties = [];
            }
            catch (RpcException error) when (error.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded)
            {
                string missing = indexes is null ? "indexes" : "properties";
                terminal.Say($"warning: the {missing} cannot be listed: {error.Status.Detail}");
            }

            if (parse.GetValue(output) == "jsonl")
                CollectionReport.WriteJson(collection, indexes, properties, terminal);
            else
                CollectionReport.WriteDetails(collection, indexes, properties, terminal);
            return properties is null ? ExitCodes.DoneInPart : ExitCodes.Done;
        });
    }

    private static Command Update(Terminal terminal)
    {
        var name = DataCommands.CollectionArgument();
        var command = new Command("update", "Change a collection's engines and index settings.") { name };
        var settings = new SettingsOptions(command, removable: true);
        return DataClient.Runs(command, async (parse, client) =>
        {
            var before = await GetAsync(parse.GetRequiredValue(name), client);
            var request =
                new UpdateCollectionRequest { Collection = before.Name, Settings = settings.Apply(parse, before.Settings) };
            var after = request.Settings.Equals(before.Settings)
                ? before
                : (await client.Ingestion.UpdateCollectionAsync(request, client.Options)).Collection;
            CollectionReport.WriteDetails(after, null, null, terminal);
            return ExitCodes.Done;
        });
    }

    private static Command Drop(Terminal terminal)
    {
        var name = DataCommands.CollectionArgument();
        var command = new Command("drop", "Remove a collection and all of its records, for good.") { name };
        return DataClient.Runs(command, async (parse, client) =>
        {
            var collection = await GetAsync(parse.GetRequiredValue(name), client);
            await client.Ingestion.DropCollectionAsync(
                new DropCollectionRequest { Collection = collection.Name, Uid = collection.Uid }, client.Options);
            await terminal.Out.WriteLineAsync(
                $"Dropped '{collection.Name}' with {DataCommands.Count(collection.RecordCount, "record")}.");
            return ExitCodes.Done;
        });
    }

    private static async Task<Collection> GetAsync(string name, DataClient client) =>
        (await client.Ingestion.GetCollectionAsync(new GetCollectionRequest { Collection = name }, client.Options)).Collection;

    private static Option<string> TableOrJson() =>
        new Option<string>("--output") { Description = "How to print", DefaultValueFactory = _ => "table" }
            .AcceptOnlyFromAmong("table", "jsonl");
}
