using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>The numbers of the tests that a vertex may pass, and of those among them that hang on its surroundings.</summary>
internal sealed record Verdicts(int[] Passed, int[] Unsettled);

/// <summary>
/// A segment's records as graphs of tests, with equal tests under one number, so that graphs, molecules and patterns are
/// all searched alike. A label id of <see cref="Graphs"/> is always the number of the test that asks for just that label.
/// </summary>
internal abstract class RecordShapes(GraphStore graphs)
{
    /// <summary>Bounds the memory that queries with ever new labels can take.</summary>
    private const int MostRemembered = 4096;

    private static readonly ConditionalWeakTable<Segment, RecordShapes> BySegment = [];

    private readonly ConcurrentDictionary<VertexKind, Verdicts> vertexVerdicts = [];
    private readonly ConcurrentDictionary<string, int[]>[] edgeVerdicts = [[], []];
    private readonly ConcurrentQueue<Workspace> idle = [];
    private int remembered;

    /// <summary>One graph a record. An edge's label is the number of its test.</summary>
    public GraphStore Graphs => graphs;

    /// <summary>The number of distinct vertex tests.</summary>
    public abstract int TestCount { get; }

    public virtual int EdgeTestCount => graphs.EdgeLabels.Count;

    public abstract Rarity Rarity { get; }

    /// <summary>Threads that race may each do the work, since no lock may be held across a deadline's check.</summary>
    public static RecordShapes Of(Segment segment, Deadline deadline) => BySegment.TryGetValue(segment, out var shapes)
        ? shapes
        : BySegment.GetOrAdd(
            segment,
            segment.Kind == RecordKind.Pattern ? PatternShapes.Compile(segment, deadline) : new PlainShapes(segment.Graphs));

    /// <summary>The number of a vertex's test.</summary>
    /// <param name="graph">One of <see cref="Graphs"/>, or a graph with their label ids and no atoms.</param>
    public int TestOf(in GraphView graph, int vertex) =>
        graph.Store.HasAtoms ? TestByAtomType[graph.AtomType(vertex)] : graph.Label(vertex);

    /// <summary>Whether the record has a <see cref="GvCode"/>. Only the matcher can decide one that has none.</summary>
    public virtual bool HasCode(int ordinal) => GvCode.Fits(graphs[ordinal]);

    /// <summary>The record as the matcher takes it.</summary>
    public abstract QueryGraph Query(int ordinal);

    /// <summary>Equal vertices mostly get the same object, from query to query.</summary>
    public Verdicts PassedByVertex(string label, in Atom atom) => vertexVerdicts.TryGetValue(new(label, atom), out var tests)
        ? tests
        : Remember(vertexVerdicts, new(label, atom), JudgeVertex(label, atom));

    public int[] PassedByEdge(string label, bool inRing) => edgeVerdicts[inRing ? 1 : 0].TryGetValue(label, out int[]? tests)
        ? tests
        : Remember(edgeVerdicts[inRing ? 1 : 0], label, JudgeEdge(label, inRing));

    /// <summary>A workspace that holds the query. Disposing of it gives it back.</summary>
    public Workspace Rent(LabelledGraph query, Deadline deadline) =>
        (idle.TryDequeue(out var workspace) ? workspace : new Workspace(this)).Load(query, deadline);

    public void Return(Workspace workspace)
    {
        if (idle.Count < Environment.ProcessorCount)
            idle.Enqueue(workspace);
    }

    protected int[] TestByAtomType { get; init; } = [];

    protected abstract Verdicts JudgeVertex(string label, Atom atom);

    protected abstract int[] JudgeEdge(string label, bool inRing);

    private TTests Remember<TKey, TTests>(ConcurrentDictionary<TKey, TTests> verdicts, TKey key, TTests tests)
        where TKey : notnull
    {
        if (Interlocked.Increment(ref remembered) % MostRemembered == 0)
        {
            vertexVerdicts.Clear();
            Array.ForEach(edgeVerdicts, table => table.Clear());
        }

        return verdicts.GetOrAdd(key, tests);
    }

    private readonly record struct VertexKind(string Label, Atom Atom)
    {
        // Each vertex of each query is looked up, and these few fields tell most atoms of an element apart.
        public override int GetHashCode() => Label.GetHashCode(StringComparison.Ordinal) + (31 * Atom.Isotope)
            + (Atom.Hydrogens | (Atom.Degree << 2) | (Atom.Valence << 5) | (Atom.RingBonds << 8) | (Atom.SmallestRing << 11));
    }
}
