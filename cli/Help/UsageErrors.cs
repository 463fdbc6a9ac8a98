using System.CommandLine;
using System.CommandLine.Parsing;

namespace GraphSieve.Cli;

/// <summary>Tells what the parser could not make of a command line.</summary>
internal static class UsageErrors
{
    /// <summary>Returns the exit code.</summary>
    public static int Report(ParseResult parse, Terminal terminal)
    {
        foreach (var error in parse.Errors)
            terminal.Say($"error: {Describe(error)}");
        if (parse.CommandResult.Command is { Subcommands.Count: > 0 } group)
            terminal.Say($"The commands are: {string.Join(", ", group.Subcommands.Select(command => command.Name))}.");
        terminal.Say($"See `{$"graphsieve {Examples.PathOf(parse.CommandResult)}".TrimEnd()} --help`.");
        return ExitCodes.BadInput;
    }

    /// <summary>The parser's own message for a value that it cannot convert names a .NET type.</summary>
    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        _ when !error.Message.Contains(" as expected type ", StringComparison.Ordinal) => error.Message,
        OptionResult { Option: var option, Tokens: [.., var token] } =>
            $"{option.Name} takes {Wanted(option.ValueType)}, not '{token.Value}'",
        ArgumentResult { Argument: var argument, Tokens: [.., var token] } =>
            $"{argument.Name} must be {Wanted(argument.ValueType)}, not '{token.Value}'",
        _ => "a value cannot be read",
    };

    private static string Wanted(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var plain when plain == typeof(int) => $"a whole number of at most {int.MaxValue:N0}",
        var plain when plain == typeof(long) => "a whole number",
        var plain when plain == typeof(double) => "a number",
        var plain when plain == typeof(bool) => "true or false",
        { IsEnum: true } choices => $"one of {string.Join(", ", Enum.GetNames(choices)).ToLowerInvariant()}",
        _ => "another value",
    };
}
