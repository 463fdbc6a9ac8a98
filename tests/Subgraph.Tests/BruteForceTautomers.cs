namespace GraphSieve.Subgraph.Tests;

/// <summary>
/// A small molecule as a matrix of bond orders. Its tautomers are listed by walking every conjugated path, which shares no code
/// and no method with the product.
/// </summary>
internal sealed class BruteForceTautomers(string elements, int[,] orders)
{
    private int Count => elements.Length;

    /// <summary>Ring closures stand for all bonds, so that any atom order can be written.</summary>
    public string Write(Random? shuffle = null)
    {
        int[] atoms = [.. Enumerable.Range(0, Count)];
        shuffle?.Shuffle(atoms);
        return string.Join('.', atoms.Select(atom => elements[atom] + string.Concat(Neighbours(atom).Select(other =>
            $"{(orders[atom, other] == 2 ? "=" : "")}%({(Math.Min(atom, other) * Count) + Math.Max(atom, other)})"))));
    }

    /// <summary>A chain, or a ring of five or six with side chains, with no double bonds yet.</summary>
    public static BruteForceTautomers Skeleton(Random random)
    {
        int count = random.Next(5, 10), ring = Math.Min(count, random.GetItems([0, 5, 6], 1)[0]);
        var skeleton = new BruteForceTautomers(random.GetString("CCCCCNNO", count), new int[count, count]);
        for (int atom = 1; atom < count; atom++)
        {
            int[] free = [.. Enumerable.Range(0, atom).Where(other => skeleton.Hydrogens(other) > 0)];
            skeleton.Set(atom, atom < ring ? atom - 1 : free[random.Next(free.Length)], 1);
            if (atom == ring - 1)
                skeleton.Set(atom, 0, 1);
        }

        return skeleton;
    }

    /// <summary>The skeleton with double bonds at random places, at most one on each atom.</summary>
    public BruteForceTautomers WithDoubleBonds(Random random, int count)
    {
        var molecule = Copy();
        foreach (var (a, b) in Bonds().OrderBy(_ => random.Next()))
        {
            if (molecule.CanGive(a) && molecule.CanGive(b) && count-- > 0)
                molecule.Set(a, b, 2);
        }

        return molecule;
    }

    /// <summary>Every Kekulé form of every tautomer.</summary>
    public List<BruteForceTautomers> All()
    {
        List<BruteForceTautomers> all = [this];
        HashSet<string> seen = [Write()];
        for (int next = 0; next < all.Count; next++)
        {
            var from = all[next];
            var paths = Enumerable.Range(0, Count).SelectMany(atom => from.ConjugatedPaths([atom]));
            all.AddRange(paths.Select(from.Shifted).OfType<BruteForceTautomers>().Where(moved => seen.Add(moved.Write())));
        }

        return all;
    }

    private IEnumerable<(int A, int B)> Bonds() =>
        Enumerable.Range(0, Count).SelectMany(a => Neighbours(a).Where(b => a < b).Select(b => (a, b)));

    private IEnumerable<int> Neighbours(int atom) => Enumerable.Range(0, Count).Where(other => orders[atom, other] > 0);

    private int Hydrogens(int atom) => "  ONC".IndexOf(elements[atom]) - Neighbours(atom).Sum(other => orders[atom, other]);

    private bool CanGive(int atom) => Hydrogens(atom) > 0 && Neighbours(atom).All(other => orders[atom, other] == 1);

    private bool IsRingBond(int a, int b)
    {
        HashSet<int> reached = [a, .. Neighbours(a).Where(other => other != b)];
        for (int round = 0; round < Count; round++)
            reached.UnionWith([.. reached.Where(atom => atom != a).SelectMany(Neighbours)]);
        return reached.Contains(b);
    }

    private BruteForceTautomers Copy() => new(elements, (int[,])orders.Clone());

    private void Set(int a, int b, int order) => orders[a, b] = orders[b, a] = order;

    /// <summary>The paths that go on by a single and a double bond. One that closes a ring changes the Kekulé form.</summary>
    private IEnumerable<int[]> ConjugatedPaths(int[] path) =>
        from middle in Neighbours(path[^1])
        where orders[path[^1], middle] == 1 && !path.Contains(middle)
        from end in Neighbours(middle)
        where orders[middle, end] == 2 && path.LastIndexOf(end) <= 0
        let longer = (int[])[.. path, middle, end]
        from each in end == path[0] ? [longer] : ConjugatedPaths(longer).Prepend(longer)
        select each;

    private BruteForceTautomers? Shifted(int[] path)
    {
        if (path[0] != path[^1] && !(CanGive(path[0]) && IsAllowed(elements[path[0]] == 'C' ? path : [.. path.Reverse()])))
            return null;
        var moved = Copy();
        for (int at = 1; at < path.Length; at++)
            moved.Set(path[at - 1], path[at], 3 - orders[path[at - 1], path[at]]);
        return moved;
    }

    /// <param name="path">It starts at a carbon, if either end is one.</param>
    private bool IsAllowed(int[] path) => elements[path[0]] != 'C' || (elements[path[^1]] != 'C' && path switch
    {
        [var alpha, var acyl, _] => elements[acyl] != 'C' || Neighbours(acyl).Any(other => IsRingBond(acyl, other))
            || Neighbours(acyl).Count(other => elements[other] != 'C') < 2
            || Neighbours(alpha).All(other => elements[other] != 'N'),
        [var a, var b, var c, var d, _] => IsRingBond(a, b) && IsRingBond(b, c) && IsRingBond(c, d),
        _ => false,
    });
}
