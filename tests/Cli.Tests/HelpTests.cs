using System.CommandLine;
using System.CommandLine.Parsing;

namespace GraphSieve.Cli.Tests;

public sealed class HelpTests
{
    private static readonly RootCommand Root = CommandLine.CreateRoot(new Terminal(Stream.Null, TextWriter.Null));

    [Fact]
    public async Task Every_command_shows_an_example_that_parses()
    {
        foreach (var (words, _) in Commands(Root, []))
        {
            var outcome = await Outcome.OfAsync([.. words, "--help"]);
            string[] examples =
                [.. outcome.Lines.SkipWhile(line => !line.StartsWith("Example", StringComparison.Ordinal)).Skip(1)];

            Assert.True(outcome.Code == 0 && examples.Length > 0, $"'{string.Join(' ', words)}' needs one in Examples.cs");
            Assert.All(examples, example => Assert.Empty(Root.Parse(WordsOf(example)).Errors));
        }

        static string[] WordsOf(string example) =>
            [.. CommandLineParser.SplitCommandLine(example.Replace('\'', '"')).Skip(1).TakeWhile(word => word != ">")];
    }

    [Fact]
    public async Task A_value_of_the_wrong_type_is_refused_in_plain_words()
    {
        foreach (var (words, command) in Commands(Root, []))
        {
            foreach (var option in command.Options.Where(IsTyped))
            {
                var outcome = await Outcome.OfAsync([.. words, $"{option.Name}=x"]);

                Assert.Equal(2, outcome.Code);
                Assert.DoesNotMatch(@"System\.|GraphSieve\.|`1", outcome.Error);
            }
        }

        Assert.Contains("--top takes a whole number", (await Outcome.OfAsync("search", "similar", "C", "--top", "x")).Error);

        // What follows a switch is taken for an argument, and the command would run.
        static bool IsTyped(Option option) => option.ValueType.IsValueType && option.Arity.MinimumNumberOfValues > 0;
    }

    [Theory]
    [InlineData("scr", "screen")]
    [InlineData("search subs", "substructure")]
    [InlineData("search superstructure C --as", "--as-patterns")]
    [InlineData("search similar C --measure m", "mccs mismatch")]
    [InlineData("search records --output ", "table jsonl csv")]
    [InlineData("collections drop --ser", "--server")]
    [InlineData("completion z", "zsh")]
    [InlineData("search subgraph --in s", "")]
    [InlineData("screen ", "")]
    public async Task Completion_offers_commands_flags_and_choices_and_leaves_files_to_the_shell(string line, string offers)
    {
        var outcome = await Outcome.OfAsync(["completion", "--words", .. line.Split(' ')]);

        Assert.Equal(offers, string.Join(' ', outcome.Lines.Select(offer => offer.Split('\t')[0])));
    }

    private static IEnumerable<(string[] Words, Command Command)> Commands(Command command, string[] words) =>
        command.Subcommands.SelectMany(next => Commands(next, [.. words, next.Name])).Prepend((words, command));
}
