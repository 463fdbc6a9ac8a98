using System.Globalization;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Reads the words that graph files are made of, and lends each thread a builder.</summary>
internal static class GraphWords
{
    private const int SharedLabels = 4096;

    [ThreadStatic]
    private static GraphBuilder? builder;

    [ThreadStatic]
    private static HashSet<string>? labels;

    private static readonly string?[] OneCharacter = new string?[128];

    /// <summary>An empty builder, which is the caller's until its thread asks again.</summary>
    public static GraphBuilder Builder()
    {
        (builder ??= new GraphBuilder()).Clear();
        return builder;
    }

    /// <summary>The label as a string that the graphs share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string Label(ReadOnlySpan<char> word)
    {
        if (word is [< (char)128 and var code])
            return OneCharacter[code] ??= word.ToString();
        if ((labels ??= []).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? known))
            return known;
        known = word.ToString();
        if (labels.Count < SharedLabels && known.Length <= Limits.LabelLength)
            labels.Add(known);
        return known;
    }

    /// <summary>
    /// A value that its file types as a number, spelled one way, so that 6, 6.0 and 6e0 are one label. NaN is empty: it is
    /// what programs write for a missing value.
    /// </summary>
    public static string OfNumber(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole)
            ? whole.ToString(CultureInfo.InvariantCulture)
        : !text.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9') ? text
        : !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? text
        : double.IsNaN(value) ? ""
        : (value + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>A value of GraphML or GEXF, spelled one way if its type is a number or a boolean.</summary>
    public static string OfType(string text, string? type) => type switch
    {
        "int" or "integer" or "long" or "short" or "float" or "double" => OfNumber(text),
        "boolean" => text.ToLowerInvariant() switch { "true" or "1" => "true", "false" or "0" => "false", _ => text },
        _ => text,
    };

    public static double Weight(ReadOnlySpan<char> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw InputErrors.Malformed($"the weight {InputErrors.Quote(word)} is not a number");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Number(ReadOnlySpan<char> word, string what = "vertex number") =>
        long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw InputErrors.Malformed($"the {what} {InputErrors.Quote(word)} is not a whole number");

    public static GraphSieveException Directed(string remedy) =>
        new(Fault.InvalidGraph, $"the graph is directed, and graphs must be undirected; if direction does not matter, {remedy}");
}
