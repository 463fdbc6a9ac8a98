using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Supergraph;

/// <summary>
/// What walks have found out: graphs that the query contains, and graphs that it still may. Some can be in both.
/// </summary>
internal readonly record struct Findings(Bitmap Hits, Bitmap Undecided)
{
    public static Findings None(int graphs) => new(new Bitmap(graphs), new Bitmap(graphs));
}

/// <summary>
/// GPTreeTest: matches all the graphs of a <see cref="GpTree"/> into the query in one backtracking walk, and drops a subtree
/// once all its graphs are found. The paper's marks live in a copy of the nodes that this query reaches, made as it reaches
/// them, so queries share the tree. Of interchangeable query vertices only one is tried. One thread owns it.
/// </summary>
/// <remarks>
/// <see cref="Matcher"/> cannot do this work: it compiles one query into a plan for many hosts, and here there is one host and
/// a trie of many queries. But it prunes harder, and one hard graph must not keep the prefix of many others open. So a node that
/// has been matched very often, for the number of graphs below it, is dropped, and those are left undecided for the matcher.
/// </remarks>
internal sealed class GpTreeTest(QueryTables tables)
{
    private const int Unopened = -1, VisitsBetweenChecks = 1024, LeastPatience = 128;

    // The image of each position. That of Step.Nowhere stays 0, which finds the row of all vertices.
    private readonly int[] images = new int[Step.Nowhere + 1];
    private Branch[] branches = [], chain = [];
    private ulong[] free = [];
    private int[] candidatesBefore = [];
    private (GpTree? Tree, Findings Findings, bool HasCandidates) walk;
    private int branchCount, fuel, patience;
    private long spent, mostVisits;
    private bool gaveUp;

    private enum Kind : byte
    {
        Adding,
        AddingRecursive,
        Closing,
    }

    /// <summary>The partial matches of the last <see cref="Run"/>.</summary>
    public long Visits => spent + VisitsBetweenChecks - Math.Max(fuel, 0);

    /// <summary>The query's vertex for a position of the code that <see cref="Matches"/> last found.</summary>
    public int Image(int position) => tables.Layout.VertexAt(images[position]);

    /// <summary>Adds what it finds out about the tree's graphs to <paramref name="findings"/>.</summary>
    /// <param name="candidates">If given, only branches that lead to one of these are walked.</param>
    /// <returns>False if it stopped after about <paramref name="mostVisits"/>, and only the hits mean anything.</returns>
    public bool Run(GpTree tree, Bitmap? candidates, Findings findings, long mostVisits = long.MaxValue)
    {
        (spent, fuel) = (0, VisitsBetweenChecks);
        Start(mostVisits);
        if (!tables.IsUsable)
        {
            findings.Undecided.Or(tree.Members);
            return true;
        }

        walk = (tree, findings, candidates is not null);
        if (candidates is not null)
            CountCandidates(tree.Ordinals.Span, candidates);
        (branches, branchCount) = (ArrayPool<Branch>.Shared.Rent(tree.Nodes.Length), 0);
        try
        {
            var root = new Branch { LiveChildren = Unopened, Patience = 1 };
            Visit(ref root, 0);
            return spent < mostVisits;
        }
        finally
        {
            ArrayPool<Branch>.Shared.Return(branches);
            (branches, walk) = ([], default);
        }
    }

    /// <summary>Whether the query contains the graph of one code, or null if that is left undecided.</summary>
    public bool? Matches(ReadOnlySpan<Step> code)
    {
        var root = new Branch { LiveChildren = 1, Patience = 1 };
        bool done = LayOut(code, tries: 1) && Visit(ref root, 0);
        return gaveUp ? null : done;
    }

    /// <summary>On which of some places of one word a code matches with its first vertex there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (ulong Found, ulong Undecided) MatchesAt(ReadOnlySpan<Step> code, int word, ulong places)
    {
        ulong found = 0, undecided = 0;
        int tries = BitOperations.PopCount(places);
        if (!LayOut(code, tries))
            return default;
        places &= tables.Domains[chain[0].Domain + word];
        if (chain[0].Kind == Kind.AddingRecursive)
            places = tables.Settle(chain[0].VertexTest, word, places);

        for (ulong firstTwins = free[word]; places != 0; places &= places - 1)
        {
            // Twins are on offer in their order, and the first answers for all.
            ulong place = 1UL << BitOperations.TrailingZeroCount(places);
            images[0] = (word << 6) + BitOperations.Log2(firstTwins & (place | (place - 1)));
            free[word] = firstTwins ^ tables.Toggles[images[0]];
            if (!Visit(ref chain[0], 1))
                continue;
            (gaveUp ? ref undecided : ref found) |= place;
            LayOut(code, tries);
        }

        return (found, undecided);
    }

    /// <summary>Makes a code the only path of the next walk. False if one of its tests has nothing that passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LayOut(ReadOnlySpan<Step> code, int tries)
    {
        Start(long.MaxValue);
        if (chain.Length < code.Length)
            chain = new Branch[2 * code.Length];
        branches = chain;
        for (int index = 0; index < code.Length; index++)
        {
            ref var branch = ref chain[index];
            if (!Resolve(code[index], ref branch))
                return false;
            (branch.FirstChild, branch.LiveChildren) = (index + 1, index + 1 < code.Length ? 1 : 0);
            branch.Patience = tries * patience;
        }

        return true;
    }

    /// <summary>It leaves the fuel as it is, so that many short walks check the deadline too.</summary>
    private void Start(long most)
    {
        (mostVisits, gaveUp) = (most, false);
        patience = LeastPatience + (2 * tables.Query.VertexCount);
        tables.FirstTwins.CopyTo(Buffers.Cleared(ref free, 0, tables.Words));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountCandidates(ReadOnlySpan<int> ordinals, Bitmap candidates)
    {
        var before = Buffers.Cleared(ref candidatesBefore, 0, ordinals.Length + 1);
        for (int index = 0; index < ordinals.Length; index++)
            before[index + 1] = before[index] + (candidates[ordinals[index]] ? 1 : 0);
    }

    /// <summary>Goes on from a match of the branch's prefix, which has <paramref name="depth"/> vertices.</summary>
    /// <returns>Whether nothing below the branch is left to find.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Visit(ref Branch branch, int depth)
    {
        if ((--fuel | --branch.Patience) < 0 && !GoesOn(branch))
            return true;
        if (branch.LiveChildren == Unopened)
            Open(ref branch);
        for (int index = branch.FirstChild + branch.LiveChildren - 1; index >= branch.FirstChild; index--)
        {
            ref var child = ref branches[index];
            if (child.Kind == Kind.Closing ? Close(ref child, depth) : Add(ref child, depth))
                child = branches[branch.FirstChild + --branch.LiveChildren];
        }

        return branch.LiveChildren == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Add(ref Branch child, int depth)
    {
        int at = child.Rows + images[child.From];
        do
        {
            ref var row = ref tables.Rows[at];
            ref ulong offered = ref free[row.Word];
            ulong candidates = row.Places & offered & tables.Domains[child.Domain + row.Word];
            if (candidates != 0 && child.Kind == Kind.AddingRecursive)
                candidates = tables.Settle(child.VertexTest, row.Word, candidates);
            for (; candidates != 0; candidates &= candidates - 1)
            {
                ulong before = offered;
                offered ^= tables.Toggles[images[depth] = (row.Word << 6) + BitOperations.TrailingZeroCount(candidates)];
                bool done = Visit(ref child, depth + 1);
                offered = before;
                if (done)
                    return true;
            }

            at = row.Next;
        }
        while (at != 0);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Close(ref Branch child, int depth)
    {
        int newest = images[depth - 1], at = child.Rows + images[child.From];
        while (at != 0 && tables.Rows[at].Word != newest >> 6)
            at = tables.Rows[at].Next;
        return (tables.Rows[at].Places & (1UL << newest)) != 0 && Visit(ref child, depth);
    }

    /// <summary>Reports the graphs that end at the branch, and copies the children that the query could match.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Open(ref Branch branch)
    {
        var nodes = walk.Tree!.Nodes.Span;
        int node = branch.Node, first = branchCount;
        for (int index = nodes[node].FirstGraph; index < nodes[node + 1].FirstGraph; index++)
            walk.Findings.Hits.Set(walk.Tree.Ordinals[index]);
        for (int child = node + 1; child < nodes[node].End; child = nodes[child].End)
        {
            int start = nodes[child].FirstGraph, end = nodes[nodes[child].End].FirstGraph;
            int graphs = walk.HasCandidates ? candidatesBefore[end] - candidatesBefore[start] : end - start;
            ref var copy = ref branches[branchCount];
            (copy.Node, copy.LiveChildren) = (child, Unopened);
            copy.Patience = (int)Math.Min((long)graphs * patience, int.MaxValue);
            branchCount += Resolve(nodes[child].Step, ref copy) & graphs > 0 ? 1 : 0;
        }

        (branch.FirstChild, branch.LiveChildren) = (first, branchCount - first);
    }

    /// <returns>False if no vertex or no edge of the query passes the step's tests.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Resolve(Step step, ref Branch branch)
    {
        branch.Rows = step.From == Step.Nowhere ? QueryTables.AllVertices : tables.RowsOf(step.EdgeTest);
        branch.Domain = tables.DomainOf(step.VertexTest);
        branch.VertexTest = step.VertexTest;
        branch.From = (byte)step.From;
        branch.Kind = step.IsClosing ? Kind.Closing : tables.IsRecursive(step.VertexTest) ? Kind.AddingRecursive : Kind.Adding;
        return (branch.Domain != 0 | step.IsClosing) & branch.Rows != 0;
    }

    /// <summary>The slow path of a visit, for when the branch has had its share or the clock is due.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool GoesOn(in Branch branch)
    {
        if (fuel < 0)
        {
            if (spent >= mostVisits || (spent += VisitsBetweenChecks) >= mostVisits)
                return false;
            tables.Deadline.Check();
            fuel = VisitsBetweenChecks;
        }

        if (branch.Patience >= 0)
            return true;
        gaveUp = true;
        if (walk.Tree is { Nodes: var nodes } tree)
        {
            foreach (int ordinal in tree.Ordinals.AsSpan(nodes[branch.Node].FirstGraph..nodes[nodes[branch.Node].End].FirstGraph))
                walk.Findings.Undecided.Set(ordinal);
        }

        return false;
    }

    /// <summary>A node as one query sees it, with its step looked up in the query's tables.</summary>
    private struct Branch
    {
        public int Rows, Domain, VertexTest, Node;

        /// <summary>The range of <see cref="branches"/> below which graphs are still to be found.</summary>
        public int FirstChild, LiveChildren;

        /// <summary>How many more times it may be matched.</summary>
        public int Patience;

        public byte From;
        public Kind Kind;
    }
}
