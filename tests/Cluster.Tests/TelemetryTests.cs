using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

public sealed class TelemetryTests : Deployment
{
    private static readonly string Monitoring = Path.Combine(Needs.Repository, "k8s", "monitoring");

    private Node search = null!, gateway = null!;

    public override async Task InitializeAsync()
    {
        await StartIngestionAsync();
        search = await StartSearchAsync(0, 1, null, "--log-level", "debug");
        gateway = await StartGatewayAsync([search], "--log-level", "debug");
        await gateway.Calls.FillAsync(Records(100));
        await gateway.Calls.PageAsync(Request(options: new() { Engine = "scan", Limit = 500 }));
    }

    [Fact]
    public async Task Metrics_count_calls_and_work_under_labels_that_no_caller_chooses()
    {
        await FailureAsync(() => gateway.Calls.PageAsync(Request(options: new() { Engine = "made-up" })));
        string front = await gateway.MetricsAsync();
        string back =
            await Eventually.HoldsAsync(search.MetricsAsync, text => Regex.IsMatch(text, @"graphsieve_index_bytes\{.*\} [1-9]"));
        foreach (string[] lines in new[] { front.Split('\n'), back.Split('\n') })
        {
            Assert.Contains("graphsieve_calls_total{method=\"SearchSubgraph\",engine=\"scan\",code=\"OK\"} 1", lines);
            Assert.Contains(
                "graphsieve_calls_total{method=\"SearchSubgraph\",engine=\"other\",code=\"InvalidArgument\"} 1", lines);
            Assert.Contains("graphsieve_call_seconds_count{method=\"SearchSubgraph\",engine=\"scan\"} 1", lines);
            Assert.DoesNotContain(lines,
                line => line.Contains("made-up", StringComparison.Ordinal) || line.Contains(Name, StringComparison.Ordinal));
        }

        Assert.Contains("graphsieve_hits_total{family=\"subgraph\",engine=\"scan\"} 100", back.Split('\n'));
        Assert.Contains("graphsieve_candidates_total{family=\"subgraph\",engine=\"scan\"} 100", back.Split('\n'));
    }

    [Fact]
    public async Task A_callers_trace_id_is_in_the_reply_and_in_the_log_of_each_service()
    {
        string trace = $"{Guid.NewGuid():N}";
        var headers = new Metadata { { "traceparent", $"00-{trace}-0123456789abcdef-01" } };
        using var call = gateway.Calls.AsyncUnaryCall(SearchMethods.Subgraph.Page, null, new(headers), Request());
        await call;
        Assert.Equal(trace, (await call.ResponseHeadersAsync).GetValue("trace-id"));
        Assert.All([gateway, search], node => Assert.Contains(
            node.Log.Lines, line => line.StartsWith($"{trace} Debug: SearchSubgraph", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_manual_has_every_setting_metric_and_alert_and_alerts_use_real_metrics()
    {
        string manual = await File.ReadAllTextAsync(Path.Combine(Needs.Repository, "docs", "operations.md"));
        string alerts = await File.ReadAllTextAsync(Path.Combine(Monitoring, "alerts.yml"));
        string[] metrics = [.. Found(await gateway.MetricsAsync() + await search.MetricsAsync(), @"(?<=# TYPE )graphsieve_\w+")];
        Assert.All(
            Settings.Names.Select(name => $"--{name}").Concat(metrics).Concat(Found(alerts, @"(?<=alert: )\w+")),
            name => Assert.Contains($"`{name}`", manual, StringComparison.Ordinal));
        Assert.Empty(Found(alerts, @"graphsieve_\w+").Except(metrics));

        static IEnumerable<string> Found(string text, string pattern) =>
            Regex.Matches(text, pattern).Select(match => match.Value);
    }

    [FactWith("promtool")]
    public async Task Promtool_accepts_the_configuration_and_each_alert_fires_when_it_should()
    {
        Assert.Contains("SUCCESS",
            await Child.RunAsync("promtool", "check", "config", "--syntax-only", Path.Combine(Monitoring, "prometheus.yml")));
        Assert.Contains("SUCCESS", await Child.RunAsync("promtool", "check", "rules", Path.Combine(Monitoring, "alerts.yml")));
        Assert.Contains(
            "SUCCESS", await Child.RunAsync("promtool", "test", "rules", Path.Combine(Monitoring, "alerts.test.yml")));
    }

    [FactWith("prometheus", Needs.Processes)]
    public async Task Prometheus_scrapes_every_process_with_a_metrics_key()
    {
        var guarded = await StartGatewayAsync([search], "--read-keys", "reader", "--metrics-keys", "scraper");
        string config = Path.Combine(Folder, "prometheus.yml"), address = $"127.0.0.1:{Ports.Next()}";
        await File.WriteAllTextAsync(config, $$"""
            rule_files: ['{{Path.Combine(Monitoring, "alerts.yml")}}']
            scrape_configs:
              - job_name: graphsieve
                scrape_interval: 1s
                authorization: {credentials: scraper}
                static_configs:
                  - targets: ['{{Ingestion.Http.Authority}}', '{{search.Http.Authority}}', '{{guarded.Http.Authority}}']
            """);
        using var prometheus = new Child(
            "prometheus", [$"--config.file={config}", $"--web.listen-address={address}",
                $"--storage.tsdb.path={Path.Combine(Folder, "series")}"]);
        await prometheus.Start().AnswersAsync($"http://{address}/-/ready");
        using var http = Ports.Client();
        foreach (var (query, expected) in new[] { ("sum(up)", "3"), ("sum(graphsieve_hits_total)", "100") })
        {
            await Eventually.HoldsAsync(
                () => http.GetStringAsync(new Uri($"http://{address}/api/v1/query?query={query}")),
                reply =>
                    (string?)JsonNode.Parse(reply)!["data"]!["result"]!.AsArray().FirstOrDefault()?["value"]![1] == expected);
        }
    }
}
