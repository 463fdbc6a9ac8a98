using System.Runtime.InteropServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// A request's costs by the label ids of one query and one store, looked up as they are met. One thread owns it.
/// </summary>
internal sealed class CostGains : IGains
{
    private readonly Elements vertices, edges;

    public CostGains(EditCosts costs, GraphView query, GraphStore store)
    {
        int[] edgeLabels = [.. PackedEdge.AllOf(query).Select(edge => edge.Label)];
        vertices = new(costs, false, [.. query.Labels.ToArray()], query.Store.VertexLabels, store.VertexLabels);
        edges = new(costs, true, edgeLabels, query.Store.EdgeLabels, store.EdgeLabels);
    }

    /// <summary>
    /// No edit counts as dearer than this. Distances below it stay as they are, and a cost of 1,000 that only forbids an edit
    /// does not drown the others.
    /// </summary>
    public long Cap { get; set; } = long.MaxValue;

    public long OfVertices(int queryLabel, int recordLabel) => vertices.Gain(queryLabel, recordLabel, Cap);

    public long OfEdges(int queryLabel, int recordLabel) => Math.Max(edges.Gain(queryLabel, recordLabel, Cap), 0);

    public long Total(in GraphView query, in GraphView record)
    {
        Int128 total = vertices.Deletion(Cap) + edges.Deletion(Cap), ofArcs = 0;
        foreach (int label in record.Labels)
            total += Math.Min(vertices.Of(label).Insertion, Cap);
        foreach (var arc in record.AllArcs)
            ofArcs += Math.Min(edges.Of(arc.Label).Insertion, Cap);
        total += ofArcs >> 1;
        return total < CostScale.MaxUnits
            ? (long)total
            : throw new GraphSieveException(
                Fault.LimitExceeded, "the costs have too many digits to be added up over graphs this large; round them");
    }

    /// <summary>A bound on the distance that reads only the record's labels. It rules out records of another size.</summary>
    public long LowerBound(in GraphView record)
    {
        (Int128 Insertion, Int128 Gain) ofVertices = default, ofArcs = default;
        foreach (int label in record.Labels)
            vertices.Add(label, ref ofVertices);
        foreach (var arc in record.AllArcs)
            edges.Add(arc.Label, ref ofArcs);
        var bound = vertices.LowerBound(ofVertices.Insertion, ofVertices.Gain)
            + edges.LowerBound(ofArcs.Insertion >> 1, ofArcs.Gain >> 1);
        return (long)Int128.Min(bound, CostScale.MaxUnits);
    }

    /// <summary>The costs of vertices, or those of edges.</summary>
    private sealed class Elements
    {
        private readonly EditCosts costs;
        private readonly bool isEdge;
        private readonly LabelTable queryNames, recordNames;
        private readonly (int Label, int Count, long Deletion)[] own;
        private readonly int count;
        private readonly Int128 wholeDeletion;
        private readonly Dictionary<(int Query, int Record), (long Deletion, long Insertion, long Relabelling)> pairs = [];
        private readonly (long Insertion, long MaxGain)?[] byRecordLabel;

        // The greatest gain of any record label met so far, which includes all those of the record at hand.
        private long maxGain;

        /// <param name="labels">The label of each of the query's vertices or edges.</param>
        public Elements(EditCosts costs, bool isEdge, int[] labels, LabelTable queryNames, LabelTable recordNames)
        {
            (this.costs, this.isEdge, this.queryNames, this.recordNames) = (costs, isEdge, queryNames, recordNames);
            own = [.. labels.CountBy(label => label).Select(pair => (pair.Key, pair.Value, DeletionOf(pair.Key)))];
            (count, wholeDeletion) = (labels.Length, Deletion(long.MaxValue));
            byRecordLabel = new (long, long)?[recordNames.Count];
        }

        /// <summary>The cost of deleting all of the query's.</summary>
        public Int128 Deletion(long cap)
        {
            Int128 sum = 0;
            foreach (var (_, times, cost) in own)
                sum += Math.BigMul(Math.Min(cost, cap), times);
            return sum;
        }

        public long Gain(int queryLabel, int recordLabel, long cap)
        {
            ref var pair = ref CollectionsMarshal.GetValueRefOrAddDefault(pairs, (queryLabel, recordLabel), out bool isKnown);
            if (!isKnown)
            {
                string from = queryNames[queryLabel], to = recordNames[recordLabel];
                pair = (DeletionOf(queryLabel), costs.Insertion(isEdge, to), costs.Relabelling(isEdge, from, to));
            }

            return Math.Min(pair.Deletion, cap) + Math.Min(pair.Insertion, cap) - Math.Min(pair.Relabelling, cap);
        }

        /// <summary>What inserting one of a record's costs, and the most that it gains on any of the query's.</summary>
        public (long Insertion, long MaxGain) Of(int recordLabel) => byRecordLabel[recordLabel] ??= Learn(recordLabel);

        public void Add(int recordLabel, ref (Int128 Insertion, Int128 Gain) sums)
        {
            var (insertion, gain) = Of(recordLabel);
            sums = (sums.Insertion + insertion, sums.Gain + gain);
        }

        public Int128 LowerBound(Int128 insertion, Int128 gain) =>
            Int128.Max(wholeDeletion + insertion - Int128.Min(gain, Math.BigMul(maxGain, count)), 0);

        private long DeletionOf(int queryLabel) => costs.Deletion(isEdge, queryNames[queryLabel]);

        private (long, long) Learn(int recordLabel)
        {
            long gain = own.Select(entry => Gain(entry.Label, recordLabel, long.MaxValue)).Append(0).Max();
            maxGain = Math.Max(maxGain, gain);
            return (costs.Insertion(isEdge, recordNames[recordLabel]), gain);
        }
    }
}
