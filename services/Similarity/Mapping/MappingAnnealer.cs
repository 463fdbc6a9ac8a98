using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Similarity;

/// <summary>
/// Improves a mapping of a smaller graph into a larger one by simulated annealing, for upper bounds on pairs that are too
/// far apart to search. A move puts a vertex beside the image of one of its neighbours, and whatever was there in its
/// place, so common parts grow along edges. The same calls give the same results.
/// </summary>
internal sealed class MappingAnnealer(MappingCosts costs, Deadline deadline)
{
    /// <summary>The most vertices of a graph, whose edges are kept in a matrix.</summary>
    public const int MostVertices = 1024;

    /// <summary>About this many moves take as long as a step of the search.</summary>
    public const int MovesPerStep = 16;

    private const int Stages = 8, WorstMove = 8;

    /// <summary>The first and last temperatures, in units of the loss of editing.</summary>
    private const double Hot = 0.6, Cold = 0.3;

    // The larger graph's edge labels plus one, or 0 for no edge.
    private Lanes<ushort> edges = new(), ownLabels = new(), otherLabels = new();
    private Lanes<int> images = new(), sources = new();
    private GraphView smaller, larger;
    private ulong random = 1;
    private int work;

    /// <summary>Replaces <paramref name="best"/> by the cheapest mapping that it meets, and returns that one's loss.</summary>
    /// <param name="best">An image for each vertex of <paramref name="from"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Improve(in GraphView from, in GraphView to, Span<int> best, long moves)
    {
        int loss = Load(from, to, best), least = loss;
        Span<uint> odds = stackalloc uint[WorstMove + 1];
        for (int stage = 0; stage < Stages; stage++)
        {
            double temperature = (Hot + ((Cold - Hot) * stage / (Stages - 1))) * (costs.MissingEdge + 1) / 3;
            for (int rise = 0; rise < WorstMove; rise++)
                odds[rise] = (uint)(ushort.MaxValue * Math.Exp(-rise / temperature)) + 1;
            for (long move = 0; move < moves / Stages; move++)
            {
                loss += TryMove(odds);
                if (loss >= least)
                    continue;
                least = loss;
                for (int vertex = 0; vertex < best.Length; vertex++)
                    best[vertex] = images[vertex];
            }
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Below(int count, ulong bits) => (int)(((bits & ushort.MaxValue) * (uint)count) >> 16);

    private int Load(in GraphView from, in GraphView to, ReadOnlySpan<int> start)
    {
        (smaller, larger) = (from, to);
        int size = to.VertexCount, loss = 0;
        edges.Reserve(size * size);
        images.Reserve(size);
        sources.Reserve(size);
        ownLabels.Reserve(size);
        otherLabels.Reserve(size);
        edges.Clear(size * size);
        for (int vertex = 0; vertex < size; vertex++)
        {
            (sources[vertex], otherLabels[vertex]) = (-1, (ushort)to.Label(vertex));
            foreach (var arc in to.Arcs(vertex))
                edges.Set((vertex * size) + arc.To, arc.Label + 1);
        }

        for (int vertex = 0; vertex < start.Length; vertex++)
            (images[vertex], sources[start[vertex]], ownLabels[vertex]) = (start[vertex], vertex, (ushort)from.Label(vertex));

        // The loss at each vertex counts an edge at both its ends.
        for (int vertex = 0; vertex < start.Length; vertex++)
            loss += LossAt(vertex) + (ownLabels[vertex] == otherLabels[start[vertex]] ? 0 : 1);
        return loss / 2;
    }

    /// <summary>Returns the change in the loss, which is 0 if the move was not made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryMove(ReadOnlySpan<uint> odds)
    {
        deadline.Tick(ref work);
        random = (random * 6364136223846793005) + 1442695040888963407;
        ulong bits = random ^ (random >> 32);
        int vertex = Below(smaller.VertexCount, bits >> 48), from = images[vertex], to = Below(larger.VertexCount, bits >> 32);
        if (smaller.Arcs(vertex) is { IsEmpty: false } arcs && (bits & 15) != 0
            && larger.Arcs(images[arcs[Below(arcs.Length, bits >> 32)].To]) is { IsEmpty: false } beside)
        {
            to = beside[Below(beside.Length, bits >> 16)].To;
        }

        if (to == from)
            return 0;
        int other = sources[to], change = -LossAt(vertex) - (other < 0 ? 0 : LossAt(other));
        Swap(vertex, other, from, to);
        change += LossAt(vertex) + (other < 0 ? 0 : LossAt(other));
        if ((ushort)bits < odds[Math.Clamp(change, 0, WorstMove)])
            return change;
        Swap(vertex, other, to, from);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Swap(int vertex, int other, int from, int to)
    {
        (images[vertex], sources[to], sources[from]) = (to, vertex, other);
        if (other >= 0)
            images[other] = from;
    }

    /// <summary>
    /// What is lost at a vertex and its pairs. The pair of two vertices that trade places loses the same after.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LossAt(int vertex)
    {
        int image = images[vertex], first = image * larger.VertexCount, unequal = 0, missing = 0;
        var arcs = smaller.Arcs(vertex);
        foreach (var arc in arcs)
        {
            int found = edges[first + images[arc.To]];
            unequal += Unsafe.BitCast<bool, byte>(found != arc.Label + 1);
            missing += Unsafe.BitCast<bool, byte>(found == 0);
        }

        int relabelled = Unsafe.BitCast<bool, byte>(ownLabels[vertex] != otherLabels[image]);
        int loss = relabelled + unequal + ((costs.MissingEdge - 1) * missing);
        if (!costs.ExtraEdgeCosts)
            return loss;
        foreach (var arc in larger.Arcs(image))
            loss += Unsafe.BitCast<bool, byte>(sources[arc.To] >= 0);
        return loss - (arcs.Length - missing);
    }
}
