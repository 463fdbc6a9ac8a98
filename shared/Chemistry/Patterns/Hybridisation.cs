using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>
/// SMARTS <c>^</c>, by RDKit's model: an atom has an orbital for each bond, lone pair and unpaired electron, but one with four
/// orbitals and a conjugated bond, such as an amide's nitrogen, is sp2.
/// </summary>
internal static class Hybridisation
{
    /// <summary>The numbers after <c>^</c> run from 0 for s, through sp, sp2, sp3 and sp3d, to this for sp3d2.</summary>
    public const int Max = 5;

    private const int Unspecified = -1, S = 0, Sp2 = 2, Sp3 = 3, Actinium = 89;

    public static int Of(in GraphView graph, int vertex)
    {
        var atom = Site.Of(graph, vertex);
        if (atom.Element <= Elements.Unknown)
            return Unspecified;
        int orbitals = atom.Bonds;
        if (atom.Element is > Elements.Hydrogen and < Actinium)
        {
            int outer = Elements.OuterElectrons(atom.Element), free = outer - atom.Valence - atom.Charge;
            int radicals = atom.Valence + outer - atom.Charge < 8 ? atom.Radicals : 0;
            orbitals += ((free - radicals) / 2) + radicals;
        }

        return orbitals switch
        {
            < 0 or > Max + 1 => Unspecified,
            0 => S,
            4 => atom.Connections <= 3 && HasConjugatedBond(graph, vertex) ? Sp2 : Sp3,
            _ => orbitals - 1,
        };
    }

    private static bool HasConjugatedBond(in GraphView graph, int vertex)
    {
        if (graph.Atom(vertex).Aromatic)
            return true;
        foreach (var arc in graph.Arcs(vertex))
        {
            if (ConjugatesAt(graph, vertex, arc.To) || ConjugatesAt(graph, arc.To, vertex))
                return true;
        }

        return false;
    }

    /// <summary>Whether the bond to <paramref name="end"/> is conjugated with another bond of the centre.</summary>
    private static bool ConjugatesAt(in GraphView graph, int centre, int end)
    {
        if (Site.Of(graph, centre) is not { CanConjugate: true, Connections: >= 2 })
            return false;
        bool isMultiple = IsMultiple(graph, graph.EdgeLabel(centre, end));
        foreach (var arc in graph.Arcs(centre))
        {
            if (arc.To != end && ((isMultiple && Site.Of(graph, arc.To).CanConjugate)
                || (IsMultiple(graph, arc.Label) && Site.Of(graph, end).CanConjugate)))
                return true;
        }

        return false;
    }

    private static bool IsMultiple(in GraphView graph, int label) => graph.Store.EdgeLabels[label] != BondLabels.Single;

    /// <param name="Connections">Neighbours, hydrogens included.</param>
    /// <param name="Bonds">The connections but for dative bonds that the atom gives.</param>
    private readonly record struct Site(int Element, int Charge, int Valence, int Connections, int Bonds)
    {
        public int Radicals => Elements.Valences(Element).IsEmpty
            ? Math.Max(Elements.OuterElectrons(Element) - Charge, 0) % 2
            : Valences.Radicals(new DraftAtom { Element = Element, Charge = Charge, BondOrders = Valence, CountIsStated = true });

        /// <summary>Below the first row, only a terminal atom of the oxygen group shares a lone pair.</summary>
        public bool CanConjugate
        {
            get
            {
                if (Element < 0 || Elements.DefaultValence(Element) is not (> 1 and int usual) || Connections > 3)
                    return false;
                int outer = Elements.OuterElectrons(Element);
                return (Element <= 10 || outer is not (5 or 6) || (outer == 6 && Connections < 2))
                    && usual - Bonds + Math.Max(outer - usual - Charge, 0) - Radicals > 0;
            }
        }

        public static Site Of(in GraphView graph, int vertex)
        {
            // A dative bond is labelled as single, but adds nothing to the valence of the atom that gives it.
            var atom = graph.Atom(vertex);
            int orders = atom.Hydrogens, connections = atom.Degree + atom.Hydrogens;
            foreach (var arc in graph.Arcs(vertex))
                orders += BondLabels.OrderOf(graph.Store.EdgeLabels[arc.Label]);
            int given = Math.Max(orders - atom.Valence, 0);
            return new Site(Elements.Find(graph.Symbol(vertex)), atom.Charge, atom.Valence, connections, connections - given);
        }
    }
}
