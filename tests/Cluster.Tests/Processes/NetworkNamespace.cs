namespace GraphSieve.Cluster.Tests;

/// <summary>A network namespace of a test's own, with virtual cables to the machine's. It has no other route.</summary>
internal sealed class NetworkNamespace : IAsyncDisposable
{
    private readonly List<Cable> cables = [];

    private NetworkNamespace()
    {
    }

    public string Name { get; } = $"gs{Environment.ProcessId}";

    public static async Task<NetworkNamespace> CreateAsync()
    {
        var space = new NetworkNamespace();
        await IpAsync($"netns add {space.Name}");
        return space;
    }

    public async Task<Cable> ConnectAsync()
    {
        // RFC 2544 keeps 198.18.0.0/15 for tests.
        string prefix = $"198.{18 + cables.Count}.{Environment.ProcessId % 256}";
        var cable = new Cable(Name, $"{Name}-{cables.Count}", Outside: $"{prefix}.1", Inside: $"{prefix}.2");
        await IpAsync($"link add {cable.Device} type veth peer name {cable.Device} netns {Name}");
        cables.Add(cable);
        await IpAsync($"address add {cable.Outside}/30 dev {cable.Device}");
        await IpAsync($"link set {cable.Device} up");
        await IpAsync($"-n {Name} address add {cable.Inside}/30 dev {cable.Device}");
        await IpAsync($"-n {Name} link set {cable.Device} up");
        return cable;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var cable in cables)
            await IpAsync($"link delete {cable.Device}");
        await IpAsync($"netns delete {Name}");
    }

    private static Task<string> IpAsync(string words) => Child.RunAsync("ip", words.Split(' '));

    /// <summary>A pair of virtual Ethernet devices, with the address of each end.</summary>
    public sealed record Cable(string Space, string Device, string Outside, string Inside)
    {
        private const string Nobody = "02:00:00:00:00:01";

        /// <summary>Each end sends its frames to a hardware address that is not there, so they vanish with no error.</summary>
        public async Task DropPacketsAsync()
        {
            await IpAsync($"neighbour replace {Inside} lladdr {Nobody} dev {Device} nud permanent");
            await IpAsync($"-n {Space} neighbour replace {Outside} lladdr {Nobody} dev {Device} nud permanent");
        }

        public async Task MendAsync()
        {
            await IpAsync($"neighbour delete {Inside} dev {Device}");
            await IpAsync($"-n {Space} neighbour delete {Outside} dev {Device}");
        }
    }
}
