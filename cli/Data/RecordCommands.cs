using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary><c>graphsieve get</c> and <c>graphsieve delete</c></summary>
internal static class RecordCommands
{
    public static Command Get(Terminal terminal)
    {
        var (collection, ids) = (DataCommands.CollectionArgument(), IdsArgument());
        var format = new Option<string>("--format")
        {
            Description = $"One of {string.Join(", ", FormatNames.Writable)} [default: a line of JSON, with the graph]",
            HelpName = "NAME",
        };
        var command = new Command("get", "Print records.") { collection, ids, format };
        Connection.AddOptions(command);
        return DataClient.Runs(command, async (parse, client) =>
        {
            var chosen = FormatNames.Parse(parse.GetValue(format));
            string[] wanted = parse.GetRequiredValue(ids);
            List<Record> records = [];
            foreach (string id in wanted)
            {
                try
                {
                    var request = new GetRecordRequest { Collection = parse.GetRequiredValue(collection), Id = id };
                    records.Add((await client.Ingestion.GetRecordAsync(request, client.Options)).Record);
                }
                catch (RpcException error) when (error.ToProblem()?.ToException() is { Fault: Fault.RecordNotFound } missing)
                {
                    terminal.Say($"error: {missing.Message}");
                }
            }

            Print(records, chosen, terminal);
            return CodeOf(records.Count, wanted.Length);
        });
    }

    public static Command Delete(Terminal terminal)
    {
        var (collection, ids) = (DataCommands.CollectionArgument(), IdsArgument());
        var command = new Command("delete", "Delete records. Returns once searches no longer find them.") { collection, ids };
        Connection.AddOptions(command);
        return DataClient.Runs(command, async (parse, client) =>
        {
            var request = new DeleteRecordsRequest { Collection = parse.GetRequiredValue(collection) };
            request.Ids.Add(parse.GetRequiredValue(ids).Distinct());
            var reply = await client.Ingestion.DeleteRecordsAsync(request, client.Options);
            foreach (string id in reply.MissingIds)
                terminal.Say($"error: the collection '{request.Collection}' has no record '{id}'");
            await client.AwaitSearchableAsync(request.Collection, reply.Revision, terminal);
            string deleted = DataCommands.Count(reply.Deleted, "record");
            await terminal.Out.WriteLineAsync($"Deleted {deleted}. '{request.Collection}' is at revision {reply.Revision}.");
            return CodeOf(reply.Deleted, request.Ids.Count);
        });
    }

    private static Argument<string[]> IdsArgument() =>
        new("ID") { Description = "The records' ids", Arity = ArgumentArity.OneOrMore };

    private static int CodeOf(long found, int wanted) =>
        found == wanted ? ExitCodes.Done : found > 0 ? ExitCodes.DoneInPart : ExitCodes.BadInput;

    private static void Print(List<Record> messages, Format format, Terminal terminal)
    {
        if (format == Format.Unspecified || messages.Count == 0)
        {
            messages.ForEach(terminal.Out.WriteLine);
            return;
        }

        var records = messages.ConvertAll(message => message.ToEntry().Record);
        string[] columns = [.. records.SelectMany(record => record.Properties).Select(property => property.Key).Distinct()];
        using var writer = RecordWriter.Create(format, terminal.Output, columns);
        records.ForEach(writer.Write);
        foreach (string warning in writer.Warnings)
            terminal.Say($"warning: {warning}");
    }
}
