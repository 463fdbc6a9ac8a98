using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Subgraph;
using GraphSieve.Testing;

namespace GraphSieve.Benchmarks;

/// <summary>Subgraph search beside the faster of CFQL and VEQ, with the edge labels dropped on both sides.</summary>
internal sealed class UnlabelledEdgesSuite : Suite
{
    public override int Place => 12;

    public override async Task RunAsync(Bench bench)
    {
        foreach (string size in new[] { "q8", "q16" }.Where(size => bench.Wants($"unlabelled-{size}")))
        {
            var workload = bench.Workload($"subgraph-{size}");
            List<GraphRecord> records =
            [
                .. bench.Records(workload.Collection).Select(record => record with { Graph = Unlabelled(record.Graph) }),
            ];
            var queries = bench.Queries(workload.Queries).ConvertAll(query => Unlabelled(query.Graph));
            using var collection = new StandaloneCollection(SubgraphFamily.Instance);
            collection.Put(records);
            collection.Maintain();
            var ours = bench.IsInProcess
                ? ServedTiming.Of(await Timing.OfAsync(collection, queries.ConvertAll(QueryGraph.Of), SearchFamily.Auto, null))
                : await bench.Servers.TimeAsync(
                    Write(bench, records), collection.Family.Methods, queries.ConvertAll(query => query.AsQuery()), null);

            var peers = new ContainmentPeers(bench.Scratch, records.ConvertAll(record => record.Graph));
            List<(string Name, PeerTiming Timing)> theirs = [];
            if (bench.Peer("cfql") is { } cfql)
                theirs.Add(("CFQL", await peers.CfqlAsync(cfql, queries)));
            if (bench.Peer("veq") is { } veq)
                theirs.Add(("VEQ", await peers.VeqAsync(veq, queries)));
            foreach (var (name, timing) in theirs)
            {
                await CheckAsync(bench, $"unlabelled-{size}", name, collection, queries, timing.HitCounts, ours.HitCounts);
                bench.Report.Ratio($"unlabelled-{size}", ours, name, timing, target: 25);
            }

            if (theirs.Count == 0)
                bench.Report.Ratio($"unlabelled-{size}", ours, "CFQL or VEQ", null, target: 25);
        }
    }

    /// <summary>Writes the graphs as gSpan text for a server to import, and returns the file's path.</summary>
    private static string Write(Bench bench, List<GraphRecord> records)
    {
        string path = Path.Combine(bench.Scratch, "unlabelled.txt");
        File.WriteAllLines(path, records.SelectMany(record => (string[])
        [
            $"t # {record.Id}", .. record.Graph.Labels.Select((label, vertex) => $"v {vertex} {label}"),
            .. record.Graph.Edges.Select(edge => $"e {edge.A} {edge.B} {edge.Label}"),
        ]));
        return path;
    }

    /// <summary>A peer may find fewer hits only if brute force confirms the mapping of every one of ours.</summary>
    private static async Task CheckAsync(
        Bench bench, string row, string peer, StandaloneCollection collection, List<LabelledGraph> queries, int[] theirs,
        int[] ours)
    {
        for (int index = 0; index < Math.Min(ours.Length, theirs.Length); index++)
        {
            if (theirs[index] >= ours[index])
                continue;
            var query = QueryGraph.Of(queries[index]);
            var result = await collection.SearchAsync(query.AsQuery(), options: new() { IncludeMappings = true });
            int confirmed = result.Hits.Count(hit => BruteForce.IsEmbedding(
                collection.Snapshot.Find(hit.Id)!.Graph, query, [.. hit.Mapping.Select(pair => (int)pair.Record)]));
            bench.Report.Note(
                $"{row}: {peer} finds {theirs[index]} hits of query {index + 1}, which has {confirmed} confirmed ones.");
            theirs[index] = confirmed;
        }

        bench.Report.Check($"{row}: GraphSieve and {peer}", ours, theirs);
    }

    private static LabelledGraph Unlabelled(LabelledGraph graph) =>
        new(graph.Labels, Array.ConvertAll(graph.Edges, edge => edge with { Label = "0" }));
}
