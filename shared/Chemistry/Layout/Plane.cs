using System.Numerics;

namespace GraphSieve.Chemistry;

/// <summary>Geometry on points of the plane, which are complex numbers so that a product turns them.</summary>
internal static class Plane
{
    public static Complex Turn(double radians) => Complex.FromPolarCoordinates(1, radians);

    public static double SquaredLength(Complex vector) => (vector.Real * vector.Real) + (vector.Imaginary * vector.Imaginary);

    public static double Length(Complex vector) => Math.Sqrt(SquaredLength(vector));

    public static Complex Unit(Complex vector) => Length(vector) is > 1e-9 and var length ? vector / length : Complex.One;

    /// <summary>Positive if the second vector points to the left of the first.</summary>
    public static double Cross(Complex first, Complex second) =>
        (first.Real * second.Imaginary) - (first.Imaginary * second.Real);

    /// <summary>The mirror image of a point in the line through two others.</summary>
    public static Complex Reflect(Complex point, Complex from, Complex to)
    {
        var axis = Unit(to - from);
        return from + (Complex.Conjugate(point - from) * axis * axis);
    }

    public static bool AreOnOneSide(Complex first, Complex second, Complex from, Complex to) =>
        Cross(to - from, first - from) * Cross(to - from, second - from) > 0;

    /// <summary>Whether the segments from a to b and from c to d meet.</summary>
    public static bool Intersect(Complex a, Complex b, Complex c, Complex d) =>
        SquaredLength(a + b - c - d) < 2 * (SquaredLength(a - b) + SquaredLength(c - d))
        && !AreOnOneSide(a, b, c, d) && !AreOnOneSide(c, d, a, b);

    /// <summary>What it costs that two atoms with no bond between them are near each other. Bonds have length 1.</summary>
    public static double Crowding(Complex first, Complex second)
    {
        const double Reach = 1.3;
        double square = SquaredLength(first - second);
        return square < Reach * Reach && Reach - Math.Sqrt(square) is var depth ? depth * depth * depth : 0;
    }

    /// <summary>The points between the ends of a circular arc of equal steps, on the left of its chord or on the right.</summary>
    public static Complex[] Arc(Complex from, Complex to, int count, double step, bool isLeft)
    {
        // The chord shrinks as the turn at each point grows, so bisection finds the turn.
        double chord = Length(to - from), low = 0, high = Math.Tau / (count + 1), turn = 0;
        step = Math.Max(step, chord / (count + 1));
        for (int round = 0; round < 24; round++)
        {
            turn = (low + high) / 2;
            (low, high) = step * Math.Sin((count + 1) * turn / 2) / Math.Sin(turn / 2) > chord ? (turn, high) : (low, turn);
        }

        var points = new Complex[count];
        var (point, direction) = (from, Unit(to - from) * step);
        for (int index = 0; index < count; index++)
            points[index] = point += direction * Turn((isLeft ? turn : -turn) * ((count / 2.0) - index));
        return points;
    }
}
