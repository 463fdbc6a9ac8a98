using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>One of the everyday kinds of search, with a way to make up queries for it from a segment's own records.</summary>
internal sealed record WarmUpSearch(SearchMethods Methods, IMessage Parameters, Func<Segment, IEnumerable<V1.Query>> Queries)
{
    private const int Samples = 48, MaxVertices = 48;

    /// <summary>Supergraph search has code of its own for each width of a set of the query's vertices.</summary>
    private static readonly int[] LargeSizes = [65, 129, 193, 257, 513];

    // Between them, these have the things that a reader and a matcher take other paths for.
    private static readonly string[] Fragments =
    [
        "C1=CC=NC=C1C", "c1ccc2[nH]ccc2c1", "CC(=O)NCC1CCOC1", "CCN.CCO.c1ccccc1F", "CC.CC.CC.CC.CC.CC.CCCC.CCCCCC",
        "[O-][N+](=O)c1ccccc1", "[H]N([H])S(=O)(=O)C", "C1C2CC3CC1CC(C2)C3", "CC(C)(C)OC#N", "CCN(=O)=O",
    ];

    private static readonly string[] Stereoisomers =
        ["N[C@@H](CC)C(=O)N", "C/C=C/C(=O)O", "O[C@H]1CCCC[C@@H]1C", "C[C@H]1CC[C@@H](N)CC1", "O[C@H]1C[N@]2CC[C@H]1CC2"];

    private static readonly string[] Patterns =
    [
        "[NX3;H2,H1;!$(NC=O)][CX4]", "[#6]1:[#6]:[#7]:[#6]:[#6]:[#6]:1-!@[F,Cl,Br]", "c1ccc2ccccc2c1[!#6;!H0]", "*1~*~*1",
        "[$(C=O),$(S(=O)=O)]-;!@[N;R;D3]~*~[a;r5]", "[#7](-[#1])(-[#1])-[#6]=[#8]", "[+,-]~[!$([#8]~[#7])]",
    ];

    public static IReadOnlyList<WarmUpSearch> All { get; } =
    [
        new(SearchMethods.Subgraph, new V1.SubgraphParameters(), segment =>
            [.. Texts(segment, [.. Fragments, .. Stereoisomers], default), .. Records(segment), .. Pieces(segment, 8)]),
        new(SearchMethods.Subgraph, new V1.SubgraphParameters(), segment => Texts(segment, Patterns, V1.Format.Smarts)),
        new(SearchMethods.Subgraph, new V1.SubgraphParameters { Stereo = true }, segment =>
            [.. Texts(segment, Stereoisomers, V1.Format.Smiles), .. Records(segment)]),
        new(SearchMethods.Similarity, new V1.SimilarityParameters { Within = 4 }, Records),
        new(SearchMethods.Similarity, new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Mccs, Within = 2 }, segment =>
            Pieces(segment, 14)),
        new(SearchMethods.Similarity, new V1.SimilarityParameters { Measure = V1.SimilarityMeasure.Tanimoto }, Records),
        new(SearchMethods.Superimposed, new V1.SuperimposedParameters { Within = 2 }, segment => Pieces(segment, 16)),
        new(SearchMethods.Supergraph, new V1.SupergraphParameters(), segment => segment.Kind == RecordKind.Pattern
            ? Fragments.Select(text => new V1.Query { Text = text })
            : [.. Records(segment), .. LargeSizes.Select(vertices => SideBySide(segment, vertices))]),
    ];

    private static IEnumerable<V1.Query> Texts(Segment segment, string[] texts, V1.Format format) =>
        segment.Kind == RecordKind.Molecule ? texts.Select(text => new V1.Query { Text = text, Format = format }) : [];

    private static IEnumerable<int> Sample(Segment segment) => Enumerable.Range(0, Samples)
        .Select(sample => sample * segment.Count / Samples).Where(ordinal => segment.Graphs[ordinal].VertexCount <= MaxVertices);

    private static IEnumerable<V1.Query> Records(Segment segment) => Sample(segment).Select(ordinal =>
        segment.Source(ordinal) is { Notation: not Notation.None } source
            ? new V1.Query { Text = source.Text, Format = source.Notation.ToFormat() }
            : new V1.Query { Graph = segment.Graphs[ordinal].Unpack().ToMessage() });

    private static IEnumerable<V1.Query> Pieces(Segment segment, int vertices) =>
        Sample(segment).Select(ordinal => new V1.Query { Graph = Piece(segment.Graphs[ordinal], vertices).ToMessage() });

    /// <summary>
    /// One graph of at least so many vertices, whose components are records. It is empty if none is small enough.
    /// </summary>
    private static V1.Query SideBySide(Segment segment, int vertices)
    {
        List<string> labels = [];
        List<Edge> edges = [];
        foreach (int ordinal in Enumerable.Repeat(Sample(segment), vertices).SelectMany(sample => sample))
        {
            if (labels.Count >= vertices)
                break;
            var graph = segment.Graphs[ordinal].Unpack();
            edges.AddRange(graph.Edges.Select(edge => new Edge(edge.A + labels.Count, edge.B + labels.Count, edge.Label)));
            labels.AddRange(graph.Labels);
        }

        return new V1.Query { Graph = new LabelledGraph([.. labels], [.. edges]).ToMessage() };
    }

    /// <summary>The vertices nearest to a graph's first, with the edges among them.</summary>
    private static LabelledGraph Piece(GraphView graph, int vertices)
    {
        List<int> kept = graph.VertexCount > 0 ? [0] : [];
        List<Edge> edges = [];
        for (int next = 0; next < kept.Count; next++)
        {
            foreach (var arc in graph.Arcs(kept[next]))
            {
                if (!kept.Contains(arc.To) && kept.Count < vertices)
                    kept.Add(arc.To);
                if (kept.IndexOf(arc.To) is var other && other > next)
                    edges.Add(new Edge(next, other, graph.Store.EdgeLabels[arc.Label]));
            }
        }

        return new LabelledGraph([.. kept.Select(vertex => graph.Store.VertexLabels[graph.Label(vertex)])], [.. edges]);
    }
}
