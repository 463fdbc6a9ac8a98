using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>A bond in no ring, and the atoms beyond it, which are a run of the order in which atoms were placed.</summary>
internal readonly record struct Branch(int From, int To, int Bond, int Start, int Count)
{
    public bool Holds(int place) => place >= Start && place < Start + Count;
}

/// <summary>
/// Draws one component outward from an atom, as in Helson, "Structure diagram generation". Ring systems are drawn apart and set
/// in whole, chains zigzag along their largest branch, and substituents share the widest free angle at their atom.
/// </summary>
/// <param name="points">By atom of the draft. Those of the component are filled in.</param>
/// <param name="sizes">Work space by atom, 0 for those of the component.</param>
internal sealed class ComponentLayout(StereoDraft stereo, Complex[] points, int[] sizes)
{
    private readonly Draft draft = stereo.Draft;
    private readonly HashSet<int> placed = [];
    private readonly List<int> order = [];
    private readonly List<Branch> branches = [];

    // Atoms that have their point, each with the bond that leads to it and the way that the chain turned last, 1 or -1.
    private readonly Stack<(int Atom, int Bond, int Turn)> pending = [];
    private ILookup<int, RingSystem> systemsAt = null!;

    /// <returns>The component's atoms.</returns>
    public List<int> Draw(int root)
    {
        systemsAt = RingSystem.Find(draft, root, sizes).SelectMany(system => system.Atoms, (system, atom) => (system, atom))
            .ToLookup(member => member.atom, member => member.system);
        placed.Add(root);
        pending.Push((root, -1, 1));
        while (pending.TryPop(out var next))
            Visit(next.Atom, next.Bond, next.Turn);

        var resolver = new OverlapResolver(stereo, points, order, branches);
        foreach (var branch in branches.Where(IsDrawnWrongly))
            resolver.Flip(branch);
        resolver.Resolve();
        return order;
    }

    /// <summary>The widest angle between neighbours, with a narrower one preferred if it is much less crowded.</summary>
    private static (double Start, double Width) FreeAngle(
        Complex centre, IEnumerable<Complex> neighbours, IEnumerable<Complex> all)
    {
        double[] angles = [.. neighbours.Select(point => (point - centre).Phase).Order()];
        if (angles.Length == 0)
            return (0, Math.Tau);
        var gaps = angles.Zip([.. angles[1..], angles[0] + Math.Tau], (start, end) => (Start: start, Width: end - start));
        return angles.Length < 3
            ? gaps.MaxBy(gap => gap.Width)
            : gaps.MaxBy(gap =>
                gap.Width - all.Sum(point => Plane.Crowding(point, centre + Plane.Turn(gap.Start + (gap.Width / 2)))));
    }

    private bool IsDrawnWrongly(Branch branch)
    {
        int before = OtherNeighbour(branch.From, branch.To), after = OtherNeighbour(branch.To, branch.From);
        return stereo.AreCis(before, branch.From, branch.To, after) is { } isCis
            && isCis != Plane.AreOnOneSide(points[before], points[after], points[branch.From], points[branch.To]);
    }

    private int OtherNeighbour(int atom, int known) =>
        draft.Links(atom) is [var first, var second, ..] ? (first.Atom == known ? second : first).Atom : known;

    private void Visit(int first, int bond, int turn)
    {
        int start = order.Count;
        if (bond >= 0)
            branches.Add(new Branch(draft.Bonds[bond].Other(first), first, bond, start, sizes[first]));

        // Setting in a ring system adds its atoms to the order, and one of them may be a spiro atom.
        order.Add(first);
        for (int place = start; place < order.Count; place++)
        {
            foreach (var system in systemsAt[order[place]].Where(system => !system.Atoms.All(placed.Contains)))
                SetIn(system, order[place]);
        }

        foreach (int atom in order[start..])
            AddSubstituents(atom, turn);
    }

    private List<Complex> PlacedNeighbours(int atom) =>
        [.. draft.Links(atom).ToArray().Where(link => placed.Contains(link.Atom)).Select(link => points[link.Atom])];

    private void SetIn(RingSystem system, int atom)
    {
        var local = new RingSystemLayout(system, stereo).Draw();
        int index = system.IndexOf(atom);
        var own = FreeAngle(local[index], system.Neighbours[index].Select(other => local[other]), local);
        var neighbours = PlacedNeighbours(atom);
        var free = FreeAngle(points[atom], neighbours, []);
        int shares = neighbours.Count == 1 ? draft.Degree(atom) - system.Neighbours[index].Count + 1 : 2;

        // At an atom with many rings, such as a chelated metal, they follow each other around it.
        int ringsLeft = systemsAt[atom].Count(other => !other.Atoms.All(placed.Contains));
        double towards = free.Start + (free.Width / (ringsLeft + 1));
        var turn = Plane.Turn(towards + Math.PI - own.Start - (own.Width / (ringsLeft > 1 ? 2 : shares)));
        foreach (var (member, point) in system.Atoms.Zip(local).Where(member => placed.Add(member.First)))
        {
            points[member] = points[atom] + ((point - local[index]) * turn);
            order.Add(member);
        }
    }

    private void AddSubstituents(int atom, int turn)
    {
        var links = draft.Links(atom).ToArray().Where(link => !placed.Contains(link.Atom))
            .OrderByDescending(link => sizes[link.Atom]).ToList();
        if (links.Count == 0)
            return;
        var neighbours = PlacedNeighbours(atom);
        var (start, width) = FreeAngle(points[atom], neighbours, order.Select(other => points[other]));
        int shares = links.Count + Math.Min(neighbours.Count, 1);
        bool isBent = links.Count == 1 && neighbours.Count == 1 && !IsLinear(atom);

        // In a chain, the largest branch goes straight through a cross, and otherwise turns against the last turn.
        if (links.Count == 3 && neighbours.Count == 1)
            (links[0], links[1]) = (links[1], links[0]);
        for (int index = 0; index < links.Count; index++)
        {
            double share = (index + 1.0) / (isBent ? 3 : shares), angle = width * (turn > 0 ? share : 1 - share);
            var (other, bond) = links[index];
            points[other] = points[atom] + Plane.Turn(start + angle);
            placed.Add(other);
            pending.Push((other, bond, Math.Abs(share - 0.5) < 0.01 ? turn : angle > width / 2 ? 1 : -1));
        }
    }

    private bool IsLinear(int atom) => draft.Links(atom) is [var (_, first), var (_, second)]
        && draft.Bonds[first].Order + draft.Bonds[second].Order >= 4 && stereo.DoubleBondAt(atom) is null;
}
