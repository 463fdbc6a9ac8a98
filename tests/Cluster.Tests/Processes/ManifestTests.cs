using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using k8s.Models;
using static GraphSieve.Cluster.Tests.Calls;

namespace GraphSieve.Cluster.Tests;

[Collection(Needs.Processes)]
public sealed class ManifestTests : IDisposable
{
    private static readonly Dictionary<string, string> Secret = new()
    {
        ["cluster-secret"] = "s3cret-cluster",
        ["write-keys"] = "s3cret-write",
        ["consul-token"] = IConsul.Token,
        ["postgres-password"] = "s3cret-postgres",
        ["store"] = "",
    };

    private readonly string folder = Directory.CreateTempSubdirectory("graphsieve-").FullName;
    private readonly List<Child> pods = [];

    /// <summary>Each pod gets a loopback address of its own, so that it can use the ports that its manifest names.</summary>
    private readonly string network = $"127.{1 + (Environment.ProcessId / 250 % 250)}.{Environment.ProcessId % 250}";

    [TheoryWith("kubectl")]
    [InlineData("base", 6)]
    [InlineData("overlays/trial", 6)]
    [InlineData("overlays/shards", 7)]
    [InlineData("overlays/consul", 6)]
    [InlineData("overlays/consul-node-agents", 6)]
    public async Task Every_workload_is_confined_probed_budgeted_and_reachable(string name, int workloads)
    {
        var manifests = await Manifests.RenderAsync(name);
        Assert.Equal(workloads, manifests.Deployments.Count());
        Assert.Empty(manifests.All<V1Secret>());
        foreach (var pod in manifests.Deployments.Select(one => one.Spec.Template)
            .Concat(manifests.All<V1StatefulSet>().Select(one => one.Spec.Template)))
        {
            var container = Assert.Single(pod.Spec.Containers);
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot & container.SecurityContext.ReadOnlyRootFilesystem);
            Assert.NotNull(container.ReadinessProbe);
            Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
            Assert.Single(manifests.All<V1Service>(),
                service => service.Spec.ClusterIP == "None" && Manifests.Selects(service.Spec.Selector, pod));
            Assert.Contains(
                manifests.All<V1NetworkPolicy>(), policy => Manifests.Selects(policy.Spec.PodSelector.MatchLabels, pod));
        }

        foreach (var deployment in manifests.Deployments)
        {
            var pod = deployment.Spec.Template;
            Assert.True(deployment.Spec.MinReadySeconds > 30, "a rollout must outlast the cache of cluster DNS");
            string program = Manifests.ProgramOf(pod.Spec.Containers[0].Image);
            Assert.Equal(pod.Metadata.Labels["app.kubernetes.io/component"], program, ignoreCase: true);
            Assert.Same(deployment,
                Assert.Single(manifests.Deployments, other => Manifests.Selects(other.Spec.Selector.MatchLabels, pod)));
            Assert.Single(
                manifests.All<V1PodDisruptionBudget>(), budget => Manifests.Selects(budget.Spec.Selector.MatchLabels, pod));
            Assert.Equal(
                program is "Gateway" or "Ingestion" ? 0 : 1,
                manifests.All<V2HorizontalPodAutoscaler>().Count(scaler => scaler.Spec.ScaleTargetRef.Name == deployment.Name()));
            Assert.All(
                VariablesOf(manifests, deployment)
                    .Keys.Where(variable => variable.StartsWith("GRAPHSIEVE_", StringComparison.Ordinal)),
                variable => Assert.Contains(
                    variable["GRAPHSIEVE_".Length..].Replace('_', '-'), Settings.Names, StringComparer.OrdinalIgnoreCase));
        }
    }

    /// <summary>Only what a cluster would supply is replaced: addresses, volumes, secrets, and PostgreSQL by SQLite.</summary>
    [TheoryWith("kubectl", Needs.Processes)]
    [InlineData("overlays/trial")]
    [InlineData("overlays/shards")]
    [InlineData("overlays/consul")]
    public async Task The_programs_run_with_the_manifests_own_arguments_and_settings(string name)
    {
        var manifests = await Manifests.RenderAsync(name);
        await using var consul = new ConsulStandIn(IPEndPoint.Parse($"{network}.200:8500"));
        await consul.StartAsync();
        pods.AddRange(manifests.Deployments.Select(deployment => Start(manifests, deployment)));
        foreach (var (deployment, pod) in manifests.Deployments.Zip(pods))
        {
            var container = deployment.Spec.Template.Spec.Containers[0];
            foreach (var get in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe }.Select(
                probe => probe.HttpGet))
            {
                int number = container.Ports.Single(port => port.Name == get.Port.Value).ContainerPort;
                await pod.AnswersAsync($"http://{AddressOf(manifests, deployment)}:{number}{get.Path}");
            }
        }

        string gateway = AddressOf(manifests, manifests.Named<V1Deployment>("graphsieve-gateway"));
        await pods[0].AnswersAsync($"http://{gateway}:5301/readyz");
        using var channel = Channels.Open(new Uri($"http://{gateway}:5300"), new() { Key = Secret["write-keys"] });
        var calls = channel.CreateCallInvoker();
        long revision =
            await calls.FillAsync(Enumerable.Range(0, 20).Select(index => Ledger.RecordOf($"{index}", matches: true)));
        foreach (var family in Ledger.Families)
            Assert.Equal(20, (await calls.PageAsync(Ledger.RequestOf(family, revision), family)).Hits.Count);

        Assert.All(await Task.WhenAll(pods.Select(pod => pod.TerminateAsync())), code => Assert.Equal(0, code));
        Assert.All(pods.SelectMany(pod => pod.Lines), line =>
        {
            Assert.Matches("^(Information|Warning)$", (string?)JsonNode.Parse(line)!["LogLevel"]);
            Assert.DoesNotContain("s3cret", line, StringComparison.Ordinal);
        });
    }

    public void Dispose()
    {
        pods.ForEach(pod => pod.Dispose());
        Directory.Delete(folder, recursive: true);
    }

    private string AddressOf(Manifests manifests, V1Deployment deployment) =>
        $"{network}.{1 + manifests.Deployments.ToList().IndexOf(deployment)}";

    private Child Start(Manifests manifests, V1Deployment deployment)
    {
        var container = deployment.Spec.Template.Spec.Containers[0];
        var variables = VariablesOf(manifests, deployment);
        variables[Child.Profiling] = "0";
        if (variables.TryGetValue("GRAPHSIEVE_CONSUL", out string? consul))
            variables["GRAPHSIEVE_CONSUL"] = $"{new UriBuilder(consul) { Host = $"{network}.200" }}";
        if (variables.Remove("GRAPHSIEVE_STORE", out string? store) && store.Length > 0)
        {
            manifests.Named<V1Service>(Regex.Match(store, "Host=([^;]+)").Groups[1].Value);
            Assert.Contains(Secret["postgres-password"], store, StringComparison.Ordinal);
        }

        foreach (var (name, value) in variables.Where(variable => variable.Value.StartsWith("dns://", StringComparison.Ordinal))
            .ToList())
        {
            var url = new Uri(value);
            var service = manifests.Named<V1Service>(url.Host).Spec;
            Assert.Equal("None", service.ClusterIP);
            variables[name] =
                string.Join(',', manifests.Deployments.Where(other => Manifests.Selects(service.Selector, other.Spec.Template))
                .Select(other => $"http://{AddressOf(manifests, other)}:{url.Port}"));
        }

        var args = container.Args.Select(arg => arg.Split('=') switch
        {
            ["--host", "0.0.0.0"] => $"--host={AddressOf(manifests, deployment)}",
            [var name, var path] when container.VolumeMounts.Any(mount => mount.MountPath == path) =>
                $"{name}={Path.Combine(folder, deployment.Name())}",
            _ => arg,
        });
        return Child.Server(Manifests.ProgramOf(container.Image), args, variables).Start();
    }

    private Dictionary<string, string> VariablesOf(Manifests manifests, V1Deployment deployment)
    {
        var container = deployment.Spec.Template.Spec.Containers[0];
        var variables =
            container.EnvFrom.SelectMany(source => manifests.Named<V1ConfigMap>(source.ConfigMapRef.Name).Data).ToDictionary();
        foreach (var variable in container.Env)
        {
            Assert.True(variable.Value is null != variable.ValueFrom is null, variable.Name);
            variables[variable.Name] = variable.ValueFrom switch
            {
                { SecretKeyRef: { Optional: true } key } => Secret.GetValueOrDefault(key.Key, ""),
                { SecretKeyRef: { } key } => Secret[key.Key],
                { FieldRef.FieldPath: "status.podIP" } => AddressOf(manifests, deployment),
                { FieldRef.FieldPath: "status.hostIP" } => $"{network}.200",
                _ => Regex.Replace(variable.Value!, @"\$\((\w+)\)", earlier => variables[earlier.Groups[1].Value]),
            };
        }

        return variables;
    }
}
