using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>
/// Spares the search the superpositions that differ only by a symmetry of the query. If an automorphism keeps every earlier
/// position and takes one position to a later one, the later one's image is required to be the higher: of each family of
/// equivalent superpositions, the lexicographically least still passes.
/// </summary>
/// <remarks>Automorphisms are built greedily and within a budget. One that is missed costs time, never an answer.</remarks>
internal sealed class Symmetries(PricedQuery query, PlacingOrder order)
{
    private const int MostRefinements = 16;

    private readonly Skeleton skeleton = query.Skeleton;
    private readonly PlacingOrder.Step[] steps = order.Steps;
    private readonly int[] images = new int[order.Steps.Length];
    private readonly bool[] taken = new bool[order.Steps.Length];
    private ulong[] colours = [];
    private int work = 4_000_000;

    public void Break()
    {
        colours = Refine();
        for (int position = 0; position < steps.Length && work > 0; position++)
        {
            var step = steps[position];
            bool isRoot = step.FirstLink == step.EndLink;
            var rivals = isRoot
                ? Enumerable.Range(position + 1, steps.Length - position - 1)
                : skeleton.ArcsOf(steps[order.Links[step.FirstLink].Position].Vertex)
                    .Select(arc => order.Positions[skeleton.Arcs[arc].To]).Order();
            work -= isRoot ? 0 : steps[order.Links[step.FirstLink].Position].Degree;
            foreach (int later in rivals)
            {
                if (--work <= 0 || later <= position || colours[steps[later].Vertex] != colours[step.Vertex]
                    || !CanMove(position, later))
                    continue;
                steps[later].After = position;

                // Further siblings are chained to this one when its turn comes.
                if (!isRoot || step.Degree == 0)
                    break;
            }
        }
    }

    /// <summary>Colours that an automorphism must keep: hashes of ever wider neighbourhoods.</summary>
    private ulong[] Refine()
    {
        ulong[] current = Array.ConvertAll(query.VertexDemands, demand => (ulong)demand), next = new ulong[current.Length];
        for (int round = 0; round < Math.Min(MostRefinements, current.Length / 2); round++)
        {
            for (int vertex = 0; vertex < current.Length; vertex++)
            {
                next[vertex] = Hashing.Mix(~current[vertex]);
                for (int arc = skeleton.Starts[vertex]; arc < skeleton.Starts[vertex + 1]; arc++)
                    next[vertex] += Hashing.Mix(
                        current[skeleton.Arcs[arc].To] + ((ulong)(query.EdgeDemands[skeleton.Edges[arc]] + 1) << 32));
            }

            (current, next) = (next, current);
        }

        return current;
    }

    private bool CanMove(int position, int later)
    {
        work -= steps.Length;
        Array.Clear(taken);
        for (int at = 0; at < position; at++)
            taken[images[at] = steps[at].Vertex] = true;
        if (!TryPlace(position, steps[later].Vertex))
            return false;
        for (int at = position + 1; at < steps.Length; at++)
        {
            if (work <= 0 || !(TryPlace(at, steps[at].Vertex) || TryPlaceElsewhere(at)))
                return false;
        }

        return true;
    }

    private bool TryPlaceElsewhere(int position)
    {
        var step = steps[position];
        var choices = step.FirstLink == step.EndLink
            ? Enumerable.Range(0, steps.Length)
            : skeleton.ArcsOf(images[order.Links[step.FirstLink].Position]).Select(arc => skeleton.Arcs[arc].To);
        return choices.Any(image => TryPlace(position, image));
    }

    private bool TryPlace(int position, int image)
    {
        var step = steps[position];
        work--;
        if (taken[image] || colours[image] != colours[step.Vertex] || query.VertexDemands[image] != step.Demand)
            return false;
        foreach (var link in order.Links.AsSpan(step.FirstLink..step.EndLink))
        {
            work -= step.Degree;
            if (skeleton.EdgeBetween(image, images[link.Position]) is not (>= 0 and int edge)
                || query.EdgeDemands[edge] != link.Demand)
                return false;
        }

        images[position] = image;
        return taken[image] = true;
    }
}
