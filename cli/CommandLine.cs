using System.CommandLine;

namespace GraphSieve.Cli;

/// <summary>The <c>graphsieve</c> program.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken token)
    {
        var root = CreateRoot(terminal);
        if (args is ["completion", CompletionCommand.WordsFlag, .. var words])
        {
            CompletionCommand.Complete(root, words, terminal);
            return ExitCodes.Done;
        }

        // A query may start with an at sign, which must not be taken for a file of arguments.
        var parse = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parse.Action is System.CommandLine.Invocation.ParseErrorAction)
                return UsageErrors.Report(parse, terminal);
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            int code = await parse.InvokeAsync(configuration, token);
            await terminal.Out.FlushAsync(token);
            return code;
        }
        catch (Exception error) when (Failures.Describe(error, parse) is var (message, code))
        {
            terminal.Say($"error: {message}");
            return code;
        }
    }

    public static RootCommand CreateRoot(Terminal terminal)
    {
        var root = new RootCommand("Searches collections of molecules and other small labelled graphs by structure.");
        foreach (var command in Commands(terminal))
            root.Add(command);
        Examples.AddTo(root);
        return root;
    }

    private static IEnumerable<Command> Commands(Terminal terminal) =>
    [
        ServeCommand.Create(terminal),
        StatusCommand.Create(terminal),
        .. DataCommands.All(terminal),
        SearchCommand.Create(terminal),
        ScreenCommand.Create(terminal),
        DuplicatesCommand.Create(terminal),
        CompareCommand.Create(terminal),
        CompletionCommand.Create(terminal),
    ];
}
