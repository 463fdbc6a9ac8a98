using System.Runtime.CompilerServices;

namespace GraphSieve.Graphs;

/// <summary>
/// A query compiled for the graphs of one store, and for those that <see cref="GraphStore.Encode"/> packs for it. A label
/// that the store does not know matches nothing by name. A plan never changes, and threads share it.
/// </summary>
public sealed class MatchPlan
{
    /// <summary>The bits of <see cref="Link.Kinds"/> for edges that are no ring bonds.</summary>
    private const ulong OutsideRings = 0x5555_5555_5555_5555;

    private MatchPlan(
        QueryGraph query, GraphStore store, MatchMode mode, bool anchored, bool isForOwnGraphs = false,
        VertexDomains? indexed = null)
    {
        (Query, Store, Mode, IndexedDomains) = (query, store, mode, indexed);
        var adjacency = new QueryAdjacency(query.Graph);
        var demands = indexed is null ? VertexDemand.Of(query, adjacency, store) : VertexDemand.Of(indexed);
        bool areChecksCheap = query.Checks.Count > 0 && query.Checks.All(check => check.IsCheap);
        int[][] scopes = areChecksCheap ? [.. query.Checks.SelectMany(check => check.Scopes)] : [];
        var components = MatchOrder.Choose(adjacency, demands, anchored, scopes);
        bool[]? ringBonds = isForOwnGraphs && store.HasAtoms ? adjacency.EdgesOnCycles() : null;

        Steps = new Step[demands.Length];
        Links = new Link[query.Edges.Length];
        ComponentStarts = new int[components.Count + 1];
        var positions = new int[demands.Length];
        Array.Fill(positions, int.MaxValue);
        List<Domain> domains = [];
        int position = 0, link = 0;
        foreach (var (index, component) in components.Index())
        {
            foreach (int vertex in component)
            {
                var step = new Step { Vertex = vertex, FirstLink = link, After = -1 };
                (step.Domain, step.KeysSuffice) = (DomainOf(domains, demands[vertex].Keys), demands[vertex].KeysSuffice);
                step.NeedsCheck = !step.KeysSuffice || mode != MatchMode.Plain;
                foreach (var (neighbour, edge) in adjacency[vertex])
                {
                    if (positions[neighbour] < position)
                    {
                        ulong kinds = KindsOf(query.Edges[edge], store) & (ringBonds?[edge] == true ? ~OutsideRings : ~0UL);
                        Links[link++] = new Link(positions[neighbour], edge, kinds);
                    }

                    step.NeedsCheck |= query.Edges[edge].Weight is not null;
                }

                (step.EndLink, step.Degree) = (link, adjacency.Degree(vertex));
                Steps[positions[vertex] = position++] = step;
            }

            ComponentStarts[index + 1] = position;
        }

        Domains = [.. domains];
        HasEdgeRanges = Array.Exists(query.Edges, test => test.Weight is not null);
        if (components.Count > 1)
            LabelCounts = [.. query.Vertices.Select(test => test.Labels.Only).OfType<string>().CountBy(store.VertexLabels.Find)];
        ChecksAsItGoes = areChecksCheap && IsConnected;
        OrderTwinLeaves(ChecksAsItGoes ? MarkScopes(scopes, positions) : []);
        OrderTwinComponents(anchored ? 1 : 0);
        CopyFirstLinks();
    }

    public QueryGraph Query { get; }

    public MatchMode Mode { get; }

    internal GraphStore Store { get; }

    /// <summary>One step a query vertex, in the order of mapping. A step's index is its position.</summary>
    internal Step[] Steps { get; }

    internal Link[] Links { get; }

    internal Domain[] Domains { get; }

    internal bool HasEdgeRanges { get; }

    internal bool IsConnected => ComponentStarts.Length == 2;

    /// <summary>Whether the query's checks are applied to partial mappings, and not only once a mapping has been found.</summary>
    internal bool ChecksAsItGoes { get; }

    /// <summary>What an index gave in place of the store's vertex keys, if anything.</summary>
    internal VertexDomains? IndexedDomains { get; }

    /// <summary>The position at which each component starts, then the number of steps.</summary>
    internal int[] ComponentStarts { get; }

    /// <summary>For a disconnected query, how many vertices need each label.</summary>
    internal KeyValuePair<int, int>[] LabelCounts { get; } = [];

    /// <summary>
    /// A plan that finds whether there is an embedding. It skips those that only permute interchangeable parts.
    /// </summary>
    public static MatchPlan Compile(QueryGraph query, GraphStore store, MatchMode mode = MatchMode.Plain) =>
        new(query, store, mode, anchored: false);

    /// <summary>A faster plan, which holds only for the store's own graphs.</summary>
    /// <param name="domains">What an index of the store knows of the query's vertices.</param>
    public static MatchPlan CompileForOwnGraphs(QueryGraph query, GraphStore store, MatchMode mode, VertexDomains? domains) =>
        new(query, store, mode, anchored: false, isForOwnGraphs: true, domains);

    /// <summary>A plan for <see cref="Matcher.MatchesAt"/>.</summary>
    public static MatchPlan CompileAnchored(QueryGraph query, GraphStore store) =>
        new(query, store, MatchMode.Plain, anchored: true);

    /// <summary>For each vertex of a graph, its index in <see cref="KeyTableOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<ushort> TypesOf(in GraphView graph) =>
        IndexedDomains is { } indexed ? indexed.ClassesOf(graph) : graph.Types;

    /// <summary>The keys that the plan's <see cref="Domains"/> test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint[] KeyTableOf(in GraphView graph) => IndexedDomains?.Masks ?? graph.Store.Types.Keys;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint KeyOf(in GraphView graph, int vertex) => KeyTableOf(graph)[TypesOf(graph)[vertex]];

    private static int DomainOf(List<Domain> domains, KeyTest[] keys)
    {
        // Sharing is only a saving, so a huge query need not look through all of them.
        for (int index = 0; index < Math.Min(domains.Count, 64); index++)
        {
            if (domains[index].Keys.AsSpan().SequenceEqual(keys))
            {
                domains[index] = domains[index] with { Users = domains[index].Users + 1 };
                return index;
            }
        }

        domains.Add(new Domain(keys, 1));
        return domains.Count - 1;
    }

    private static ulong KindsOf(EdgeTest test, GraphStore store)
    {
        return (Of(test.Labels) & OutsideRings) | (Of(test.RingLabels ?? test.Labels) & ~OutsideRings);

        ulong Of(LabelSet labels)
        {
            ulong listed = 0;
            for (int index = 0; index < labels.Listed.Count; index++)
            {
                if (store.EdgeLabels.Find(labels.Listed[index]) is >= 0 and < Link.Labels and int label)
                    listed |= 3UL << (2 * label);
            }

            return labels.IsComplement ? ~listed : listed;
        }
    }

    private void CopyFirstLinks()
    {
        for (int position = 1; position < Steps.Length; position++)
        {
            ref var step = ref Steps[position];
            step.HasOnlyParent = step.EndLink - step.FirstLink <= 1 && step.After < 0;
            (step.Parent, step.ParentKinds, step.RootMask) = step.FirstLink < step.EndLink
                ? (Links[step.FirstLink].Position, Links[step.FirstLink].Kinds, 0UL)
                : (position - 1, 0UL, ulong.MaxValue);
        }
    }

    /// <summary>Marks the steps at which the checks are asked, and returns the vertices that they read.</summary>
    private HashSet<int> MarkScopes(int[][] scopes, int[] positions)
    {
        foreach (int[] scope in scopes)
        {
            ref var first = ref Steps[positions[scope[0]]];
            ref var last = ref Steps[scope.Max(vertex => positions[vertex])];
            first.NeedsCheck = first.StartsScope = last.NeedsCheck = last.EndsScope = true;
        }

        // Only the verdict on a whole mapping is final.
        Steps[^1].NeedsCheck = Steps[^1].EndsScope = true;
        return [.. scopes.SelectMany(scope => scope)];
    }

    /// <param name="distinct">Vertices that a check can tell from their twins.</param>
    private void OrderTwinLeaves(HashSet<int> distinct)
    {
        Dictionary<(int Parent, VertexTest, EdgeTest), int> last = [];
        for (int position = 0; position < Steps.Length; position++)
        {
            ref var step = ref Steps[position];
            if (step.Degree != 1 || step.EndLink == step.FirstLink || Steps[Links[step.FirstLink].Position].Degree < 3
                || distinct.Contains(step.Vertex))
                continue;
            var link = Links[step.FirstLink];
            var twins = (link.Position, Query.Vertices[step.Vertex], Query.Edges[link.Edge]);
            step.After = last.GetValueOrDefault(twins, -1);
            last[twins] = position;
        }
    }

    private void OrderTwinComponents(int first)
    {
        Dictionary<(int Size, VertexTest Root), int> last = [];
        for (int component = first; component < ComponentStarts.Length - 1; component++)
        {
            int start = ComponentStarts[component], size = ComponentStarts[component + 1] - start;
            var kind = (size, Query.Vertices[Steps[start].Vertex]);
            if (last.TryGetValue(kind, out int earlier)
                && Enumerable.Range(0, size).All(offset => AreTwins(earlier + offset, start + offset)))
                Steps[start].After = earlier;
            last[kind] = start;
        }
    }

    private bool AreTwins(int first, int second) =>
        Query.Vertices[Steps[first].Vertex] == Query.Vertices[Steps[second].Vertex]
        && LinksOf(first).SequenceEqual(LinksOf(second));

    private IEnumerable<(int Back, EdgeTest Test)> LinksOf(int position) =>
        Links[Steps[position].FirstLink..Steps[position].EndLink]
        .Select(link => (Back: position - link.Position, Query.Edges[link.Edge])).OrderBy(link => link.Back);

    internal struct Step
    {
        public int Vertex;
        public int Degree;

        /// <summary>The index in <see cref="Domains"/>.</summary>
        public int Domain;

        /// <summary>
        /// The step's range of <see cref="Links"/>: its edges to earlier positions. Empty at a component's root.
        /// </summary>
        public int FirstLink, EndLink;

        /// <summary>The first link, which saves the search a load and a branch. A root has any earlier position here.</summary>
        public int Parent;

        public ulong ParentKinds;

        /// <summary>All ones at a root, whose image need not be a neighbour of anything.</summary>
        public ulong RootMask;

        /// <summary>Whether there is no other link, and no <see cref="After"/>.</summary>
        public bool HasOnlyParent;

        /// <summary>The position of an interchangeable vertex whose image must be lower, or -1.</summary>
        public int After;

        /// <summary>Whether keys and <see cref="Link.Kinds"/> leave something for <see cref="ImageCheck"/>.</summary>
        public bool NeedsCheck;

        /// <summary>Whether keys settle the vertex's own test.</summary>
        public bool KeysSuffice;

        /// <summary>Whether the vertex is the first of one of the <see cref="IMappingCheck.Scopes"/>, or completes one.</summary>
        public bool StartsScope, EndsScope;
    }

    /// <param name="Kinds">One bit for each accepted <see cref="Arc.Kind"/>, for the first <see cref="Labels"/> labels.</param>
    internal readonly record struct Link(int Position, int Edge, ulong Kinds)
    {
        public const int Labels = 32;
    }

    /// <summary>Key tests that <paramref name="Users"/> steps share, and that so many vertices must therefore pass.</summary>
    internal readonly record struct Domain(KeyTest[] Keys, int Users)
    {
        /// <summary>Usually the only test, kept where reading it needs no second load.</summary>
        public readonly KeyTest First = Keys.FirstOrDefault();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Accepts(uint key)
        {
            foreach (var test in Keys)
            {
                if (test.Accepts(key))
                    return true;
            }

            return false;
        }
    }
}
