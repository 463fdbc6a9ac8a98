namespace GraphSieve.Hosting;

/// <summary>Reads the options of any family's search request, since generated messages share no interface.</summary>
public static class SearchRequests
{
    public static bool IsSearch<TRequest>() => Accessor<TRequest>.Options is not null;

    /// <summary>Null if the request has none, or is not a search.</summary>
    public static V1.SearchOptions? OptionsOf<TRequest>(TRequest request) => Accessor<TRequest>.Options?.Invoke(request);

    private static class Accessor<TRequest>
    {
        public static readonly Func<TRequest, V1.SearchOptions?>? Options = typeof(TRequest)
            .GetProperty("Options", typeof(V1.SearchOptions))?.GetMethod?.CreateDelegate<Func<TRequest, V1.SearchOptions?>>();
    }
}
