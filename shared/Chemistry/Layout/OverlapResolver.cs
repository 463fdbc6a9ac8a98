using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>
/// Moves branches of one component until no atoms collide and no bonds cross. Flips come first, since they keep every length and
/// angle. Bonds are bent or stretched only for what flips cannot part. No move changes a specified double bond.
/// </summary>
/// <param name="order">The component's atoms, in which each branch is a run.</param>
internal sealed class OverlapResolver(StereoDraft stereo, Complex[] points, List<int> order, List<Branch> branches)
{
    /// <summary>Pairs of atoms to compare, about a fifth of a second's worth.</summary>
    private const long MaxWork = 30_000_000;

    private const double MinDistance = 0.7, CrossingCost = 1, MinGain = 0.02, Stretch = 0.4;

    // The bonds by the places of their atoms in the order, the later one second.
    private readonly List<(int A, int B)> bonds = [];
    private readonly HashSet<Branch> bent = [], stretched = [];
    private long work;

    public void Flip(Branch branch)
    {
        Complex from = points[branch.From], to = points[branch.To];
        for (int place = branch.Start + 1; place < branch.Start + branch.Count; place++)
            points[order[place]] = Plane.Reflect(points[order[place]], from, to);
    }

    public void Resolve()
    {
        var places = order.Index().ToDictionary(atom => atom.Item, atom => atom.Index);
        foreach (var (atom, place) in places)
        {
            foreach (var link in stereo.Draft.Links(atom))
            {
                if (places[link.Atom] < place)
                    bonds.Add((places[link.Atom], place));
            }
        }

        for (bool moved = true; moved && work < MaxWork;)
        {
            var suspects = BranchesBetweenOverlaps();
            var flippable = suspects.FindAll(branch => branch.Count > 1 && stereo.Draft.Bonds[branch.Bond].Order != 2);
            moved = FlipBest(flippable, MinGain) || flippable.Exists(first => FlipWithAnother(first, flippable))
                || Deform(suspects);
        }
    }

    private Complex At(int place) => points[order[place]];

    private bool Intersect((int A, int B) first, (int A, int B) second) =>
        Plane.Intersect(At(first.A), At(first.B), At(second.A), At(second.B))
        && first.A != second.A && first.A != second.B && first.B != second.A && first.B != second.B;

    private List<Branch> BranchesBetweenOverlaps()
    {
        List<(int A, int B)> overlaps = [];
        for (int place = 0; place < order.Count && (work += place) < MaxWork; place++)
        {
            for (int other = 0; other < place; other++)
            {
                if (Plane.SquaredLength(At(place) - At(other)) < MinDistance * MinDistance)
                    overlaps.Add((other, place));
            }
        }

        for (int bond = 0; bond < bonds.Count && (work += bond) < MaxWork; bond++)
        {
            for (int other = 0; other < bond; other++)
            {
                if (Intersect(bonds[bond], bonds[other]))
                    overlaps.Add((bonds[bond].B, bonds[other].B));
            }
        }

        work += (long)branches.Count * overlaps.Count;
        return work < MaxWork
            ? branches.FindAll(branch => overlaps.Exists(pair => branch.Holds(pair.A) != branch.Holds(pair.B)))
            : [];
    }

    /// <summary>How much the branch is in the way of the rest.</summary>
    private double Cost(Branch branch)
    {
        double cost = 0;
        work += 2L * branch.Count * order.Count;
        for (int other = 0; other < order.Count; other++)
        {
            for (int place = branch.Start; place < branch.Start + branch.Count && !branch.Holds(other); place++)
                cost += Plane.Crowding(At(place), At(other));
        }

        var outside = bonds.FindAll(bond => !branch.Holds(bond.B));
        foreach (var bond in bonds)
        {
            for (int other = 0; other < outside.Count && branch.Holds(bond.B); other++)
                cost += Intersect(bond, outside[other]) ? CrossingCost : 0;
        }

        return cost;
    }

    /// <summary>Flips the branch and returns by how much that lowers the cost.</summary>
    private double GainOfFlip(Branch branch)
    {
        double before = Cost(branch);
        Flip(branch);
        return before - Cost(branch);
    }

    private bool FlipBest(List<Branch> candidates, double minGain)
    {
        (Branch? Branch, double Gain) best = (null, minGain);
        foreach (var branch in candidates.TakeWhile(_ => work < MaxWork))
        {
            if (GainOfFlip(branch) is var gain && gain > best.Gain)
                best = (branch, gain);
            Flip(branch);
        }

        if (best.Branch is { } chosen)
            Flip(chosen);
        return best.Branch is not null;
    }

    private bool FlipWithAnother(Branch first, List<Branch> candidates)
    {
        if (work >= MaxWork)
            return false;
        if (FlipBest(candidates.FindAll(other => other.Start > first.Start), MinGain - GainOfFlip(first)))
            return true;
        Flip(first);
        return false;
    }

    /// <summary>Bends or stretches the one bond that helps most. Each bond is bent once and stretched once at most.</summary>
    private bool Deform(List<Branch> candidates)
    {
        (Branch Branch, Complex Turn, double Stretch, double Gain) best = (default, 1, 0, MinGain);
        foreach (var branch in candidates.TakeWhile(_ => work < MaxWork))
        {
            double before = Cost(branch);
            int[] degrees = bent.Contains(branch) ? []
                : stereo.DoubleBondAt(branch.From) is null ? [15, -15, 30, -30] : [15, -15];
            var moves = degrees.Select(angle => (Turn: Plane.Turn(double.DegreesToRadians(angle)), Stretch: 0.0));
            foreach (var (turn, stretch) in stretched.Contains(branch) ? moves : moves.Append((1, Stretch)))
            {
                Move(branch, turn, stretch);
                if (before - Cost(branch) - (stretch / 4) is var gain && gain > best.Gain)
                    best = (branch, turn, stretch, gain);
                Move(branch, Complex.Conjugate(turn), -stretch);
            }
        }

        if (best.Gain == MinGain)
            return false;
        Move(best.Branch, best.Turn, best.Stretch);
        return (best.Stretch > 0 ? stretched : bent).Add(best.Branch);
    }

    private void Move(Branch branch, Complex turn, double stretch)
    {
        Complex pivot = points[branch.From], shift = Plane.Unit(points[branch.To] - pivot) * stretch;
        for (int place = branch.Start; place < branch.Start + branch.Count; place++)
            points[order[place]] = pivot + ((At(place) + shift - pivot) * turn);
    }
}
