namespace GraphSieve.Indexes;

/// <summary>
/// Insertion, splitting and deletion (Closure-Tree, §5.2 to §5.4). Every changed node is a new one, so the tree that the
/// editor started from stays whole for the searches that hold it.
/// </summary>
/// <remarks>
/// Growth of volume is compared as a ratio. It is computed only for the few children whose histograms would grow least,
/// since each costs a mapping.
/// </remarks>
internal sealed class TreeEditor(ClosureNode root, NodeMaker nodes, TreeOptions options)
{
    private const int Shortlist = 4;

    public ClosureNode Root { get; private set; } = root;

    /// <summary>The graphs of a leaf that are left, under their new ordinals.</summary>
    public static IEnumerable<TreeEntry> Renumbered(ClosureNode leaf, int[] newOrdinals) =>
        leaf.Entries.Select(entry => entry with { Ordinal = newOrdinals[entry.Ordinal] }).Where(entry => entry.Ordinal >= 0);

    public void Insert(in TreeEntry entry)
    {
        TreeEntry[] top = Root.Count == 0 ? [entry.Node is null ? TreeEntry.Of(nodes.NodeOf([entry])) : entry]
            : entry.Level > Root.Height ? [TreeEntry.Of(Root), entry]
            : Insert(Root, entry, nodes.ClosureOf(entry));
        Root = top.Length == 1 ? top[0].Node! : nodes.NodeOf(top);
    }

    /// <summary>
    /// Removes the graphs whose new ordinal is -1. A node left with too few entries goes, and they are inserted again.
    /// </summary>
    public void DeleteAndRenumber(int[] newOrdinals)
    {
        List<TreeEntry> orphans = [];
        var (entries, shrunk) = Remaining(Root, newOrdinals, orphans);
        Root = shrunk ? nodes.NodeOf(entries) : ClosureNode.Of(Root.Closure, entries);

        // Tallest first: if nothing is left of the tree, the first becomes the root and the rest fit under or beside it.
        foreach (var orphan in orphans.OrderByDescending(orphan => orphan.Level))
            Insert(orphan);
        while (Root.Children.Length == 1)
            Root = Root.Children[0];
    }

    private (List<TreeEntry> Entries, bool Shrunk) Remaining(ClosureNode node, int[] newOrdinals, List<TreeEntry> orphans)
    {
        List<TreeEntry> entries = node.Height == 0 ? [.. Renumbered(node, newOrdinals)] : [];
        bool anyShrunk = false;
        foreach (var child in node.Children)
        {
            var (left, shrunk) = Remaining(child, newOrdinals, orphans);
            anyShrunk |= shrunk;
            if (left.Count < options.LeastChildren)
                orphans.AddRange(left);
            else
                entries.Add(TreeEntry.Of(shrunk ? nodes.NodeOf(left) : ClosureNode.Of(child.Closure, left)));
        }

        return (entries, anyShrunk || entries.Count < node.Count);
    }

    /// <returns>What takes the node's place: one node, or two after a split.</returns>
    private TreeEntry[] Insert(ClosureNode node, in TreeEntry entry, GraphClosure added)
    {
        List<TreeEntry> entries = [.. node.Entries];
        if (entry.Level == node.Height)
        {
            entries.Add(entry);
        }
        else
        {
            int chosen = LeastGrowing(node, entry.Histogram, added);
            entries.RemoveAt(chosen);
            entries.InsertRange(chosen, Insert(node.Children[chosen], entry, added));
        }

        return entries.Count > options.MostChildren
            ? SplitLinearly(entries)
            : [TreeEntry.Of(ClosureNode.Of(nodes.Enclose(node.Closure, added, node.Height), entries))];
    }

    private int LeastGrowing(ClosureNode node, Histogram histogram, GraphClosure added) => Enumerable.Range(0, node.Count)
        .OrderBy(index => node.Histograms[index].GrowthBy(histogram)).Take(Shortlist)
        .MinBy(index => node.Children[index].Closure.GrowthBy(added, nodes.Mapper.Map(added, node.Children[index].Closure)));

    /// <summary>Finds two entries far apart, and halves the rest by which of the two they are nearer.</summary>
    private TreeEntry[] SplitLinearly(List<TreeEntry> entries)
    {
        GraphClosure[] closures = [.. entries.Select(entry => nodes.ClosureOf(entry))];
        int[] fromFirst = DistancesFrom(Farthest(DistancesFrom(0))), fromSecond = DistancesFrom(Farthest(fromFirst));
        TreeEntry[] sorted =
            [.. entries.Index().OrderBy(item => fromFirst[item.Index] - fromSecond[item.Index]).Select(item => item.Item)];
        int half = sorted.Length / 2;
        return [TreeEntry.Of(nodes.NodeOf(sorted[..half])), TreeEntry.Of(nodes.NodeOf(sorted[half..]))];

        int[] DistancesFrom(int pivot) => Array.ConvertAll(
            closures,
            closure => ClosureScore.Of(closure, closures[pivot], nodes.Mapper.Map(closure, closures[pivot])).LeastDistance);

        static int Farthest(int[] distances) => Array.IndexOf(distances, distances.Max());
    }
}
