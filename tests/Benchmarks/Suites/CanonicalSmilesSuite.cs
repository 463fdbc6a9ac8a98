using System.Diagnostics;
using System.Globalization;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Canonical SMILES with stereo on one thread, beside RDKit's <c>MolToSmiles</c>. RDKit perceives stereo as it reads a molecule
/// and GraphSieve as it writes one, so the second row times both steps on both sides.
/// </summary>
internal sealed class CanonicalSmilesSuite : Suite
{
    private const string Row = "canonical-smiles", Peer = "RDKit MolToSmiles";
    private const double Target = 5;

    /// <summary>Long enough for the compiler to have optimised the code by the later half, which counts.</summary>
    private static readonly TimeSpan MinTime = TimeSpan.FromSeconds(10);

    public override int Place => 15;

    public override async Task RunAsync(Bench bench)
    {
        if (!bench.Wants(Row))
            return;
        List<GraphRecord> records = [.. bench.Records("molecules/binding-50k.smi.gz").Take(bench.MostQueries)];
        double writing = Time(records, record => Smiles.Canonical(record));
        double whole =
            Time(records, record => Smiles.Canonical(Smiles.Read(record.Source).Graph, record.Source, Notation.Smiles));
        double[]? theirs = null;
        if (bench.RdKit is { } rdKit)
        {
            string file = Path.Combine(bench.Scratch, "canonical.smi");
            await File.WriteAllLinesAsync(file, records.Select(record => record.Source));
            string output = await Programs.RunAsync(bench.Scratch, rdKit.Python, Programs.Script("rdkit_canonical.py"), file);
            theirs = Array.ConvertAll(output.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        }

        bench.Report.Ratio(Row, writing, Peer, theirs?[0], Target);
        bench.Report.Ratio($"{Row}, with reading", whole, Peer, theirs?[1], Target);
    }

    /// <summary>The mean milliseconds for a record, in the median of the warm passes.</summary>
    private static double Time(List<GraphRecord> records, Action<GraphRecord> write)
    {
        List<double> passes = [];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < MinTime;)
        {
            long start = Stopwatch.GetTimestamp();
            records.ForEach(write);
            passes.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds / records.Count);
        }

        return Timing.WarmMedian(passes);
    }
}
