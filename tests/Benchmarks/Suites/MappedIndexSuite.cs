using GraphSieve.Indexes;
using GraphSieve.Search;
using GraphSieve.Segments;
using GraphSieve.Subgraph;
using GraphSieve.Supergraph;

namespace GraphSieve.Benchmarks;

/// <summary>
/// C-tree and GPTree answering from the mapped files of a cache, beside the same index on the heap. Both papers claim that
/// their indexes can live on disk.
/// </summary>
internal sealed class MappedIndexSuite : Suite
{
    private static readonly (SearchFamily Family, IndexKind Kind, string Workload)[] Rows =
    [
        (SubgraphFamily.Instance, ClosureTreeIndex.Instance, "subgraph-q16"),
        (SupergraphFamily.Instance, GpTreeIndexKind.Instance, "supergraph-random"),
    ];

    public override int Place => 52;

    public override async Task RunAsync(Bench bench)
    {
        List<string[]> rows = [];
        foreach (var (family, kind, name) in Rows.Where(row => bench.Wants($"paper-mapped-{row.Kind.Name}")))
        {
            var (workload, cache) = (bench.Workload(name), Path.Combine(bench.Scratch, kind.Name));
            var queries = bench.Queries(workload.Queries);
            using var onHeap = new StandaloneCollection(family);
            onHeap.Put(bench.Records(workload.Collection));
            using (var writer = new StandaloneCollection(family, cacheFolder: cache))
            {
                writer.Put(bench.Records(workload.Collection));
                await EngineRun.OpenAsync(writer, queries, kind.Name);
                writer.Maintain();
            }

            using var mapped = new StandaloneCollection(family, cacheFolder: cache);
            mapped.Maintain();
            var sides = await CpuTurns.OfEnginesAsync(queries, (mapped, kind.Name, null), (onHeap, kind.Name, null));
            var (ours, theirs) = (sides[0], sides[1]);
            bench.Report.Check(
                $"{kind.Name}, mapped and not", ours.Answers.Select(Timing.Digest), theirs.Answers.Select(Timing.Digest));
            var built = await mapped.Snapshot.Segments.Single().Segment.Indexes.Progress(kind, IndexSettings.Defaults)!;
            rows.Add([kind.Name, name, Report.Figure(built.Bytes / 1e6), Report.Figure(ours.Milliseconds / theirs.Milliseconds)]);
        }

        if (rows.Count > 0)
            Report.Table("From mapped files", ["Engine", "Workload", "Index, MB", "Time, over that on the heap"], rows);
    }
}
