namespace GraphSieve.Hosting;

/// <summary>The API key behind a call. The gateway passes its name on, so that limits on a key hold in every service.</summary>
/// <param name="Name">The key's list and its place there, such as <c>read-keys/2</c>. It tells nothing of the key.</param>
public sealed record Caller(string Name)
{
    /// <summary>The header that carries the name. Only another service is believed.</summary>
    public const string Header = "graphsieve-caller";

    private static readonly AsyncLocal<Caller?> Ambient = new();

    /// <summary>Null if the call came with no API key, as on a server that has none, or from a service's own work.</summary>
    public static Caller? Current { get => Ambient.Value; internal set => Ambient.Value = value; }

    public bool OnlyReads => Name.StartsWith("read-keys/", StringComparison.Ordinal);
}
