using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>
/// Draws a large ring with angles near 120 degrees. Each corner points outward or inward, and simulated annealing chooses so that
/// the ring closes, its double bonds are cis or trans as specified, and its substituents stand outside.
/// </summary>
/// <param name="inwardCosts">What it costs that each corner points inward. It may be negative.</param>
/// <param name="cis">For the bond from each atom to the next, whether the ring must be cis at it, trans, or either.</param>
internal sealed class Macrocycle(double[] inwardCosts, bool?[] cis)
{
    private const int StepsPerAtom = 150, MaxAnnealedSize = 100;

    private readonly int size = cis.Length;
    private readonly bool[] isInward = new bool[cis.Length];
    private readonly Complex[] points = new Complex[cis.Length];

    public Complex[] Draw(int seed)
    {
        // A hexagon has no inward corner, and every two atoms more bring one.
        for (int corner = 0, count = (size - 6) / 2; corner < count; corner++)
            isInward[corner * size / count] = true;
        var random = new Random(seed);
        bool[] best = [.. isInward];
        double cost = Cost(double.MaxValue), bestCost = cost;
        for (int step = 0, steps = size <= MaxAnnealedSize ? StepsPerAtom * size : 0; step < steps; step++)
        {
            int first = random.Next(size), second = random.Next(2) == 0 ? (first + 1) % size : random.Next(size);
            double allowed = cost - (2.0 * (steps - step) / steps * Math.Log(1 - random.NextDouble()));
            Toggle(first, second);
            if (Cost(allowed) is var changed && changed > allowed)
                Toggle(first, second);
            else if ((cost = changed) < bestCost)
                (best, bestCost) = ([.. isInward], cost);
        }

        best.CopyTo(isInward, 0);
        Trace();
        return points;
    }

    private void Toggle(int first, int second)
    {
        isInward[first] ^= true;
        isInward[second] ^= first != second;
    }

    /// <summary>Walks the ring, and shares out among all atoms what its turns and its steps lack to close it.</summary>
    /// <returns>The cost of that.</returns>
    private double Trace()
    {
        double lack = (Math.Tau - (Math.PI / 3 * (size - (2 * isInward.AsSpan().Count(true))))) / size;
        Complex left = Plane.Turn(lack + (Math.PI / 3)), right = Plane.Turn(lack - (Math.PI / 3));
        Complex point = 0, direction = 1;
        for (int atom = 0; atom < size; atom++)
        {
            points[atom] = point;
            point += direction *= isInward[atom] ? right : left;
        }

        for (int atom = 0; atom < size; atom++)
            points[atom] -= point * ((double)atom / size);
        return (4 * size * lack * lack) + (12 * Plane.SquaredLength(point) / size);
    }

    /// <param name="allowed">A cost above this need not be exact.</param>
    private double Cost(double allowed)
    {
        double cost = Trace(), area = 0;
        for (int atom = 0; atom < size; atom++)
        {
            int next = (atom + 1) % size;
            cost += (isInward[atom] ? inwardCosts[atom] : 0) + (cis[atom] == (isInward[atom] != isInward[next]) ? 20 : 0);
            area += Plane.Cross(points[atom], points[next]) / 2;
        }

        cost -= 3 * area / size;
        for (int atom = 3; atom < size && cost <= allowed; atom++)
        {
            for (int other = Math.Max(0, atom + 3 - size); other <= atom - 3; other++)
                cost += 50 * Plane.Crowding(points[atom], points[other]);
        }

        return cost;
    }
}
