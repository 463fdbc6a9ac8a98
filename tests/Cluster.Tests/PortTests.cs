namespace GraphSieve.Cluster.Tests;

public sealed class PortTests
{
    [Fact]
    public async Task A_process_with_another_port_leaves_the_default_http_port_free()
    {
        int usualHttp = Ports.Next(), other = Ports.Next();
        await using var second = ServerHost.Build(["--port", $"{other}"], defaultPort: usualHttp - 1);

        await second.StartAsync();

        Assert.Equal(other, second.GrpcAddress().Port);
        Assert.NotEqual(usualHttp, second.HttpAddress().Port);
        await second.StopAsync();
    }
}
