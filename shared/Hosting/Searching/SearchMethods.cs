using Google.Protobuf;
using GraphSieve.Cluster.V1;
using Grpc.Core;

namespace GraphSieve.Hosting;

/// <summary>The three search calls of one family, with the messages that all families have in common on the wire.</summary>
public sealed class SearchMethods
{
    private SearchMethods(string family, string name)
    {
        Family = family;
        Service = $"graphsieve.v1.{name}Service";
        var (request, response) = (MarshallerOf(AnySearchRequest.Parser), MarshallerOf(AnySearchResponse.Parser));
        Page = new(MethodType.Unary, Service, $"Search{name}", request, response);
        Stream = new(MethodType.ServerStreaming, Service, $"Stream{name}", request, response);
        Batch = new(MethodType.ServerStreaming, Service, $"Batch{name}", request, response);
    }

    public static SearchMethods Subgraph { get; } = new("subgraph", "Subgraph");

    public static SearchMethods Similarity { get; } = new("similar", "Similarity");

    public static SearchMethods Superimposed { get; } = new("superimposed", "Superimposed");

    public static SearchMethods Supergraph { get; } = new("supergraph", "Supergraph");

    public static SearchMethods Records { get; } = new("records", "Records");

    /// <summary>The family's name on the command line and in index reports.</summary>
    public string Family { get; }

    public string Service { get; }

    /// <summary>False for a search of records, whose service therefore has no <see cref="Batch"/>.</summary>
    public bool HasQueries => this != Records;

    public Method<AnySearchRequest, AnySearchResponse> Page { get; }

    public Method<AnySearchRequest, AnySearchResponse> Stream { get; }

    public Method<AnySearchRequest, AnySearchResponse> Batch { get; }

    private static Marshaller<T> MarshallerOf<T>(MessageParser<T> parser)
        where T : IMessage<T> => Marshallers.Create<T>(
        (message, context) =>
        {
            context.SetPayloadLength(message.CalculateSize());
            message.WriteTo(context.GetBufferWriter());
            context.Complete();
        },
        context => parser.ParseFrom(context.PayloadAsReadOnlySequence()));
}
