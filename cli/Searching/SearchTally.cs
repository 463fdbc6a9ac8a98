using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;

namespace GraphSieve.Cli;

/// <summary>
/// Takes the answers of a search command: prints each answer, tells what went wrong, and works out the exit code.
/// </summary>
internal sealed class SearchTally(Terminal terminal, ResultPrinter? printer, HitFile? file)
{
    private const int MaxMessages = 50;

    private readonly HashSet<string> said = [];
    private readonly WarningTally notes = new();
    private int queries, failed, incomplete, failureCode;
    private bool isOnlyQuery;

    /// <summary>Is told the size of each batch before its answers come.</summary>
    public void Expect(int batchSize) => isOnlyQuery = queries == 0 && batchSize == 1;

    public void Take(QueryMerge merge)
    {
        queries++;
        if (merge.Error is { } error)
        {
            Fail(merge.Query.Name, error);
        }
        else
        {
            var (hits, summary) = merge.Finish();
            Take(new PrintedAnswer(merge.Query.Name, hits, summary, isOnlyQuery));
        }

        if (queries > 1)
            terminal.Progress(() => $"{queries:N0} queries answered");
    }

    /// <summary>Returns the exit code.</summary>
    public int Finish(CancellationToken token)
    {
        terminal.EndProgress();
        printer?.Finish();
        foreach (var total in notes.Totals)
            terminal.Say($"note: {FileNotices.Describe(total)}");
        if (!isOnlyQuery && failed + incomplete > 0)
            terminal.Say($"Of {queries:N0} queries, {failed:N0} failed and {incomplete:N0} have an incomplete answer.");
        file?.Finish(isWhole: failed + incomplete == 0, token);
        return failed == queries ? failureCode : failed + incomplete > 0 ? ExitCodes.DoneInPart : ExitCodes.Done;
    }

    private void Take(PrintedAnswer answer)
    {
        printer?.Print(answer);
        file?.Add(answer);
        foreach (string note in answer.Summary.Notes.Where(note => notes.Add(note) && said.Add(note)))
            Tell("note", answer.Query, note);
        if (answer.Summary.Approximate && said.Add(answer.Summary.Engine))
            terminal.Say($"note: the {answer.Summary.Engine} engine is approximate: it may miss hits and overstate distances");
        if (!answer.Summary.Complete && ++incomplete <= MaxMessages)
        {
            var reason = answer.Summary.IncompleteReason;
            Tell("incomplete", answer.Query, $"{reason?.Message}. These are the best hits so far{Remedy(reason)}");
        }
    }

    private void Fail(string query, V1.Problem error)
    {
        failureCode = Math.Max(failureCode, Failures.CodeOf(error.ToException().Fault));
        printer?.PrintFailure(query, error);
        if (++failed <= MaxMessages)
            Tell("error", query, error.Message + Remedy(error));
    }

    private static string Remedy(V1.Problem? problem) =>
        problem?.Reason == Fault.DeadlineExceeded.Reason() ? "; --timeout gives it more time" : "";

    private void Tell(string kind, string query, string message) =>
        terminal.Say(isOnlyQuery ? $"{kind}: {message}" : $"{kind}: query {query}: {message}");
}
