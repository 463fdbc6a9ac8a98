using System.Collections.Concurrent;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>A query as every engine must measure it. Threads share it.</summary>
internal sealed class SimilarityQuery
{
    private readonly ConcurrentDictionary<GraphStore, GraphView> packed = new(concurrencyLevel: 1, capacity: 3);

    public SimilarityQuery(SearchInput input, SimilarityCriteria criteria)
    {
        (Input, Criteria, Graph) = (input, criteria, input.Query.RequirePlain("a similarity search"));
        foreach (string note in Measure.NotesOn(Graph))
            input.Note(note);
    }

    public SearchInput Input { get; }

    public SimilarityCriteria Criteria { get; }

    public LabelledGraph Graph { get; }

    public DistanceMeasure Measure => Criteria.Measure;

    /// <summary>The query with the label ids of a store.</summary>
    public GraphView PackedFor(GraphStore store) => packed.GetOrAdd(store, static (store, graph) => store.Encode(graph), Graph);

    /// <summary>One thread's verifier for the graphs of a store.</summary>
    public PairVerifier NewVerifier(GraphStore store) => Measure.NewVerifier(PackedFor(store), store, Input.Deadline);
}
