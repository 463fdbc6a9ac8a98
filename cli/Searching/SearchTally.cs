using GraphSieve.Cluster.V1;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>
/// Takes the replies of a search command: prints each answer, tells what went wrong, and works out the exit code.
/// </summary>
internal sealed class SearchTally(Terminal terminal, ResultPrinter printer)
{
    private const int MostMessages = 50;

    private readonly HashSet<string> said = [];
    private readonly WarningTally notes = new();
    private int queries, failed, incomplete, failureCode;
    private bool isOnlyQuery;

    public async Task TakeAsync(List<NamedQuery> batch, IAsyncEnumerable<AnySearchResponse> responses)
    {
        isOnlyQuery = queries == 0 && batch.Count == 1;
        await using var replies = responses.GetAsyncEnumerator();
        foreach (var query in batch)
        {
            List<V1.Hit> hits = [];
            var (summary, error) = ((V1.Summary?)null, query.Error);
            while (summary is null && error is null)
            {
                if (!await replies.MoveNextAsync())
                    throw new GraphSieveException(
                        Fault.Unavailable, $"the server ended the call before it answered query {query.Name}");
                hits.AddRange(replies.Current.Result?.Hits ?? []);
                (summary, error) = (replies.Current.Result?.Summary, replies.Current.Error);
            }

            queries++;
            if (error is not null)
                Fail(query.Name, error);
            else
                Take(new PrintedAnswer(query.Name, hits, summary!, isOnlyQuery));
            if (queries > 1)
                terminal.Progress(() => $"{queries:N0} queries answered");
        }

        // Reading to the end lets the call finish, and shows an error that came last.
        await replies.MoveNextAsync();
    }

    /// <summary>Returns the exit code.</summary>
    public int Finish()
    {
        terminal.EndProgress();
        printer.Finish();
        foreach (var total in notes.Totals)
            terminal.Say($"note: {FileNotices.Describe(total)}");
        if (!isOnlyQuery && failed + incomplete > 0)
            terminal.Say($"Of {queries:N0} queries, {failed:N0} failed and {incomplete:N0} have an incomplete answer.");
        return failed == queries ? failureCode : failed + incomplete > 0 ? ExitCodes.DoneInPart : ExitCodes.Done;
    }

    private void Take(PrintedAnswer answer)
    {
        printer.Print(answer);
        foreach (string note in answer.Summary.Notes.Where(note => notes.Add(note) && said.Add(note)))
            Tell("note", answer.Query, note);
        if (answer.Summary.Approximate && said.Add(answer.Summary.Engine))
            terminal.Say($"note: the {answer.Summary.Engine} engine is approximate: it may miss hits and overstate distances");
        if (!answer.Summary.Complete && ++incomplete <= MostMessages)
        {
            var reason = answer.Summary.IncompleteReason;
            Tell("incomplete", answer.Query, $"{reason?.Message}. These are the best hits so far{Remedy(reason)}");
        }
    }

    private void Fail(string query, V1.Problem error)
    {
        failureCode = Math.Max(failureCode, Failures.CodeOf(error.ToException().Fault));
        printer.PrintFailure(query, error);
        if (++failed <= MostMessages)
            Tell("error", query, error.Message + Remedy(error));
    }

    private static string Remedy(V1.Problem? problem) =>
        problem?.Reason == Fault.DeadlineExceeded.Reason() ? "; --timeout gives it more time" : "";

    private void Tell(string kind, string query, string message) =>
        terminal.Say(isOnlyQuery ? $"{kind}: {message}" : $"{kind}: query {query}: {message}");
}
