using System.CommandLine;
using System.CommandLine.Completions;

namespace GraphSieve.Cli;

/// <summary>
/// <c>graphsieve completion SHELL</c> prints a script, which calls <c>graphsieve completion --words ...</c> at each Tab. So a
/// saved script stays right when the program is updated. The shell offers files where the program offers nothing.
/// </summary>
internal static class CompletionCommand
{
    /// <summary>What follows <c>completion</c> in a script's call. The words after it are never parsed as flags.</summary>
    public const string WordsFlag = "--words";

    private const string Bash = """
        _graphsieve() {
          mapfile -t COMPREPLY < <("$1" completion --words "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | cut -f 1)
        }
        complete -o default -F _graphsieve graphsieve
        """;

    private const string Zsh = """
        #compdef graphsieve
        _graphsieve() {
          local -a found
          found=(${(f)"$("${words[1]}" completion --words "${(@)words[2,CURRENT]}" 2>/dev/null)"})
          if (( $#found )); then
            found=("${(@)found//$'\t'/:}")
            _describe graphsieve found
          else
            _files
          fi
        }
        if [[ $funcstack[1] == _graphsieve ]]; then _graphsieve "$@"; else compdef _graphsieve graphsieve; fi
        """;

    private const string Fish = """
        function __graphsieve_complete
            set -l words (commandline -opc)
            set -l current (commandline -ct)
            set -l found ($words[1] completion --words $words[2..] "$current" 2>/dev/null)
            if set -q found[1]
                printf '%s\n' $found
            else
                __fish_complete_path "$current"
            end
        end
        complete -c graphsieve -f -a '(__graphsieve_complete)'
        """;

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL").AcceptOnlyFromAmong("bash", "zsh", "fish");
        var command = new Command(
            "completion",
            "Print a script that completes commands and flags at a Tab. In bash or zsh: source <(graphsieve completion bash)")
        {
            shell,
        };
        command.SetAction(parse =>
            terminal.Out.WriteLine(parse.GetValue(shell) switch { "bash" => Bash, "zsh" => Zsh, _ => Fish }));
        return command;
    }

    /// <summary>Prints what the last word could become, one a line, with any description after a tab.</summary>
    public static void Complete(Command root, string[] words, Terminal terminal)
    {
        var (command, pending) = (root, (Option?)null);
        List<Option> inherited = [];
        foreach (string word in words.SkipLast(1))
        {
            var next = command.Subcommands.FirstOrDefault(each => IsCalled(each.Name, each.Aliases, word));
            if (pending is null && next is not null)
            {
                inherited.AddRange(command.Options.Where(option => option.Recursive));
                command = next;
            }

            pending = pending is not null ? null : command.Options.Concat(inherited).FirstOrDefault(
                option => IsCalled(option.Name, option.Aliases, word) && option.Arity.MinimumNumberOfValues > 0);
        }

        string start = words.LastOrDefault("");
        var offers = pending is not null ? ValuesOf(pending).Select(value => (value, (string?)null))
            : start.StartsWith('-') ? command.Options.Concat(inherited).Select(option => (option.Name, option.Description))
            : command.Subcommands.SelectMany(each => each.Aliases.Prepend(each.Name), (each, name) => (name, each.Description))
                .Concat(command.Arguments.SelectMany(LabelsOf).Select(value => (value, (string?)null)));
        foreach (var (word, description) in offers.Where(offer => offer.Item1.StartsWith(start, StringComparison.Ordinal)))
            terminal.Out.WriteLine(description is null ? word : $"{word}\t{description}");
        terminal.Out.Flush();
    }

    private static bool IsCalled(string name, ICollection<string> aliases, string word) => name == word || aliases.Contains(word);

    private static IEnumerable<string> ValuesOf(Option option) =>
        option.HelpName is { } choices && choices.Contains('|') ? choices.Split('|') : LabelsOf(option);

    private static IEnumerable<string> LabelsOf(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
}
