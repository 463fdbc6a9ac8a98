using System.CommandLine;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

/// <summary>Declares flags, and checks that they go together.</summary>
internal static class Usage
{
    /// <param name="value">What the help calls the flag's value.</param>
    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    /// <summary>Whether the user gave the flag.</summary>
    public static bool Has(this ParseResult parse, Option option) => parse.GetResult(option) is { Implicit: false };

    public static void Require(bool holds, string message)
    {
        if (!holds)
            throw new GraphSieveException(Fault.InvalidArgument, message);
    }
}
