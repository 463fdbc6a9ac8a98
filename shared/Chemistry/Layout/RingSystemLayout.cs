using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>
/// Draws a ring system on its own. One ring is drawn whole, and the rest of each further ring is added as an arc. That is exact
/// for fused rings. Bridged systems and macrocycles are then relaxed, from several first rings, and the best drawing is kept.
/// </summary>
internal sealed class RingSystemLayout(RingSystem system, StereoDraft stereo)
{
    private const int MaxRelaxedAtoms = 300, MaxAttempts = 6, MaxPolygon = 8;
    private const double NoStress = 0.01, CrossingCost = 0.15, WrongDoubleBondCost = 10;

    private readonly int size = system.Atoms.Length;
    private readonly bool[] isPlaced = new bool[system.Atoms.Length];
    private Complex[] points = [];

    /// <summary>One point for each atom of the system.</summary>
    public Complex[] Draw()
    {
        var rings = system.Rings.OrderByDescending(ring => ring.Length).ToList();
        Construct(rings[0], seed: 0);
        if (size > MaxRelaxedAtoms || (rings.Count == 1 && IsPolygon(rings[0])))
            return points;

        var springs = MakeSprings();
        var best = (Points: points, Cost: double.MaxValue);
        bool hasMacrocycle = !IsPolygon(rings[0]);
        for (int attempt = 0; attempt < (rings.Count == 1 ? 2 : MaxAttempts) && best.Cost > NoStress; attempt++)
        {
            if (attempt > 0)
                Construct(rings[(hasMacrocycle ? attempt / 3 : attempt) % rings.Count], attempt);
            for (int round = 0; round < 3 && (CorrectDoubleBonds() || (round == 0 && springs.Stress(points) > NoStress)); round++)
                springs.Relax(points, rounds: 80, firstStep: 1);
            double cost = springs.Stress(points) + (CrossingCost * Crossings())
                + (WrongDoubleBondCost * DoubleBonds().Count(IsWrong));
            if (cost < best.Cost)
                best = (points, cost);
        }

        return best.Points;
    }

    /// <summary>The distance between two corners of a regular polygon, so many sides apart.</summary>
    private static double Diagonal(int corners, int sides) => Math.Sin(Math.PI * sides / corners) / Math.Sin(Math.PI / corners);

    /// <summary>A larger ring, or one with a trans double bond, is drawn with inward corners.</summary>
    private bool IsPolygon(int[] ring) => ring.Length < MaxPolygon
        || (ring.Length == MaxPolygon && Enumerable.Range(0, ring.Length).All(index => AreCis(Around(ring, index)) != false));

    private void Construct(int[] first, int seed)
    {
        points = new Complex[size];
        Array.Clear(isPlaced);
        Place(first, IsPolygon(first) ? [0, .. Plane.Arc(0, 1, first.Length - 2, 1, true), 1] : DrawMacrocycle(first, seed));
        for (List<int[]> rings = [.. system.Rings]; ;)
        {
            rings.RemoveAll(ring => Array.TrueForAll(ring, atom => isPlaced[atom]));
            if (rings.Count == 0)
                return;
            AddArc(rings.MaxBy(ring => (Math.Min(ring.Count(atom => isPlaced[atom]), 3), -ring.Length))!);
        }
    }

    private void Place(int[] atoms, Complex[] places)
    {
        foreach (var (atom, place) in atoms.Zip(places))
            (points[atom], isPlaced[atom]) = (place, true);
    }

    private Complex[] DrawMacrocycle(int[] ring, int seed)
    {
        // A small ring on the macrocycle stands outside it if the corners between its two branch atoms point inward.
        HashSet<int> inSmallRings = [.. system.Rings.Where(IsPolygon).SelectMany(small => small)];
        double[] costs = Array.ConvertAll(ring, atom => system.Neighbours[atom].Count > 2 ? 4
            : inSmallRings.Contains(atom) ? -4
            : stereo.Draft.Links(system.Atoms[atom]).ToArray().Where(link => system.IndexOf(link.Atom) < 0)
                .Sum(substituent => stereo.Draft.Degree(substituent.Atom) > 1 ? 8 : 1.5));
        return new Macrocycle(costs, [.. ring.Select((_, index) => AreCis(Around(ring, index)))]).Draw(seed);
    }

    /// <summary>Places one run of the ring's missing atoms, where it is least crowded.</summary>
    private void AddArc(int[] ring)
    {
        int start = Enumerable.Range(0, ring.Length).First(at => isPlaced[ring[at]] && !isPlaced[ring[(at + 1) % ring.Length]]);
        int[] run = [.. ring[(start + 1)..].Concat(ring).TakeWhile(atom => !isPlaced[atom])];
        Complex from = points[ring[start]], to = points[ring[(start + run.Length + 1) % ring.Length]];
        (double Step, bool IsLeft)[] shapes = [(1, true), (1, false), (0.75, true), (0.75, false)];
        Place(run, shapes.Select(shape => (Arc: Plane.Arc(from, to, run.Length, shape.Step, shape.IsLeft), shape.Step))
            .MinBy(choice => 1 - choice.Step + choice.Arc.Sum(Crowding)).Arc);
    }

    private double Crowding(Complex point)
    {
        double sum = 0;
        for (int atom = 0; atom < size; atom++)
            sum += isPlaced[atom] ? Plane.Crowding(point, points[atom]) + (0.01 / (1 + Plane.Length(point - points[atom]))) : 0;
        return sum;
    }

    private Springs MakeSprings()
    {
        var springs = new Springs();
        HashSet<(int, int)> joined = [];
        foreach (var (a, b) in system.Bonds)
            Join(a, b, 1, 1);
        var small = system.Rings.FindAll(IsPolygon);
        foreach (var (path, isCis) in DoubleBonds())
            Join(path[0], path[3], isCis ? 2 : Math.Sqrt(7), 0.5);
        foreach (int[] ring in small)
        {
            // Two rings that share more than a bond cannot both be regular.
            double weight = small.Exists(other => other != ring && other.Intersect(ring).Count() > 2) ? 0.03 : 0.5;
            for (int second = 2; second < ring.Length; second++)
            {
                for (int first = 0; first < second - 1; first++)
                    Join(ring[first], ring[second], Diagonal(ring.Length, second - first), weight);
            }
        }

        foreach (int atom in system.Rings.Except(small).SelectMany(ring => ring))
        {
            foreach (int first in system.Neighbours[atom])
                system.Neighbours[atom].ForEach(second => Join(first, second, Math.Sqrt(3), 0.2));
        }

        for (int second = 1; second < size; second++)
        {
            for (int first = 0; first < second; first++)
                springs.Add(first, second, joined.Contains((first, second)) ? 0.75 : 1.1, 0.7, onlyPushes: true);
        }

        return springs;

        void Join(int a, int b, double length, double weight)
        {
            if (a != b && joined.Add((Math.Min(a, b), Math.Max(a, b))))
                springs.Add(a, b, length, weight);
        }
    }

    private int Crossings() => system.Bonds.Sum(first => system.Bonds.Count(second =>
        first.A < second.A && first.A != second.B && first.B != second.A && first.B != second.B
        && Plane.Intersect(points[first.A], points[first.B], points[second.A], points[second.B])));

    /// <summary>The bond from an atom of a ring to the next, with one more atom on either side.</summary>
    private static int[] Around(int[] ring, int index) =>
        [.. Enumerable.Range(index + ring.Length - 1, 4).Select(at => ring[at % ring.Length])];

    private bool? AreCis(int[] path) =>
        stereo.AreCis(system.Atoms[path[0]], system.Atoms[path[1]], system.Atoms[path[2]], system.Atoms[path[3]]);

    private IEnumerable<(int[] Path, bool IsCis)> DoubleBonds() =>
        from ring in stereo.HasDoubleBonds ? system.Rings : []
        from index in Enumerable.Range(0, ring.Length)
        let path = Around(ring, index)
        let isCis = AreCis(path)
        where isCis is not null
        select (path, isCis.Value);

    private bool IsWrong((int[] Path, bool IsCis) bond) =>
        Plane.AreOnOneSide(points[bond.Path[0]], points[bond.Path[3]], points[bond.Path[1]], points[bond.Path[2]]) != bond.IsCis;

    /// <summary>
    /// Turns one corner of each double bond that is drawn wrongly the other way, and tells whether there was one.
    /// </summary>
    private bool CorrectDoubleBonds()
    {
        bool any = false;
        foreach (var (path, _) in DoubleBonds().Where(IsWrong))
        {
            int corner = system.Neighbours[path[1]].Count == 2 ? 1 : 2;
            Complex before = points[path[corner - 1]], after = points[path[corner + 1]];
            bool isLeft = Plane.Cross(after - before, points[path[corner]] - before) < 0;
            points[path[corner]] = ((before + after) / 2) + (Plane.Unit(after - before) * new Complex(0, isLeft ? 0.5 : -0.5));
            any = true;
        }

        return any;
    }
}
