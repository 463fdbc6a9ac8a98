using System.Globalization;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Conformance;

/// <summary>Compares Morgan fingerprints with RDKit's, bit for bit.</summary>
/// <param name="readings">The folder that rdkit_fingerprints.py filled.</param>
internal sealed class FingerprintChecks(ReferenceData data, string readings)
{
    public static readonly string[] Files =
    [
        "hiv.csv", "binding-50k.smi.gz", "binding-rest.smi.gz", "rings-kekule.smi.gz", "pubchem-1000.sdf.gz",
        "pubchem-100k.smi.gz", "natural-products-50k.smi.gz",
    ];

    public Tally AgainstRdkit(string file)
    {
        var tally = new Tally(required: 0.9999) { Remark = "that RDKit reads have its fingerprints" };
        foreach (var (reading, line) in data.Molecules(file).Zip(File.ReadLines(Path.Combine(readings, $"{file}.morgan.txt"))))
        {
            if (line.Length > 0)
                tally.Add(reading.Graph is { } graph ? Difference(GraphStore.Of(graph), line) : "are refused", reading.Text);
        }

        return tally;
    }

    private static string? Difference(GraphStore store, string line)
    {
        foreach (string fingerprint in line.Split('\t'))
        {
            int[] numbers = Array.ConvertAll(fingerprint.Split(' '), word => int.Parse(word, CultureInfo.InvariantCulture));
            var options = new MorganOptions(Radius: numbers[0], Length: numbers[1]);
            ushort[] bits = [.. new MorganFingerprinter(store, options, Deadline.Never).Bits(store[0])];
            if (!bits.Select(bit => (int)bit).Order().SequenceEqual(numbers.Skip(2)))
                return $"differ at radius {options.Radius}";
        }

        return null;
    }
}
