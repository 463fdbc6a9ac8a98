namespace GraphSieve.Indexes;

/// <summary>
/// Cuts a mapping down to its largest connected part that keeps all labels. The other vertices then join a closure as new
/// ones, so it mixes no vertex labels and closes few rings that no member has. The closure is far tighter, and far larger.
/// </summary>
internal static class CommonCore
{
    /// <param name="images">For each vertex of <paramref name="from"/>, its own vertex of <paramref name="to"/>, or -1.</param>
    public static int[] Of(GraphClosure from, GraphClosure to, ReadOnlySpan<int> images)
    {
        var isFree = new bool[images.Length];
        for (int vertex = 0; vertex < images.Length; vertex++)
            isFree[vertex] = images[vertex] >= 0 && LabelBits.Share(from.Labels[vertex], to.Labels[images[vertex]]);

        List<int> largest = [];
        for (int start; (start = Array.IndexOf(isFree, true)) >= 0;)
        {
            List<int> part = [start];
            isFree[start] = false;
            for (int next = 0; next < part.Count; next++)
            {
                foreach (var (neighbour, labels) in from.Arcs(part[next]))
                {
                    if (!isFree[neighbour] || !LabelBits.Share(labels, to.EdgeLabels(images[part[next]], images[neighbour])))
                        continue;
                    isFree[neighbour] = false;
                    part.Add(neighbour);
                }
            }

            largest = part.Count > largest.Count ? part : largest;
        }

        var core = new int[images.Length];
        Array.Fill(core, -1);
        foreach (int vertex in largest)
            core[vertex] = images[vertex];
        return core;
    }
}
