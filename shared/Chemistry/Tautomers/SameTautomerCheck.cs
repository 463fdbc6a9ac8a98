using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// For a mapping of one skeleton onto another: moves must lead from the hydrogens of the first molecule to those of the second.
/// Unlike other checks it belongs to one thread, as its systems do.
/// </summary>
internal sealed class SameTautomerCheck(List<TautomerSystem> systems, Atom[] targets, Deadline deadline)
    : IMappingCheck, IMappingChecker
{
    public IEnumerable<int[]> Scopes => systems.Select(system => system.Sites);

    public IMappingChecker NewChecker() => this;

    public bool Load(in GraphView graph) => true;

    public bool Allows(ReadOnlySpan<int> images)
    {
        foreach (var system in systems)
        {
            if (PlacementOf(system, images) is { } placement && !system.Has(placement, deadline))
                return false;
        }

        return true;
    }

    /// <summary>Null while some site has no image.</summary>
    private string? PlacementOf(TautomerSystem system, ReadOnlySpan<int> images)
    {
        foreach (int site in system.Sites)
        {
            if (images[site] < 0)
                return null;
        }

        char[] counts = system.AsDrawn.ToCharArray();
        for (int place = 0; place < counts.Length; place++)
        {
            if (images[system.Vertices[place]] is >= 0 and int image)
                counts[place] = (char)targets[image].Hydrogens;
        }

        return new string(counts);
    }
}
