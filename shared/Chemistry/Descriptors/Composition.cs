using System.Globalization;
using System.Text;

namespace GraphSieve.Chemistry;

/// <summary>The descriptors that are sums over a molecule's atoms.</summary>
internal static class Composition
{
    private static readonly int[] Alphabetical =
        [.. Enumerable.Range(0, Elements.Count).OrderBy(Elements.Symbol, StringComparer.Ordinal)];

    public static double Weight(MoleculeView molecule)
    {
        double sum = 0, hydrogen = AtomicMasses.Weight(Elements.Hydrogen);
        foreach (ref readonly var atom in molecule.Atoms)
        {
            sum += atom.Isotope == 0 ? AtomicMasses.Weight(atom.Element) : AtomicMasses.OfIsotope(atom.Element, atom.Isotope);
            sum += atom.Hydrogens * hydrogen;
        }

        return sum;
    }

    /// <summary>The monoisotopic mass, with the electrons that an ion has gained or lost.</summary>
    public static double ExactMass(MoleculeView molecule)
    {
        double sum = 0, hydrogen = AtomicMasses.Monoisotopic(Elements.Hydrogen);
        foreach (ref readonly var atom in molecule.Atoms)
        {
            sum += atom.Isotope == 0
                ? AtomicMasses.Monoisotopic(atom.Element)
                : AtomicMasses.OfIsotope(atom.Element, atom.Isotope);
            sum += (atom.Hydrogens * hydrogen) - (atom.Charge * AtomicMasses.Electron);
        }

        return sum;
    }

    public static double Charge(MoleculeView molecule)
    {
        int sum = 0;
        foreach (ref readonly var atom in molecule.Atoms)
            sum += atom.Charge;
        return sum;
    }

    public static double HeavyAtoms(MoleculeView molecule)
    {
        int count = 0;
        foreach (ref readonly var atom in molecule.Atoms)
            count += atom.Element > Elements.Hydrogen ? 1 : 0;
        return count;
    }

    /// <summary>Carbon, hydrogen, the other elements by symbol, and the net charge. An isotope counts as its element.</summary>
    public static string Formula(MoleculeView molecule)
    {
        Span<int> counts = stackalloc int[Elements.Count];
        counts.Clear();
        foreach (ref readonly var atom in molecule.Atoms)
        {
            counts[atom.Element]++;
            counts[Elements.Hydrogen] += atom.Hydrogens;
        }

        var formula = new StringBuilder();
        Append(formula, Elements.Symbol(Elements.Carbon), counts[Elements.Carbon]);
        Append(formula, Elements.Symbol(Elements.Hydrogen), counts[Elements.Hydrogen]);
        foreach (int element in Alphabetical)
        {
            if (counts[element] > 0 && element is not (Elements.Carbon or Elements.Hydrogen))
                Append(formula, Elements.Symbol(element), counts[element]);
        }

        int charge = (int)Charge(molecule);
        Append(formula, charge > 0 ? "+" : "-", Math.Abs(charge));
        return formula.ToString();
    }

    private static void Append(StringBuilder formula, string symbol, int count)
    {
        if (count > 0)
            formula.Append(symbol);
        if (count > 1)
            formula.Append(CultureInfo.InvariantCulture, $"{count}");
    }
}
