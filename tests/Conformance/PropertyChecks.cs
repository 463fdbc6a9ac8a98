using System.Globalization;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Conformance;

/// <summary>Compares the computed properties with RDKit's. A molecule agrees only if all of them do.</summary>
/// <param name="readings">The folder that rdkit_properties.py filled.</param>
internal sealed class PropertyChecks(ReferenceData data, string readings)
{
    public static readonly string[] Files = ["binding-50k.smi.gz", "hiv.csv", "pubchem-1000.sdf.gz"];

    private const double Tolerance = 1e-6;

    public Tally AgainstRdkit(string file)
    {
        var tally = new Tally(required: 0.999) { Remark = "that RDKit reads have all its properties" };
        var lines = File.ReadLines(Path.Combine(readings, $"{file}.properties.tsv"));
        var properties = Array.ConvertAll(lines.First().Split('\t'), name => ComputedProperty.Find(name)!);
        foreach (var (reading, line) in data.Molecules(file).Zip(lines.Skip(1)))
        {
            if (line.Length > 0)
                tally.Add(reading.Graph is { } graph ? Difference(graph, properties, line) : "are refused", reading.Text);
        }

        return tally;
    }

    private static string? Difference(LabelledGraph graph, ComputedProperty[] properties, string line)
    {
        var record = new GraphRecord("", graph) { Kind = RecordKind.Molecule };
        string[] differing =
        [
            .. properties.Zip(line.Split('\t')).Where(pair => !Agrees(pair.First.ValueOf(record), pair.Second))
                .Select(pair => pair.First.Name),
        ];
        return differing.Length == 0 ? null : $"differ in {string.Join(", ", differing)}";
    }

    private static bool Agrees(PropertyValue? value, string expected) => value?.Type == PropertyType.Number
        ? Math.Abs(value.Value.Number - double.Parse(expected, CultureInfo.InvariantCulture)) <= Tolerance
        : value?.Text == expected;
}
