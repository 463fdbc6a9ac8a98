using System.CommandLine;
using GraphSieve.Formats;

namespace GraphSieve.Cli;

/// <summary>The costs that <c>compare</c> and <c>search similar</c> take for edit distance and overlap.</summary>
internal sealed class CostsOption : Option<string>
{
    public CostsOption()
        : base("--costs")
    {
        Description = "For edit and overlap: a matrix, or the columns from, to and cost, in which a label is inserted from "
            + "(none) and deleted to it [default: 1 each]";
        HelpName = "FILE";
    }

    /// <param name="encoding">Empty to recognise it.</param>
    public V1.EditCosts? Of(ParseResult parse, string encoding = "") =>
        parse.GetValue(this) is { } path ? NamedFiles.Placed(path, () => EditCostFile.Read(path, encoding)) : null;
}
