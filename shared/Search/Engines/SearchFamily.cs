using Google.Protobuf;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>Turns one query into the search that answers it.</summary>
/// <exception cref="GraphSieveException">If this query cannot be answered. The rest of a batch goes on.</exception>
public delegate QuerySearch Planner(SearchInput input);

/// <summary>
/// What a search service adds to the pipeline that all share. Derive from <see cref="SearchFamily{TParameters}"/>.
/// </summary>
public abstract class SearchFamily
{
    public const string Auto = EngineIndex.Auto;

    /// <summary>The engine that uses no index.</summary>
    public const string Scan = "scan";

    private protected SearchFamily()
    {
    }

    public abstract SearchMethods Methods { get; }

    /// <summary>Every engine's name, <see cref="Auto"/> and <see cref="Scan"/> included.</summary>
    public abstract IReadOnlyList<string> Engines { get; }

    /// <summary>
    /// The indexes of the engines. Those of <see cref="Auto"/> are built for every collection, so they must be quick to build.
    /// </summary>
    public abstract IReadOnlyList<EngineIndex> Indexes { get; }

    /// <summary>Whether the family can search a collection of SMARTS patterns.</summary>
    public virtual bool SearchesPatterns => false;

    /// <summary>Decodes the parameters of a request.</summary>
    internal abstract IMessage Parse(ByteString parameters);

    internal abstract (Planner Planner, bool MatchesStereo) Accept(ByteString parameters, string engine, Snapshot snapshot);
}

/// <summary>A family of search whose requests carry <typeparamref name="TParameters"/>.</summary>
public abstract class SearchFamily<TParameters> : SearchFamily
    where TParameters : IMessage<TParameters>, new()
{
    /// <summary>Checks what all the queries of a call have in common, once.</summary>
    /// <param name="engine">One of <see cref="SearchFamily.Engines"/>.</param>
    /// <exception cref="GraphSieveException">If no query could be answered. The call fails.</exception>
    public abstract Planner Accept(TParameters parameters, string engine, Snapshot snapshot);

    internal sealed override IMessage Parse(ByteString parameters)
    {
        try
        {
            var message = new TParameters();
            message.MergeFrom(parameters);
            return message;
        }
        catch (InvalidProtocolBufferException)
        {
            throw new GraphSieveException(Fault.InvalidArgument, "the parameters are not a well-formed message", "parameters");
        }
    }

    internal sealed override (Planner, bool) Accept(ByteString parameters, string engine, Snapshot snapshot)
    {
        var message = (TParameters)Parse(parameters);
        bool matchesStereo = message is V1.SubgraphParameters { Stereo: true } or V1.SupergraphParameters { Stereo: true };
        return (Accept(message, engine, snapshot), matchesStereo);
    }
}
