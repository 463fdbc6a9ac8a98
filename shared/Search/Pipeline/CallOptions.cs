using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>A request's search options, checked and with the defaults filled in.</summary>
internal sealed class CallOptions
{
    public CallOptions(
        V1.SearchOptions? message, SearchFamily family, bool paged, TimeSpan defaultTimeout, SearchScheduler scheduler)
    {
        Message = message ??= new V1.SearchOptions();
        Require(message.Collection.Length > 0, "collection", "must name a collection");
        Require(message.Limit >= 0, "limit", "cannot be negative");
        Require(message.Threads >= 0, "threads", "cannot be negative");
        Require(message.MinRevision >= 0, "min_revision", "cannot be negative");
        Require(message.TimeoutSeconds >= 0, "timeout_seconds", "must be a number of at least 0");
        Require(message.Sort is not { Property: "" }, "sort.property", "must name a property");
        Limits.Check(message.Columns.Count, Limits.Properties, "columns", "options.columns");
        Limits.Check(message.Without.Count, Limits.BatchQueries, "structures in without", "options.without");
        HasQueries = family.Methods.HasQueries;
        Engine = message.Engine.Length == 0 ? SearchFamily.Auto : message.Engine;
        if (!family.Engines.Contains(Engine))
        {
            throw new GraphSieveException(
                Fault.UnknownEngine,
                $"{family.Methods.Family} search has no engine '{Engine}': choose {string.Join(", ", family.Engines)}",
                "options.engine");
        }

        Filter = message.Filter?.ToFilter("options.filter");
        Limit = message.CountOnly ? null : message.Limit > 0 ? message.Limit : paged ? PageTokens.DefaultLimit : null;
        Timeout = scheduler.Limits.Cap(message.TimeoutSeconds > 0
            ? TimeSpan.FromSeconds(Math.Min(message.TimeoutSeconds, Limits.TimeoutSeconds))
            : defaultTimeout);
        Threads = message.Threads > 0 ? Math.Min(message.Threads, scheduler.Cores) : scheduler.Cores;
    }

    public V1.SearchOptions Message { get; }

    public string Engine { get; }

    public PropertyFilter? Filter { get; }

    /// <summary>Null if the hits keep the search's own order, or are only counted.</summary>
    public V1.Sort? Sort => Message.CountOnly ? null : Message.Sort;

    /// <summary>False for a search of records.</summary>
    public bool HasQueries { get; }

    public int? Limit { get; }

    /// <summary>The hits after which a search can stop: one past the limit, to know whether another page follows.</summary>
    public long Enough => Limit + 1L ?? long.MaxValue;

    public TimeSpan Timeout { get; }

    public int Threads { get; }

    private static void Require(bool holds, string field, string reason)
    {
        if (!holds)
            throw new GraphSieveException(Fault.InvalidArgument, $"{field} {reason}", $"options.{field}");
    }
}
