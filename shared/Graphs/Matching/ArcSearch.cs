using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// Backtracking in a graph of any size, in memory linear in it. A position's candidates are the arcs of an earlier image.
/// </summary>
internal sealed class ArcSearch(MatchState state)
{
    private readonly MatchPlan plan = state.Plan;
    private readonly int[] images = state.Images;

    // Each position's range of vertices, at a root, or else of arcs, that is still to be tried.
    private readonly (int Next, int End)[] ranges = new (int, int)[state.Images.Length];
    private bool[] used = [];

    /// <summary>
    /// Maps the positions from <paramref name="first"/> up to <paramref name="end"/>, which are whole components.
    /// </summary>
    public bool Run(in GraphView graph, ReadOnlySpan<ulong> allowed, int first, int end)
    {
        if (used.Length < graph.VertexCount)
            used = new bool[2 * graph.VertexCount];
        used.AsSpan(0, graph.VertexCount).Clear();
        var arcs = graph.AllArcs;
        var types = graph.Types;
        uint[] keys = graph.Store.Types.Keys;
        int rowBits = 64 * Bitmap.WordsFor(graph.VertexCount), position = first;
        Open(graph, position);
        while (true)
        {
            state.Deadline.Tick(ref state.Work);
            ref var range = ref ranges[position];
            ref readonly var step = ref plan.Steps[position];
            ref readonly var domain = ref plan.Domains[step.Domain];
            if (step.FirstLink == step.EndLink && domain.Keys is [var only])
                range.Next = NextPassing(only, types[..range.End], keys, range.Next);
            if (range.Next >= range.End)
            {
                if (position == first)
                    return false;
                used[images[--position]] = false;
                continue;
            }

            int next = range.Next++, image = step.FirstLink == step.EndLink ? next : arcs[next].To;
            if (used[image] || !domain.Accepts(keys[types[image]]) || (step.After >= 0 && image < images[step.After]))
                continue;
            if (!allowed.IsEmpty && (allowed[(int)((((long)step.Vertex * rowBits) + image) >> 6)] & (1UL << image)) == 0)
                continue;
            if (!HasEdges(graph, step, image, next) || (step.NeedsCheck && !state.Check.Accepts(graph, position, image)))
                continue;

            images[position] = image;
            if (position + 1 == end)
                return true;
            used[image] = true;
            Open(graph, ++position);
        }
    }

    /// <summary>The first vertex from <paramref name="next"/> on that passes, or one at or past the end.</summary>
    private static int NextPassing(KeyTest test, ReadOnlySpan<ushort> types, uint[] keys, int next)
    {
        while (next < types.Length && !test.Accepts(keys[types[next]]))
            next++;
        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(in GraphView graph, int position)
    {
        ref readonly var step = ref plan.Steps[position];
        if (step.FirstLink < step.EndLink)
        {
            int parent = images[plan.Links[step.FirstLink].Position];
            ranges[position] = graph.ArcStarts.RangeOf(parent);
        }
        else
        {
            ranges[position] = position == 0 && state.Anchor >= 0
                ? (state.Anchor, state.Anchor + 1)
                : (step.After >= 0 ? images[step.After] : 0, graph.VertexCount);
        }
    }

    /// <param name="parentArc">The arc by which the step's first link reached the image.</param>
    private bool HasEdges(in GraphView graph, in MatchPlan.Step step, int image, int parentArc)
    {
        if (graph.Degree(image) < step.Degree)
            return false;
        for (int index = step.FirstLink; index < step.EndLink; index++)
        {
            var link = plan.Links[index];
            int found = index == step.FirstLink ? parentArc : graph.FindArc(image, images[link.Position]);
            if (found < 0)
                return false;
            var arc = graph.AllArcs[found];
            bool accepted = arc.Label < MatchPlan.Link.Labels
                ? ((link.Kinds >> arc.Kind) & 1) != 0
                : plan.Query.Edges[link.Edge].Accepts(graph.Store.EdgeLabels[arc.Label], arc.InRing);
            if (!accepted)
                return false;
        }

        if (plan.Mode == MatchMode.Plain)
            return true;
        int mappedNeighbours = 0;
        foreach (var arc in graph.Arcs(image))
            mappedNeighbours += used[arc.To] ? 1 : 0;
        return mappedNeighbours == step.EndLink - step.FirstLink;
    }
}
