using System.CommandLine;
using GraphSieve.Graphs;

namespace GraphSieve.Cli;

internal enum OutputForm
{
    Table,
    Jsonl,
    Csv,
}

/// <summary><c>--output</c>: the form of what a command prints.</summary>
internal sealed class OutputOption : Option<string>
{
    private readonly bool hasOutFlag;

    /// <param name="hasOutFlag">Whether the command has <c>--out</c>, which users confuse with this flag.</param>
    public OutputOption(string description, bool hasOutFlag = false)
        : base("--output") =>
        (Description, HelpName, this.hasOutFlag) = ($"{description} [default: table]", "table|jsonl|csv", hasOutFlag);

    public OutputForm Of(ParseResult parse) => parse.GetValue(this)?.ToLowerInvariant() switch
    {
        null or "table" => OutputForm.Table,
        "jsonl" => OutputForm.Jsonl,
        "csv" => OutputForm.Csv,
        _ => throw Refusal(parse.GetRequiredValue(this)),
    };

    private GraphSieveException Refusal(string given)
    {
        string file = given.Contains('.') ? given : ResultFormats.Extensions.Contains(given) ? $"hits.{given}" : "hits.sdf";
        return new(
            Fault.InvalidArgument,
            $"--output takes table, jsonl or csv, not '{given}'{(hasOutFlag ? $". To write a file, use --out {file}" : "")}");
    }
}
