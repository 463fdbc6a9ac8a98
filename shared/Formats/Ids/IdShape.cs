namespace GraphSieve.Formats;

/// <summary>Tells what stands in the place of an id and is plainly none. As ids, such values would merge records.</summary>
internal static class IdShape
{
    public const string Measurements = "measurements", ClassLabels = "class labels";

    // A sample needs this many structures, and this many for each name, before its names count as classes.
    private const int MinStructures = 8, StructuresInClass = 4;

    // Two of these are also formulas, NaN and NA, so their case counts.
    private static readonly HashSet<string> MissingValues = ["NA", "NaN", "nan", "<NA>", "#N/A", "\\N", "-", "--", "?", "*"];

    private static readonly HashSet<string> Placeholders = new(StringComparer.OrdinalIgnoreCase)
    {
        "null", "(null)", "none", "n/a", "undefined", "unknown", "unnamed", "untitled", "noname", "no name", "no_name",
        "no title", "molecule", "molecule name", "structure", "*****",
    };

    private static readonly HashSet<string> ClassWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "active", "inactive", "inconclusive", "decoy", "true", "false", "yes", "no", "positive", "negative", "pos", "neg",
        "toxic", "nontoxic", "non-toxic", "train", "training", "test", "valid", "validation",
    };

    private static readonly string[] ClassNumbers = ["-1", "0", "1"];

    /// <summary>Whether a program wrote this for want of a name.</summary>
    public static bool IsPlaceholder(string name) => MissingValues.Contains(name) || Placeholders.Contains(name)
        || name.StartsWith("Untitled Document", StringComparison.OrdinalIgnoreCase);

    /// <summary>What the names of a file's first records are, if they are no ids, or else null.</summary>
    /// <param name="sample">Each name, with a text that is the same for records of one structure.</param>
    public static string? NonIds(IEnumerable<(string Name, string Structure)> sample)
    {
        var named = sample.Where(record => record.Name.Length > 0 && !IsPlaceholder(record.Name)).ToList();
        HashSet<string> names = [.. named.Select(record => record.Name)];
        if (names.All(name => IsQuantity(name) || name.Split(' ').All(IsQuantity))
            && names.Any(name => !name.All(char.IsAsciiDigit)) && !names.IsSubsetOf(ClassNumbers))
            return Measurements;

        // One compound may be listed many times under its id. A class has many different structures.
        int structures = named.Select(record => record.Structure).Distinct().Count();
        bool areClasses = (structures > 1 && names.All(ClassWords.Contains))
            || (names.Count > 1 && structures > names.Count && names.IsSubsetOf(ClassNumbers))
            || (structures >= MinStructures && structures >= StructuresInClass * names.Count);
        return areClasses ? ClassLabels : null;
    }

    /// <summary>A number, perhaps with a qualifier as in <c>&gt;10</c>.</summary>
    private static bool IsQuantity(string name) =>
        name.All(char.IsAsciiDigit) || CellValues.ReadNumber(name.AsSpan().TrimStart("<>=~ "), DecimalSign.Either) is not null;
}
