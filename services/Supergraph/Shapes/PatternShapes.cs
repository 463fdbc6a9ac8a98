using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Supergraph;

/// <summary>
/// Stored patterns, compiled from their text. Each distinct atom or bond test, also in a recursive pattern, is a label.
/// </summary>
internal sealed class PatternShapes : RecordShapes
{
    private readonly QueryGraph[] patterns;
    private readonly Bitmap packed;
    private readonly EdgeTest[] edgeTests;
    private readonly Dictionary<QueryGraph, Step[]> partCodes = new(ReferenceEqualityComparer.Instance);

    private PatternShapes(QueryGraph[] patterns, GraphStore graphs, Bitmap packed, PatternPacker packer, Deadline deadline)
        : base(graphs)
    {
        (this.patterns, this.packed) = (patterns, packed);
        var builder = new GraphStoreBuilder(keepLabelsOf: graphs);
        List<int> parts = [];
        for (int index = 0; index < packer.Parts.Count; index++)
        {
            deadline.Check();
            if (packer.Add(builder, packer.Parts[index]))
                parts.Add(index);
        }

        var store = builder.Build();
        (Tests, edgeTests) = packer.TestsOf(store);
        Rarity = Rarity.InTypicalMolecules(Tests, edgeTests);
        foreach (int index in parts.Where(index => GvCode.Fits(store[index])))
            partCodes[packer.Parts[index]] = AnchoredCode(store[index]);
    }

    public VertexTest[] Tests { get; }

    /// <summary>What a reply must say of the patterns whose text has a feature that could not be applied.</summary>
    public IReadOnlyList<(int Ordinal, string Text)> Notes { get; private init; } = [];

    public override int TestCount => Tests.Length;

    public override int EdgeTestCount => edgeTests.Length;

    public override Rarity Rarity { get; }

    public static PatternShapes Compile(Segment segment, Deadline deadline)
    {
        var patterns = new QueryGraph[segment.Count];
        var packed = new Bitmap(segment.Count);
        var (packer, builder) = (new PatternPacker(), new GraphStoreBuilder());
        List<(int, string)> notes = [];
        for (int ordinal = 0; ordinal < patterns.Length; ordinal++)
        {
            deadline.Check();
            var (pattern, unapplied) = segment.Record(ordinal).AsStoredPattern();
            if (unapplied.Count > 0)
                notes.Add((ordinal, $"the pattern '{segment.Id(ordinal)}' is not applied in full: {unapplied[0]}"));
            if (packer.AddRecord(builder, patterns[ordinal] = pattern))
                packed.Set(ordinal);
        }

        return new PatternShapes(patterns, builder.Build(), packed, packer, deadline) { Notes = notes };
    }

    /// <summary>
    /// The code, from its vertex 0, of one of <see cref="PatternPacker.Parts"/>. Null if it is too large, or is none.
    /// </summary>
    public Step[]? CodeOf(QueryGraph part) => partCodes.GetValueOrDefault(part);

    public override bool HasCode(int ordinal) => packed[ordinal] && base.HasCode(ordinal);

    public override QueryGraph Query(int ordinal) => patterns[ordinal];

    protected override Verdicts JudgeVertex(string label, Atom atom)
    {
        List<int> passed = [], unsettled = [];
        foreach (var (number, test) in Tests.Index())
        {
            bool? verdict = test.Evaluate(label, atom);
            if (verdict != false)
                passed.Add(number);
            if (verdict is null)
                unsettled.Add(number);
        }

        return new Verdicts([.. passed], [.. unsettled]);
    }

    protected override int[] JudgeEdge(string label, bool inRing) =>
        [.. Enumerable.Range(0, edgeTests.Length).Where(number => edgeTests[number].Accepts(label, inRing))];

    private Step[] AnchoredCode(in GraphView graph)
    {
        var order = new byte[graph.VertexCount];
        var code = new Step[graph.VertexCount + graph.EdgeCount];
        RarestFirst.Complete(this, graph, order, placed: 1);
        return code[..GvCode.Write(this, graph, order, code)];
    }
}
