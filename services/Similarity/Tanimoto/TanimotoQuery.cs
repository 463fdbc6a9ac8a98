using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Similarity;

/// <summary>A query's fingerprint, and the scores that follow from numbers of bits. Threads share it.</summary>
internal sealed class TanimotoQuery
{
    private readonly Tversky weights;
    private readonly bool usesIndex;

    public TanimotoQuery(SearchInput input, SimilarityCriteria criteria, bool usesIndex)
    {
        (Input, Criteria, this.usesIndex) = (input, criteria, usesIndex);
        weights = Tversky.Of(criteria.Parameters.Tversky, "parameters.tversky");
        Options = FingerprintIndexKind.OptionsOf(criteria.Collection.Settings);
        var graph = input.Query.RequirePlain("a similarity search");
        if (criteria.Collection.Kind == RecordKind.Molecule && graph.Atoms is null)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery,
                "a molecule's fingerprint needs its hydrogens and charges, which a plain graph lacks: give SMILES or a molfile",
                "query");
        }

        if (criteria.Collection.Kind == RecordKind.Graph && graph.Atoms is not null)
        {
            graph = Fingerprint.WithoutAtoms(graph);
            input.Note("the collection holds plain graphs, so fingerprints are made from labels alone and are not RDKit's");
        }

        Fingerprint = new Fingerprint(graph, Options, input.Deadline);
        BitCount = Fingerprint.Bits.Length;
    }

    public SearchInput Input { get; }

    public SimilarityCriteria Criteria { get; }

    public MorganOptions Options { get; }

    public Fingerprint Fingerprint { get; }

    public int BitCount { get; }

    public IReadOnlyList<IndexKind> Indexes => usesIndex ? [FingerprintIndexKind.Instance] : [];

    /// <summary>Null if the segment's fingerprints must be computed as it is scanned.</summary>
    public FingerprintIndex? IndexOf(SegmentScope scope) => usesIndex ? scope.FindIndex(FingerprintIndexKind.Instance) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Score Score(int shared, int recordBits) => weights.Score(shared, BitCount, recordBits);

    /// <summary>The least distance of any record whose number of bits is in the range.</summary>
    public double MinDistance(int minBits, int maxBits)
    {
        int closest = Math.Clamp(BitCount, minBits, maxBits);
        return Score(Math.Min(BitCount, closest), closest).Distance;
    }

    /// <summary>
    /// How many bits a record with at least <paramref name="minBits"/> must share to be within the limit. It is more than the
    /// query has if no number will do.
    /// </summary>
    public int MinShared(int minBits, double limit)
    {
        int low = 0, high = BitCount + 1;
        while (low < high)
        {
            int shared = (low + high) / 2;
            (low, high) = Score(shared, Math.Max(minBits, shared)).Distance <= limit ? (low, shared) : (shared + 1, high);
        }

        return low;
    }
}
