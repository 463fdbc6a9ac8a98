using System.Diagnostics;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Subgraph;

namespace GraphSieve.Benchmarks;

/// <summary>What a numeric filter adds to the mean <c>typed</c> query, and what each computed property costs.</summary>
internal sealed class PropertySuite : Suite
{
    private const string Molecules = "molecules/binding-50k.smi.gz", Queries = "chemistry/queries/typed.smi";
    private const double MaxAddedShare = 0.2;

    // A filter that all records pass is the hardest case, since it saves no verification.
    private static readonly string[] Filters = ["mol.weight > 0", "mol.weight < 400", "dense >= 0", "dense < 0.5", "sparse >= 0"];

    public override int Place => 15;

    public override async Task RunAsync(Bench bench)
    {
        if (bench.Wants("property-filters"))
            await MeasureFiltersAsync(bench);
        if (bench.Wants("property-costs"))
            MeasureCosts(bench);
    }

    private static async Task MeasureFiltersAsync(Bench bench)
    {
        var random = new Random(1);
        using var collection =
            new StandaloneCollection(SubgraphFamily.Instance, cacheFolder: Path.Combine(bench.Scratch, "properties"));
        collection.Put(bench.Records(Molecules).Select(record => WithNumbers(record, random)));
        collection.Maintain();

        var sides = Filters.Select(text => new V1.Filter { Expression = text }).Prepend(null)
            .Select(filter => new V1.SearchOptions { Filter = filter, Threads = 1 });
        double[] times = await Timing.InTurnsAsync(collection, bench.Queries(Queries), [.. sides]);
        Report.Table(
            $"Numeric filters on typed, which takes {Report.Figure(1000 * times[0])} µs without",
            ["Filter", "µs", "Added", "Target"],
            Filters.Zip(times[1..], (filter, time) => new[]
            {
                filter, Report.Figure(1000 * time), $"{100 * ((time / times[0]) - 1):0}%",
                $"{100 * MaxAddedShare:0}%{(time > (1 + MaxAddedShare) * times[0] ? ", missed" : "")}",
            }));
    }

    /// <summary>Every record gets the number <c>dense</c>, and nine in ten get <c>sparse</c>, so its column has gaps.</summary>
    private static GraphRecord WithNumbers(GraphRecord record, Random random)
    {
        var value = PropertyValue.Of(random.NextDouble());
        KeyValuePair<string, PropertyValue> dense = new("dense", value), sparse = new("sparse", value);
        return record with { Properties = random.Next(10) == 0 ? [dense] : [dense, sparse] };
    }

    private static void MeasureCosts(Bench bench)
    {
        const int Passes = 4;
        var snapshot = bench.Collection(SubgraphFamily.Instance, Molecules).Snapshot;
        Report.Table(
            "Building a computed column, on one thread",
            ["Property", "µs a molecule"],
            ComputedProperty.All.Select(property => new[]
            {
                property.Name, Report.Figure(Timing.WarmMedian([.. Enumerable.Range(0, Passes).Select(_ => Pass(property))])),
            }));

        double Pass(ComputedProperty property)
        {
            long start = Stopwatch.GetTimestamp();
            foreach (var part in snapshot.Segments)
                new ComputedColumn(property).Build(new(part.Segment, snapshot.State.Settings, Deadline.Never));
            return Stopwatch.GetElapsedTime(start).TotalMicroseconds / snapshot.RecordCount;
        }
    }
}
