using GraphSieve.Graphs;
using GraphSieve.V1;
using Grpc.Core;
using static GraphSieve.Cli.DataCommands;

namespace GraphSieve.Cli;

/// <summary>One import: it uploads the files while it shows what the server says about them.</summary>
internal sealed class ImportRun(ImportHeader header, FileUpload upload, DataClient client, Terminal terminal)
{
    private ImportProgress progress = new();

    public async Task<int> RunAsync()
    {
        ImportSummary summary;
        try
        {
            summary = await CallAsync();
        }
        catch (RpcException error)
            when (error.StatusCode == StatusCode.InvalidArgument && progress is { Imported: 0, Refused: > 0 })
        {
            // The causes have been shown.
            terminal.Say(
                header.Strict ? "error: nothing was imported, since --strict allows no refusal" : "error: nothing was imported");
            return ExitCodes.BadInput;
        }
        catch (Exception) when (progress.Imported > 0)
        {
            terminal.Say($"The import broke off with at least {Count(progress.Imported, "record")} stored. "
                + "Importing a file again adds no record twice.");
            throw;
        }

        Explain(summary);
        await client.AwaitSearchableAsync(header.Collection, summary.Revision, terminal);
        terminal.EndProgress();
        string replaced = summary.Replaced > 0 ? $", replaced {summary.Replaced:N0}" : "";
        string refused = summary.Refused > 0 ? $", refused {summary.Refused:N0}" : "";
        string lost = summary.ReplacedByDifferentStructure is > 0 and var count
            ? $" {Count(count, "record")} {(count == 1 ? "was" : "were")} replaced by a different structure: "
                + "--repeated-ids keep keeps them all."
            : "";
        await terminal.Out.WriteLineAsync(
            $"Imported {Count(summary.Imported, "record")}{replaced}{refused}. "
            + $"'{header.Collection}' holds {Count(summary.Collection.RecordCount, "record")} at revision {summary.Revision}."
            + lost);
        return summary.Refused > 0 ? ExitCodes.DoneInPart : ExitCodes.Done;
    }

    private async Task<ImportSummary> CallAsync()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(client.Token);
        using var call = client.Ingestion.Import(cancellationToken: stop.Token);
        var sending = Task.Run(() => upload.SendAsync(header, call.RequestStream, stop.Token), stop.Token);
        var receiving = ReceiveAsync(call.ResponseStream, stop.Token);

        // If a file cannot be read, the call is cancelled and not completed, so the server takes no part of it for the whole.
        // Any other failure to send means that the call has ended, and its replies say why.
        if (await Task.WhenAny(sending, receiving) == sending
            && sending.Exception?.InnerException is GraphSieveException or IOException)
        {
            await stop.CancelAsync();
            await ((Task)receiving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await sending;
        }

        return await receiving;
    }

    private async Task<ImportSummary> ReceiveAsync(IAsyncStreamReader<ImportResponse> replies, CancellationToken token)
    {
        ImportSummary? summary = null;
        await foreach (var reply in replies.ReadAllAsync(token))
        {
            (progress, summary) = (reply.Progress, reply.Summary);
            var notices = reply.Refused.Concat(reply.Warnings);
            foreach (var notice in notices.OrderBy(notice => (notice.File, notice.Position == 0, notice.Position)))
                terminal.Say(Describe(notice));
            terminal.Progress(() => $"{header.Collection}: {Count(progress.RecordsRead, "record")} read"
                + (upload.Bytes > 0 ? $", {Math.Min(100, 100 * progress.BytesRead / upload.Bytes)}%" : ""));
        }

        return summary ?? throw new GraphSieveException(Fault.Unavailable, "the server ended the import with no summary");
    }

    private string Describe(RecordNotice notice)
    {
        string place = FileNotices.Place(upload.NameOf(notice.File), notice.Member, notice.Line, notice.Position);
        string rest = notice is { Position: 0, Line: > 0 } ? " (the file was read no further)" : "";
        return $"{place}: {(notice.Reason.Length == 0 ? "warning: " : "")}{notice.Message}{rest}";
    }

    private void Explain(ImportSummary summary)
    {
        foreach (var total in summary.WarningTotals)
            terminal.Say($"warning: {FileNotices.Describe(total)}");
        if (summary.NoticesOmitted > 0)
            terminal.Say($"{summary.NoticesOmitted:N0} further refusals and warnings came too fast to be shown.");
        foreach (var numbering in summary.Numberings)
        {
            string file = upload.NameOf(numbering.File), records = Count(numbering.Records, "record");
            terminal.Say(numbering.Prefix.Length == 0
                ? $"{file}: {records} had no id, and got the position in the file as id"
                : $"{file}: {records} had no id, and got ids of the form {numbering.Prefix}POSITION, "
                    + $"since '{header.Collection}' has numbers for ids already");
            if (numbering.Suffixed > 0)
                terminal.Say(
                    $"{file}: {numbering.Suffixed:N0} of those ids belonged to other records, and got a suffix such as ~2");
        }
    }
}
