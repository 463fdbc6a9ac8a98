using GraphSieve.Graphs;

namespace GraphSieve.Superimposed;

/// <summary>Shades by label. An edge's shade also tells the small cycles through it, for the commonest combinations.</summary>
internal sealed class LabelPalette : Palette
{
    private const int OwnShades = 12, SharedShades = Shades - OwnShades, Masks = SmallCycles.All + 1, SampledGraphs = 1024;

    private readonly int[] commonest;
    private readonly byte[] edgeShades = new byte[OwnShades * Masks];
    private readonly int vertexLabels, edgeLabels;

    /// <param name="commonest">
    /// The pairs of edge label and cycle mask with a shade of their own, as <see cref="Pair"/> packs them.
    /// </param>
    private LabelPalette(int[] commonest, GraphStore store)
    {
        (this.commonest, vertexLabels, edgeLabels) = (commonest, store.VertexLabels.Count, store.EdgeLabels.Count);
        for (int pair = 0; pair < edgeShades.Length; pair++)
            edgeShades[pair] = (byte)(Array.IndexOf(commonest, pair) is >= 0 and int own ? own : SharedEdgeShade(pair / Masks));
    }

    public static LabelPalette For(GraphStore store)
    {
        var uses = new int[OwnShades * Masks];
        var unpacked = new UnpackedArcs();
        for (int ordinal = 0; ordinal < store.Count; ordinal += 1 + (store.Count / SampledGraphs))
        {
            var graph = store[ordinal];
            if (2 * graph.EdgeCount > ArcTape.MostSlots)
                continue;
            var masks = new byte[2 * graph.EdgeCount];
            unpacked.Load(graph);
            SmallCycles.Mark(unpacked.Starts, unpacked.Arcs, masks);
            for (int arc = 0; arc < masks.Length; arc++)
            {
                if (graph.AllArcs[arc].Label is < OwnShades and int label)
                    uses[Pair(label, masks[arc])]++;
            }
        }

        var used = Enumerable.Range(0, uses.Length).Where(pair => uses[pair] > 0);
        return new LabelPalette([.. used.OrderByDescending(pair => uses[pair]).Take(OwnShades)], store);
    }

    public static LabelPalette Read(SectionReader reader, GraphStore store) => new(reader.ReadArray<int>(), store);

    public void Write(SectionWriter writer) => writer.WriteArray(commonest);

    public static int VertexShade(int label) => label < OwnShades ? label : OwnShades + (label % SharedShades);

    public int EdgeShade(int label, int cycles) => label < OwnShades ? edgeShades[Pair(label, cycles)] : SharedEdgeShade(label);

    public override int CyclesOf(int edgeShade) => edgeShade < commonest.Length ? commonest[edgeShade] % Masks : SmallCycles.All;

    public override (double Least, double Most) CostOf(Price price, bool isEdge, int shade)
    {
        if (!isEdge)
            return price.OfLabels(shade, shade < OwnShades ? Math.Min(shade + 1, vertexLabels) : vertexLabels, SharedShades);
        int first = shade >= OwnShades ? shade - OwnShades : shade < commonest.Length ? commonest[shade] / Masks : edgeLabels;
        return price.OfLabels(first, shade == Shades - 1 ? edgeLabels : Math.Min(first + 1, edgeLabels));
    }

    private static int Pair(int label, int cycles) => (label * Masks) + cycles;

    private static int SharedEdgeShade(int label) => OwnShades + Math.Min(label, SharedShades - 1);
}
