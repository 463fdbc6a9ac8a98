using System.Globalization;
using GraphSieve.Graphs;

namespace GraphSieve.Testing;

/// <summary>A filter as text, with what it means worked out record by record.</summary>
public sealed record RandomFilter(string Text, Func<GraphRecord, bool> Passes);

/// <summary>Seeded properties and filters, and plain definitions of filtering and sorting to compare searches with.</summary>
public static class RandomProperties
{
    private static readonly string[] Texts = ["", "a", "ab", "B", "b10", "b9", "\uFF21", "\U0001F600"];
    private static readonly string[] Relations = ["=", "!=", "<", "<=", ">", ">="];

    /// <summary>A number that all records have, one that some have, a value of any type, and two computed ones.</summary>
    public static IReadOnlyList<string> Names { get; } = ["dense", "sparse", "mixed", "graph.vertices", "graph.edges"];

    /// <summary>A few records store <c>graph.edges</c>, which then wins over the computed value.</summary>
    public static GraphRecord WithProperties(this Random random, GraphRecord record)
    {
        List<KeyValuePair<string, PropertyValue>> properties = [new("dense", random.NextNumber())];
        if (random.Next(3) == 0)
            properties.Add(new("sparse", random.NextNumber()));
        if (random.Next(5) > 0)
            properties.Add(new("mixed", random.NextValue()));
        if (random.Next(20) == 0)
            properties.Add(new("graph.edges", random.NextValue()));
        return record with { Properties = properties };
    }

    public static PropertyValue? ValueOf(this GraphRecord record, string name) =>
        record.Properties.ToDictionary().TryGetValue(name, out var stored) ? stored
        : name == "graph.vertices" ? PropertyValue.Of(record.Graph.VertexCount)
        : name == "graph.edges" ? PropertyValue.Of(record.Graph.EdgeCount) : null;

    public static RandomFilter NextFilter(this Random random, int depth = 2)
    {
        if (depth == 0 || random.Next(3) == 0)
            return random.NextTerm();
        var (left, right) = (random.NextFilter(depth - 1), random.NextFilter(depth - 1));
        return random.Next(3) switch
        {
            0 => new($"not ({left.Text})", record => !left.Passes(record)),
            1 => new($"({left.Text} and {right.Text})", record => left.Passes(record) && right.Passes(record)),
            _ => new($"({left.Text} or {right.Text})", record => left.Passes(record) || right.Passes(record)),
        };
    }

    /// <summary>A stable sort: numbers, texts and flags, or the reverse, and then the records that lack the property.</summary>
    public static IEnumerable<GraphRecord> SortedBy(this IEnumerable<GraphRecord> records, string name, bool descending)
    {
        var present = records.OrderBy(record => record.ValueOf(name) is null);
        var order = Comparer<PropertyValue>.Create((x, y) => descending ? Compare(y, x) : Compare(x, y));
        return present.ThenBy(record => record.ValueOf(name) ?? default, order);
    }

    private static int Compare(PropertyValue x, PropertyValue y)
    {
        PropertyType[] types = [PropertyType.Number, PropertyType.Text, PropertyType.Flag];
        return x.Type != y.Type ? Array.IndexOf(types, x.Type) - Array.IndexOf(types, y.Type)
            : x.Type == PropertyType.Text ? CodePointOrder.Compare(x.Text, y.Text) : x.Number.CompareTo(y.Number);
    }

    private static RandomFilter NextTerm(this Random random)
    {
        string name = Names[random.Next(Names.Count)], relation = Relations[random.Next(Relations.Length)];
        var (value, other) = (name == "mixed" ? random.NextValue() : random.NextNumber(), random.NextValue());
        return random.Next(8) switch
        {
            0 => new($"has {name}", record => record.ValueOf(name) is not null),
            1 => new($"{name} in ({Literal(value)}, {Literal(other)})", record => record.ValueOf(name) is { } own
                && (own == value || own == other)),
            2 => new($"{name} contains b", record => record.ValueOf(name)?.Text.ToUpperInvariant().Contains('B') == true),
            _ => new($"{name} {relation} {Literal(value)}", record => record.ValueOf(name) is { } own
                && Holds(own, relation, value)),
        };
    }

    private static bool Holds(PropertyValue own, string relation, PropertyValue value) => relation == "!="
        ? own != value
        : own.Type == value.Type && relation.Contains(Compare(own, value) switch { < 0 => '<', 0 => '=', > 0 => '>' });

    private static string Literal(PropertyValue value) =>
        value.Type == PropertyType.Text ? $"'{value.Text}'" : string.Create(CultureInfo.InvariantCulture, $"{value}");

    private static PropertyValue NextNumber(this Random random) => PropertyValue.Of(random.Next(-2, 14) / 2.0);

    private static PropertyValue NextValue(this Random random) => random.Next(3) switch
    {
        0 => random.NextNumber(),
        1 => PropertyValue.Of(Texts[random.Next(Texts.Length)]),
        _ => PropertyValue.Of(random.Next(2) == 0),
    };
}
