using System.Text;

namespace GraphSieve.Benchmarks;

/// <summary>
/// Keeps a query's hits for checking, in a few flat buffers. A client that held millions of messages would spend its time in the
/// collector, on the core that the server's network threads need.
/// </summary>
internal sealed class HitLog
{
    private readonly StringBuilder ids = new();
    private readonly List<double> distances = [];

    public int Count => distances.Count;

    public IEnumerable<(string Id, double Distance)> Hits => ids.ToString().Split('\n').Zip(distances);

    public void Add(IEnumerable<V1.Hit> hits)
    {
        foreach (var hit in hits)
        {
            ids.Append(hit.Id).Append('\n');
            distances.Add(hit.Distance);
        }
    }
}
