using System.Text.RegularExpressions;
using GraphSieve.V1;

namespace GraphSieve.Formats;

/// <summary>
/// Counts warnings by kind, so that the first few of each are shown and the others summed up. Two warnings are of one kind if
/// they differ only in numbers, and in what they have in quotes or parentheses.
/// </summary>
public sealed partial class WarningTally
{
    /// <summary>How many warnings of one kind are shown.</summary>
    public const int Shown = 5;

    // Further kinds are counted as one, which bounds the memory.
    private const int MaxKinds = 200;

    private readonly OrderedDictionary<string, WarningTotal> kinds = [];

    /// <summary>The kinds that have more warnings than are shown, in the order of their first.</summary>
    public IEnumerable<WarningTotal> Totals => kinds.Values.Where(total => total.Count > Shown);

    /// <summary>Counts the warning, and returns whether it is one of the first few of its kind.</summary>
    public bool Add(string warning)
    {
        string kind = Particulars().Replace(warning, "");
        if (kinds.Count >= MaxKinds && !kinds.ContainsKey(kind))
            (kind, warning) = ("", "various other warnings");
        if (!kinds.TryGetValue(kind, out var total))
            kinds.Add(kind, total = new WarningTotal { Example = warning });
        return ++total.Count <= Shown;
    }

    // A quoted name may hold apostrophes, as 2',3'-diol does, so only one before a break ends it.
    [GeneratedRegex(@"(?<!\w)'.{0,60}?'(?=[,:;]? |$)|\(.*\)|\d+")]
    private static partial Regex Particulars();
}
