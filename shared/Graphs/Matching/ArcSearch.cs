using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Backtracking in a graph of any size, in memory linear in it. A position's candidates are the arcs of an earlier image.
/// </summary>
internal sealed class ArcSearch(MatchState state)
{
    private const int StepsBetweenChecks = 256;

    /// <summary>A vertex's key tells degrees apart up to this.</summary>
    private const int MaxDegreeOfKeys = 4;

    private readonly MatchPlan plan = state.Plan;
    private readonly int[] images = state.Images;

    // Each position's range of vertices, at a root, or else of arcs, that was left to try when the search went on.
    private readonly (int Next, int End)[] ranges = new (int, int)[state.Images.Length];
    private bool[] used = [];

    /// <summary>
    /// Maps the positions from <paramref name="first"/> up to <paramref name="end"/>, which are whole components.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(in GraphView graph, ReadOnlySpan<ulong> allowed, int first, int end)
    {
        if (used.Length < graph.VertexCount)
            used = new bool[2 * graph.VertexCount];
        used.AsSpan(0, graph.VertexCount).Clear();
        var arcs = graph.AllArcs;
        var starts = graph.ArcStarts;
        var types = plan.TypesOf(graph);
        uint[] keys = plan.KeyTableOf(graph);
        int rowBits = 64 * Bitmap.WordsFor(graph.VertexCount), position = first, steps = StepsBetweenChecks;
        var (next, last) = RangeOfRoot(graph, first);
        while (--steps > 0 || (steps = state.Spend(StepsBetweenChecks)) > 0)
        {
            ref readonly var step = ref plan.Steps[position];
            ref readonly var domain = ref plan.Domains[step.Domain];
            bool isRoot = step.FirstLink == step.EndLink;
            int image = -1;
            while (image < 0 && next < last)
            {
                var arc = isRoot ? new Arc(next, 0) : arcs[next];
                uint key = keys[types[arc.To]];
                bool isOpen = (domain.Keys.Length == 1 ? domain.First.Accepts(key) : domain.Accepts(key)) && !used[arc.To];
                (image, next) = (isOpen && (isRoot || Accepts(graph, step.FirstLink, arc)) ? arc.To : -1, next + 1);
                steps -= isRoot ? 0 : 1;
            }

            if (image < 0)
            {
                if (position == first)
                    return false;
                used[images[--position]] = false;
                (next, last) = ranges[position];
                continue;
            }

            if (!allowed.IsEmpty && (allowed[(int)((((long)step.Vertex * rowBits) + image) >> 6)] & (1UL << image)) == 0)
                continue;
            if ((!step.HasOnlyParent || step.NeedsCheck || step.Degree > MaxDegreeOfKeys) && !Fits(graph, position, image))
                continue;

            images[position] = image;
            if (position + 1 < end)
            {
                (used[image], ranges[position++]) = (true, (next, last));
                ref readonly var onward = ref plan.Steps[position];
                (next, last) = onward.FirstLink < onward.EndLink
                    ? starts.RangeOf(images[onward.Parent])
                    : RangeOfRoot(graph, position);
            }
            else if (state.OnEmbedding is { } report)
            {
                report();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private (int Next, int End) RangeOfRoot(in GraphView graph, int position)
    {
        // Looking through the vertices is not counted step by step.
        state.Spend(graph.VertexCount / 8);
        int twin = plan.Steps[position].After;
        return position == 0 && state.Anchor >= 0
            ? (state.Anchor, state.Anchor + 1)
            : (twin >= 0 ? images[twin] : 0, graph.VertexCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(in GraphView graph, int link, Arc arc) => arc.Label < MatchPlan.Link.Labels
        ? ((plan.Links[link].Kinds >> arc.Kind) & 1) != 0
        : plan.Query.Edges[plan.Links[link].Edge].Accepts(graph.Store.EdgeLabels[arc.Label], arc.InRing);

    /// <summary>All that a step asks beyond a key and its first link.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool Fits(in GraphView graph, int position, int image)
    {
        ref readonly var step = ref plan.Steps[position];
        if (graph.Degree(image) < step.Degree || (step.After >= 0 && image < images[step.After]))
            return false;
        for (int link = step.FirstLink + 1; link < step.EndLink; link++)
        {
            int arc = graph.FindArc(image, images[plan.Links[link].Position]);
            if (arc < 0 || !Accepts(graph, link, graph.AllArcs[arc]))
                return false;
        }

        if (plan.Mode != MatchMode.Plain)
        {
            int mappedNeighbours = 0;
            foreach (var arc in graph.Arcs(image))
                mappedNeighbours += used[arc.To] ? 1 : 0;
            if (mappedNeighbours != step.EndLink - step.FirstLink)
                return false;
        }

        return !step.NeedsCheck || state.Check.Accepts(graph, position, image);
    }
}
