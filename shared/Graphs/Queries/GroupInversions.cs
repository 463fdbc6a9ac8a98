namespace GraphSieve.Graphs;

/// <summary>
/// Decides whether stereo groups can be inverted, each as a whole, so that all the centres compared so far agree. It is a
/// union-find forest with a parity on each link. Group 0 stands for the absolute centres of both structures.
/// </summary>
internal sealed class GroupInversions
{
    private (int Parent, bool Differs)[] links = [];

    public void Reset(int groups)
    {
        if (links.Length < groups)
            links = new (int, bool)[groups];
        for (int group = 0; group < groups; group++)
            links[group] = (group, false);
    }

    /// <summary>Demands that just one of two groups be inverted, or else both or neither. False if that cannot be.</summary>
    public bool Relate(int first, int second, bool justOne)
    {
        for (; links[first].Parent != first; first = links[first].Parent)
            justOne ^= links[first].Differs;
        for (; links[second].Parent != second; second = links[second].Parent)
            justOne ^= links[second].Differs;
        if (first == second)
            return !justOne;
        links[Math.Max(first, second)] = (Math.Min(first, second), justOne);
        return true;
    }
}
