using System.Threading.Channels;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;

namespace GraphSieve.Ingestion;

/// <summary>
/// Counts what becomes of an import's records, and sends the news. The import never waits for its replies to be read,
/// since many callers read none until they have sent everything.
/// </summary>
/// <param name="summarizeWarnings">Send only the first few warnings of each kind.</param>
internal sealed class ImportReport(Upload upload, bool summarizeWarnings)
{
    private const int MostWaitingNotices = 100_000, MostMessageLength = 500;

    private readonly Lock gate = new();
    private readonly Queue<RecordNotice> waiting = [];
    private readonly WarningTally tally = new();
    private readonly ImportProgress progress = new();
    private readonly Channel<bool> news =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private long warnings, omitted;

    /// <summary>The first refusal, with its place. Null while there is none.</summary>
    public GraphSieveException? FirstRefusal { get; private set; }

    public void Accept(int file, ReadItem item)
    {
        lock (gate)
        {
            progress.RecordsRead++;
            foreach (string warning in item.Entry!.Warnings)
                Warn(NoticeOf(file, item), warning);
        }
    }

    /// <param name="item">With position 0, it stands for the rest of a file.</param>
    public void Refuse(int file, ReadItem item)
    {
        lock (gate)
        {
            progress.RecordsRead += item.Position > 0 ? 1 : 0;
            Refuse(NoticeOf(file, item), item.Error!);
        }
    }

    /// <summary>Refuses a record that was accepted when it was read.</summary>
    public void Withdraw(PendingRecord record, GraphSieveException error)
    {
        lock (gate)
            Refuse(NoticeOf(record), error);
    }

    public void Warn(PendingRecord record, string warning)
    {
        lock (gate)
            Warn(NoticeOf(record), warning);
    }

    public void Committed(long imported, long revision)
    {
        lock (gate)
            (progress.Imported, progress.Revision) = (imported, revision);
        Announce();
    }

    /// <summary>Has the totals sent soon.</summary>
    public void Announce() => news.Writer.TryWrite(true);

    /// <summary>Lets <see cref="SendAsync"/> end once it has sent what is waiting.</summary>
    public void Close() => news.Writer.TryComplete();

    public async Task SendAsync(IServerStreamWriter<ImportResponse> replies, CancellationToken token)
    {
        await foreach (bool _ in news.Reader.ReadAllAsync(token))
        {
            for (bool more = true; more;)
                await replies.WriteAsync(TakeReply(out more), token);
        }
    }

    /// <summary>The last reply, with the counts that are kept here.</summary>
    public ImportResponse Summarize()
    {
        var reply = TakeReply(out _);
        reply.Summary = new ImportSummary
        {
            Revision = reply.Progress.Revision,
            Imported = reply.Progress.Imported,
            Refused = reply.Progress.Refused,
            Warnings = warnings,
            NoticesOmitted = omitted,
            WarningTotals = { tally.Totals },
        };
        return reply;
    }

    private static string Shorten(string message) =>
        message.Length <= MostMessageLength ? message : $"{message[..MostMessageLength]}…";

    private static RecordNotice NoticeOf(int file, ReadItem item) =>
        new() { File = file, Member = Shorten(item.Member), Position = item.Position, Line = item.Line };

    private static RecordNotice NoticeOf(PendingRecord record) => new()
    {
        File = record.File.Numbering.File,
        Member = Shorten(record.Member),
        Position = record.Position,
        Line = record.Line,
    };

    private void Warn(RecordNotice notice, string warning)
    {
        warnings++;
        notice.Message = Shorten(warning);
        if (tally.Add(notice.Message) || !summarizeWarnings)
            Queue(notice);
    }

    private void Refuse(RecordNotice notice, GraphSieveException error)
    {
        progress.Refused++;
        string member = notice.Member.Length > 0 ? $"{notice.Member}: " : "";
        string place = notice.Line > 0 ? $"line {notice.Line}: " : notice.Position > 0 ? $"record {notice.Position}: " : "";
        FirstRefusal ??= new GraphSieveException(error.Fault, member + place + error.Message, error.Field);
        (notice.Reason, notice.Message) = (error.Fault.Reason(), Shorten(error.Message));
        Queue(notice);
    }

    private void Queue(RecordNotice notice)
    {
        if (waiting.Count < MostWaitingNotices)
            waiting.Enqueue(notice);
        else
            omitted++;
        Announce();
    }

    private ImportResponse TakeReply(out bool more)
    {
        lock (gate)
        {
            var reply = new ImportResponse { Progress = progress.Clone() };
            reply.Progress.BytesRead = upload.BytesRead;
            for (int bytes = 0; bytes < Limits.ReplyBytes && waiting.TryDequeue(out var notice); bytes += notice.CalculateSize())
                (notice.Reason.Length > 0 ? reply.Refused : reply.Warnings).Add(notice);
            more = waiting.Count > 0;
            return reply;
        }
    }
}
