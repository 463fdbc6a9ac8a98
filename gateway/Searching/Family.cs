using Google.Protobuf;
using GraphSieve.Cluster.V1;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.V1;
using Grpc.Core;
using Empty = Google.Protobuf.WellKnownTypes.Empty;

namespace GraphSieve.Gateway;

/// <summary>What the gateway knows of a family of search: its calls, with answers left encoded, and its parameters.</summary>
internal sealed class Family(Role role, SearchMethods methods, MessageParser parameters)
{
    public static Family Subgraph { get; } = new(Role.Subgraph, SearchMethods.Subgraph, SubgraphParameters.Parser);

    public static Family Similarity { get; } = new(Role.Similarity, SearchMethods.Similarity, SimilarityParameters.Parser);

    public static Family Superimposed { get; } =
        new(Role.Superimposed, SearchMethods.Superimposed, SuperimposedParameters.Parser);

    public static Family Supergraph { get; } = new(Role.Supergraph, SearchMethods.Supergraph, SupergraphParameters.Parser);

    public static Family Records { get; } = new(Role.Subgraph, SearchMethods.Records, Empty.Parser);

    public static IReadOnlyList<Family> All { get; } = [Subgraph, Similarity, Superimposed, Supergraph, Records];

    public Role Role => role;

    /// <summary>The same calls, with answers that are decoded.</summary>
    public SearchMethods Methods => methods;

    public Method<AnySearchRequest, Frame> Page { get; } = Framed(methods.Page);

    public Method<AnySearchRequest, Frame> Stream { get; } = Framed(methods.Stream);

    public Method<AnySearchRequest, Frame> Batch { get; } = Framed(methods.Batch);

    /// <summary>The service to ask. Any search service can search records, in a deployment that lacks the usual one.</summary>
    public Backend BackendAmong(Backends backends) =>
        backends.Find(role) ?? (this == Records ? backends.Searching.FirstOrDefault() : null) ?? backends.Of(role);

    /// <summary>The parameters as a search service encodes them for a page token, and the K of a search for the top K.</summary>
    public (ByteString Canonical, int? Top) Read(ByteString encoded)
    {
        try
        {
            var message = parameters.ParseFrom(encoded);
            return (message.ToByteString(), message switch
            {
                SimilarityParameters { HasTop: true } near => near.Top,
                SuperimposedParameters { HasTop: true } near => near.Top,
                SimilarityParameters { HasMinSimilarity: true } => null,
                SimilarityParameters { HasWithin: false, HasWithinRatio: false, HasBeyond: false, NoSharedLabels: false }
                    or SuperimposedParameters { HasWithin: false } => PageTokens.DefaultTop,
                _ => null,
            });
        }
        catch (InvalidProtocolBufferException)
        {
            throw new GraphSieveException(Fault.InvalidArgument, "the parameters are not a well-formed message", "parameters");
        }
    }

    private static Method<AnySearchRequest, Frame> Framed(Method<AnySearchRequest, AnySearchResponse> method) =>
        new(method.Type, method.ServiceName, method.Name, method.RequestMarshaller, Frame.Marshaller);
}
