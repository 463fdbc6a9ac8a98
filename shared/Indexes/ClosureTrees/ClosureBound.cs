using System.Numerics;

namespace GraphSieve.Indexes;

/// <summary>
/// The bound of Eq. 7 between a query and a closure (Closure-Tree, §3): the query's vertices are matched one to one with
/// vertices whose sets hold their labels, and its edges likewise. No graph in the closure can match more.
/// </summary>
/// <remarks>
/// Elements with the same label are interchangeable, so no matching is built. By Hall's theorem, the number left unmatched is
/// the most by which the elements with some set of labels outnumber the closure's elements that offer any of those labels.
/// </remarks>
internal sealed class ClosureBound(GraphClosure query)
{
    private readonly Demand vertices = new(query.LabelSets.Vertices), edges = new(query.LabelSets.Edges);

    /// <summary>How many of the query's vertices and edges are left unmatched.</summary>
    public int Unmatched(GraphClosure closure) =>
        vertices.Unmatched(closure.LabelSets.Vertices) + edges.Unmatched(closure.LabelSets.Edges);

    private sealed class Demand
    {
        /// <summary>Every subset is tried of at most this many labels. Leaving out the others only weakens the bound.</summary>
        private const int MaxLabels = 6;

        private readonly uint[] labels;

        // For each subset of those labels, the query's elements that have one of them.
        private readonly int[] counts;

        /// <param name="sets">Each of one label.</param>
        public Demand((uint Labels, int Count)[] sets)
        {
            var taken = sets.OrderByDescending(set => set.Count).Take(MaxLabels).ToArray();
            (labels, counts) = (Array.ConvertAll(taken, set => set.Labels), new int[1 << taken.Length]);
            for (int subset = 1; subset < counts.Length; subset++)
                counts[subset] = counts[subset & (subset - 1)] + taken[BitOperations.TrailingZeroCount(subset)].Count;
        }

        public int Unmatched((uint Labels, int Count)[] offered)
        {
            // For each subset, the closure's elements that offer none of the query's other labels.
            Span<int> confined = stackalloc int[counts.Length];
            foreach (var (set, count) in offered)
            {
                int subset = 0;
                for (int label = 0; label < labels.Length; label++)
                    subset |= (set & labels[label]) != 0 ? 1 << label : 0;
                confined[subset] += count;
            }

            for (int bit = 1; bit < confined.Length; bit <<= 1)
            {
                for (int subset = bit; subset < confined.Length; subset = (subset + 1) | bit)
                    confined[subset] += confined[subset ^ bit];
            }

            int all = counts.Length - 1, unmatched = 0;
            for (int subset = 1; subset <= all; subset++)
                unmatched = Math.Max(unmatched, counts[subset] - (confined[all] - confined[all ^ subset]));
            return unmatched;
        }
    }
}

/// <summary>The distinct sets of labels of a closure's vertices and of its edges, each with the number that bear it.</summary>
internal sealed record LabelSetCounts((uint Labels, int Count)[] Vertices, (uint Labels, int Count)[] Edges)
{
    public static LabelSetCounts Of(GraphClosure closure) => new(
        Count(closure.Labels.ToArray(), timesListed: 1),
        Count(closure.AllArcs.ToArray().Select(arc => arc.Labels), timesListed: 2));

    private static (uint, int)[] Count(IEnumerable<uint> sets, int timesListed) =>
        [.. sets.CountBy(set => set & ~LabelBits.Dummy).Select(each => (each.Key, each.Value / timesListed))];
}
