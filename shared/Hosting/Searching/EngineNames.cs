namespace GraphSieve.Hosting;

/// <summary>The engines of all families, for the processes that hold none of them.</summary>
public static class EngineNames
{
    public static IReadOnlyList<string> All { get; } =
        ["auto", "ctree", "fingerprint", "gdindex", "gptree", "grafd", "nbm", "pis", "scan", "topoprune"];
}
