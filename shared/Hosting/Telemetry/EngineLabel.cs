namespace GraphSieve.Hosting;

/// <summary>The engine that a request names, as a label. A caller's own words never become one, so labels stay few.</summary>
internal static class EngineLabel
{
    /// <summary>Empty if the request is not a search.</summary>
    public static string Of<TRequest>(TRequest request) => !SearchRequests.IsSearch<TRequest>() ? ""
        : SearchRequests.OptionsOf(request)?.Engine is not { Length: > 0 } engine ? "auto"
        : EngineNames.All.Contains(engine) ? engine
        : "other";
}
