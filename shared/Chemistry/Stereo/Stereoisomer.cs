using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A molecule with its specified centres and double bonds, as the writers take it.</summary>
/// <param name="marks">Where the units came from, which knows the kind of each group.</param>
internal sealed class Stereoisomer(LabelledGraph graph, StereoUnit[] units, StereoMarks marks)
{
    public LabelledGraph Graph { get; } = graph;

    public StereoUnit[] Units { get; } = units;

    public Skeleton Skeleton => field ??= new Skeleton(Graph);

    public int MaxGroup => Units.Length == 0 ? 0 : Units.Max(unit => unit.Group);

    /// <inheritdoc cref="StereoMarks.HasOtherKinds"/>
    public bool HasOtherKinds => marks.HasOtherKinds;

    /// <summary>A graph with the stereo of the text that it was read from. A plain graph has none.</summary>
    public static Stereoisomer Of(LabelledGraph graph, string text, Notation notation)
    {
        var marks = text.Length == 0 || graph.Atoms is null ? StereoMarks.None : StereoMarks.Read(text, notation);
        return new Stereoisomer(graph, marks.On(graph), marks);
    }

    /// <summary>The same stereoisomer without the units that a cage forces.</summary>
    public Stereoisomer WithoutImpliedUnits() => Array.Exists(Units, unit => unit.IsImplied)
        ? new Stereoisomer(Graph, Array.FindAll(Units, unit => !unit.IsImplied), marks)
        : this;

    /// <summary>Whether the group is a relative one, and not a racemic one.</summary>
    public bool IsRelative(int group) => marks.IsRelative(group);

    /// <summary>
    /// Whole components of the molecule in a new order, with bonds sorted by their ends and no hydrogen as drawn.
    /// </summary>
    /// <param name="order">The old number of each new vertex.</param>
    /// <param name="kept">The units of those components.</param>
    /// <param name="indexes">Work space of one number for each old vertex.</param>
    public Stereoisomer Renumbered(int[] order, StereoUnit[] kept, int[] indexes)
    {
        var (labels, atoms, arcs) = (new string[order.Length], new Atom[order.Length], 0);
        for (int index = 0; index < order.Length; index++)
        {
            int vertex = order[index];
            (labels[index], atoms[index]) = (Graph.Labels[vertex], Graph.Atoms![vertex] with { DrawnHydrogens = 0 });
            indexes[vertex] = index;
            arcs += Skeleton.Degree(vertex);
        }

        var edges = new Edge[arcs / 2];
        for (int index = 0, count = 0; index < order.Length; index++)
        {
            int first = count;
            foreach (var (other, bond) in Skeleton.Links(order[index]))
            {
                if (indexes[other] > index)
                    continue;
                int place = count++;
                for (; place > first && edges[place - 1].A > indexes[other]; place--)
                    edges[place] = edges[place - 1];
                edges[place] = Graph.Edges[bond] with { A = indexes[other], B = index };
            }
        }

        var moved = new StereoUnit[kept.Length];
        for (int index = 0; index < kept.Length; index++)
        {
            var unit = kept[index];
            moved[index] = new(New(unit.Atom), New(unit.Partner), New(unit[0]), New(unit[1]), New(unit[2]), New(unit[3]))
            {
                Group = unit.Group,
            };
        }

        return new Stereoisomer(new LabelledGraph(labels, edges) { Atoms = atoms }, moved, marks);

        int New(int vertex) => vertex < 0 ? vertex : indexes[vertex];
    }
}
