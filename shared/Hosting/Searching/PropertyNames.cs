using GraphSieve.Graphs;

namespace GraphSieve.Hosting;

/// <summary>Checks the property names in a request's <c>sort</c> and <c>columns</c>.</summary>
public static class PropertyNames
{
    /// <summary>Only so many characters of each name are compared, which bounds the work of a suggestion.</summary>
    private const int MaxComparedLength = 64;

    /// <summary>Each name that a collection must know, with its field in the request. <c>id</c> is always known.</summary>
    public static IEnumerable<(string Name, string Field)> Required(V1.SearchOptions options)
    {
        if (options.Sort is { Property: not HitComparer.IdKey and var property })
            yield return (property, "options.sort.property");
        foreach (var (index, column) in options.Columns.Index().Where(column => column.Item != HitComparer.IdKey))
            yield return (column, $"options.columns[{index}]");
    }

    /// <param name="known">The names of the collection's properties, stored and computed.</param>
    /// <exception cref="GraphSieveException">With the nearest known name, if the options name an unknown property.</exception>
    public static void Check(V1.SearchOptions options, IReadOnlySet<string> known)
    {
        foreach (var (name, field) in Required(options).Where(required => !known.Contains(required.Name)))
        {
            string advice = name.StartsWith("mol.", StringComparison.Ordinal) && !known.Contains("mol.weight")
                ? "only molecules have the 'mol.' properties"
                : $"did you mean '{Nearest(name, [.. known, HitComparer.IdKey])}'?";
            throw new GraphSieveException(Fault.UnknownProperty, $"no record has a property named '{name}': {advice}", field);
        }
    }

    /// <summary>Case is ignored, and a name may also be compared without its prefix: "Weight" is near to "mol.weight".</summary>
    private static string Nearest(string name, IEnumerable<string> known) => known.Order(StringComparer.Ordinal)
        .MinBy(other => Math.Min(Dissimilarity(name, other), Dissimilarity(name, other.AsSpan(other.IndexOf('.') + 1))))!;

    /// <summary>Levenshtein's edit distance, as a share of the longer name.</summary>
    private static double Dissimilarity(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        first = first[..Math.Min(first.Length, MaxComparedLength)];
        second = second[..Math.Min(second.Length, MaxComparedLength)];
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char character in first)
        {
            int diagonal = row[0]++;
            for (int at = 1; at < row.Length; at++)
            {
                int change = char.ToUpperInvariant(character) == char.ToUpperInvariant(second[at - 1]) ? 0 : 1;
                (row[at], diagonal) = (Math.Min(diagonal + change, Math.Min(row[at], row[at - 1]) + 1), row[at]);
            }
        }

        return (double)row[^1] / Math.Max(Math.Max(first.Length, second.Length), 1);
    }
}
