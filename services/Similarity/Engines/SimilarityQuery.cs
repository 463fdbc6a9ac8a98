using System.Collections.Concurrent;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Search;

namespace GraphSieve.Similarity;

/// <summary>A query as every engine of a mapping measure must measure it. Threads share it.</summary>
internal sealed class SimilarityQuery
{
    /// <summary>Keeps a product such as 0.29 × 100 from falling short of the whole number that was meant.</summary>
    private const double RoundingAllowance = 1e-9;

    private readonly ConcurrentDictionary<GraphStore, GraphView> packed = new(concurrencyLevel: 1, capacity: 3);

    public SimilarityQuery(SearchInput input, SimilarityCriteria criteria, MappingMeasure measure)
    {
        (Input, Measure, Graph) = (input, measure, input.Query.RequirePlain("a similarity search"));
        var parameters = criteria.Parameters;
        double within = parameters.HasWithinRatio
            ? (parameters.WithinRatio * Graph.EdgeCount) + RoundingAllowance
            : criteria.Bounds.Within;
        Bounds = criteria.Bounds with { Within = criteria.Costs is null ? Math.Floor(within) : CostSums.Round(within) };
        Beyond = parameters.HasBeyond ? PairVerifier.LimitOf(parameters.Beyond) : null;
        foreach (string note in measure.NotesOn(Graph))
            input.Note(note);
        if (criteria.Costs is not null)
            return;
        NoteFraction("within", parameters.Within);
        NoteFraction("beyond", parameters.Beyond);
    }

    public SearchInput Input { get; }

    public LabelledGraph Graph { get; }

    public MappingMeasure Measure { get; }

    public DistanceBounds Bounds { get; }

    /// <summary>Set if the hits are the records that are not within this distance.</summary>
    public int? Beyond { get; }

    /// <summary>The query with the label ids of a store.</summary>
    public GraphView PackedFor(GraphStore store) => packed.GetOrAdd(store, static (store, graph) => store.Encode(graph), Graph);

    /// <summary>One thread's verifier for the graphs of a store.</summary>
    public PairVerifier NewVerifier(GraphStore store) => Measure.NewVerifier(PackedFor(store), store, Input.Deadline);

    private void NoteFraction(string bound, double value)
    {
        if (!double.IsInteger(value))
        {
            Input.Note($"the {Measure.Name} measure counts whole differences, so {bound} {value} acts as {Math.Floor(value)}; "
                + "the tanimoto measure gives a similarity from 0 to 1");
        }
    }
}
