namespace GraphSieve.Chemistry;

/// <summary>
/// Rings that are joined by shared bonds. Its atoms have numbers of their own, which index <see cref="Atoms"/>.
/// </summary>
internal sealed class RingSystem
{
    private RingSystem(Draft draft, List<int> bonds)
    {
        Atoms = [.. bonds.SelectMany(bond => new[] { draft.Bonds[bond].A, draft.Bonds[bond].B }).Distinct().Order()];
        Bonds = [.. bonds.Select(bond => (IndexOf(draft.Bonds[bond].A), IndexOf(draft.Bonds[bond].B)))];
        Neighbours = [.. Atoms.Select(_ => new List<int>())];
        foreach (var (a, b) in Bonds)
        {
            Neighbours[a].Add(b);
            Neighbours[b].Add(a);
        }

        HashSet<(int, int)> covered = [];
        foreach (var (a, b) in Bonds.Where(bond => !covered.Contains(bond)))
        {
            int[] ring = SmallestRing(a, b);
            Rings.Add(ring);
            foreach (var (first, second) in ring.Zip([.. ring[1..], ring[0]]))
                covered.UnionWith([(first, second), (second, first)]);
        }
    }

    /// <summary>The draft's numbers of the atoms, rising.</summary>
    public int[] Atoms { get; }

    public (int A, int B)[] Bonds { get; }

    public List<int>[] Neighbours { get; }

    /// <summary>Small rings that together have every bond, each with its atoms in order.</summary>
    public List<int[]> Rings { get; } = [];

    /// <summary>The ring systems of the component of an atom: its biconnected blocks, by Hopcroft and Tarjan's search.</summary>
    /// <param name="sizes">Gets each atom's number of descendants in the search, itself included. It must start at 0.</param>
    public static List<RingSystem> Find(Draft draft, int root, int[] sizes)
    {
        List<RingSystem> systems = [];
        List<int> open = [];
        Dictionary<int, int> depths = new() { [root] = 0 };
        List<(int Atom, int NextLink, int Low, int Entry)> path = [(root, 0, 0, 0)];
        while (true)
        {
            var (atom, nextLink, low, entry) = path[^1];
            if (nextLink < draft.Degree(atom))
            {
                var (other, bond) = draft.Links(atom)[nextLink];
                bool isNew = depths.TryAdd(other, path.Count), closesRing = depths[other] < path.Count - 2;
                path[^1] = (atom, nextLink + 1, closesRing ? Math.Min(low, depths[other]) : low, entry);
                if (isNew)
                    path.Add((other, 0, path.Count, open.Count));
                if (isNew || closesRing)
                    open.Add(bond);
                continue;
            }

            sizes[atom]++;
            path.RemoveAt(path.Count - 1);
            if (path.Count == 0)
                return systems;
            sizes[path[^1].Atom] += sizes[atom];
            path[^1] = path[^1] with { Low = Math.Min(path[^1].Low, low) };
            if (low < path.Count - 1)
                continue;
            if (open.Count - entry > 1)
                systems.Add(new RingSystem(draft, open[entry..]));
            open.RemoveRange(entry, open.Count - entry);
        }
    }

    /// <summary>The system's number for an atom of the draft, or a negative one.</summary>
    public int IndexOf(int atom) => Array.BinarySearch(Atoms, atom);

    private int[] SmallestRing(int from, int to)
    {
        Dictionary<int, int> previous = new() { [from] = -1 };
        for (Queue<int> pending = new([from]); !previous.ContainsKey(to);)
        {
            int atom = pending.Dequeue();
            foreach (int other in Neighbours[atom])
            {
                if ((atom, other) != (from, to) && previous.TryAdd(other, atom))
                    pending.Enqueue(other);
            }
        }

        List<int> ring = [];
        for (int atom = to; atom >= 0; atom = previous[atom])
            ring.Add(atom);
        return [.. ring];
    }
}
