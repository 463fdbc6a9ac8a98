using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>
/// Distances that pairs of points should have, met by moving one pair at a time with falling steps (Zheng, Pawar and Goodman,
/// "Graph drawing by stochastic gradient descent").
/// </summary>
internal sealed class Springs
{
    private readonly List<(int A, int B, double Length, double Weight, bool OnlyPushes)> springs = [];

    /// <param name="weight">Up to 1.</param>
    /// <param name="onlyPushes">Whether any greater distance will do as well.</param>
    public void Add(int a, int b, double length, double weight, bool onlyPushes = false) =>
        springs.Add((a, b, length, weight, onlyPushes));

    public double Stress(Complex[] points)
    {
        double sum = 0;
        foreach (var (a, b, length, weight, onlyPushes) in springs)
        {
            double excess = Plane.Length(points[a] - points[b]) - length;
            sum += onlyPushes && excess > 0 ? 0 : weight * excess * excess;
        }

        return sum;
    }

    /// <param name="firstStep">A spring is met in full while the step times its weight is 1 or more.</param>
    public void Relax(Complex[] points, int rounds, double firstStep)
    {
        const double LastStep = 0.1;
        for (int round = 0; round < rounds; round++)
        {
            double step = firstStep * Math.Pow(LastStep / firstStep, (double)round / rounds);
            foreach (var (a, b, length, weight, onlyPushes) in springs)
            {
                var between = points[b] - points[a];
                if (onlyPushes && Plane.SquaredLength(between) > length * length)
                    continue;
                var move = Plane.Unit(between) * ((Plane.Length(between) - length) * Math.Min(1, step * weight) / 2);
                points[a] += move;
                points[b] -= move;
            }
        }
    }
}
