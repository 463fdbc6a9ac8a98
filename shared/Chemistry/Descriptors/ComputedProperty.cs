using GraphSieve.Graphs;

namespace GraphSieve.Chemistry;

/// <summary>A property that is worked out from a record's structure, such as <c>mol.weight</c>. Any thread may use one.</summary>
public abstract class ComputedProperty
{
    /// <summary>Raise it when any values change, even the spelling of canonical SMILES, so that no cached one is used.</summary>
    public const int Version = 1;

    /// <summary>Sums are rounded to this many decimals, so that they do not depend on the order of the atoms.</summary>
    private const int Decimals = 8;

    private ComputedProperty(string name, PropertyType type, string description) =>
        (Name, Type, Description) = (name, type, description);

    public static IReadOnlyList<ComputedProperty> All { get; } =
    [
        new CanonicalSmiles(),
        new Descriptor(
            "mol.formula", PropertyType.Text, "Molecular formula", molecule => PropertyValue.Of(Composition.Formula(molecule))),
        Number("mol.weight", "Molecular weight, in daltons", Composition.Weight),
        Number("mol.exact_mass", "Monoisotopic mass, in daltons", Composition.ExactMass),
        Number("mol.charge", "Net formal charge", Composition.Charge),
        Number("mol.heavy_atoms", "Atoms other than hydrogen", Composition.HeavyAtoms),
        Number("mol.rings", "Rings", RingCounts.All),
        Number("mol.aromatic_rings", "Aromatic rings", RingCounts.Aromatic),
        Number("mol.donors", "Hydrogen bond donors", HydrogenBonding.Donors),
        Number("mol.acceptors", "Hydrogen bond acceptors", HydrogenBonding.Acceptors),
        Number("mol.rotatable_bonds", "Rotatable bonds", RotatableBonds.Count),
        Number("mol.tpsa", "Topological polar surface area", PolarSurfaceArea.Of),
        Number("mol.logp", "Wildman and Crippen's logP", CrippenLogP.Of),
        new Size("graph.vertices", "Vertices of the graph", (vertices, _) => vertices),
        new Size("graph.edges", "Edges of the graph", (_, edges) => edges),
    ];

    public string Name { get; }

    public PropertyType Type { get; }

    public string Description { get; }

    /// <summary>The property of that name, or null if there is none.</summary>
    public static ComputedProperty? Find(string name)
    {
        foreach (var property in All)
        {
            if (property.Name == name)
                return property;
        }

        return null;
    }

    /// <summary>Whether records of the kind have the property.</summary>
    public virtual bool Suits(RecordKind kind) => kind == RecordKind.Molecule;

    /// <summary>The value, or null if the record has none. A stored property of the same name is not looked at.</summary>
    public PropertyValue? ValueOf(GraphRecord record) => Suits(record.Kind) ? Compute(record) : null;

    /// <summary>The value for a packed record, whose kind it must suit.</summary>
    /// <param name="unpack">Gives the whole record. It is called only if the graph is not enough.</param>
    public abstract PropertyValue? ValueOf(GraphStore graphs, int ordinal, Func<int, GraphRecord> unpack);

    private protected abstract PropertyValue? Compute(GraphRecord record);

    // Adding zero turns a negative zero into the one that prints as "0".
    private static Descriptor Number(string name, string description, Func<MoleculeView, double> compute) =>
        new(name, PropertyType.Number, description, molecule => PropertyValue.Of(Math.Round(compute(molecule), Decimals) + 0.0));

    private sealed class Descriptor(string name, PropertyType type, string description, Func<MoleculeView, PropertyValue> compute)
        : ComputedProperty(name, type, description)
    {
        public override PropertyValue? ValueOf(GraphStore graphs, int ordinal, Func<int, GraphRecord> unpack) =>
            compute(MoleculeView.Of(graphs[ordinal]));

        private protected override PropertyValue? Compute(GraphRecord record) => compute(MoleculeView.Of(record.Graph));
    }

    private sealed class CanonicalSmiles() : ComputedProperty("mol.smiles", PropertyType.Text, "Canonical SMILES, with stereo")
    {
        public override PropertyValue? ValueOf(GraphStore graphs, int ordinal, Func<int, GraphRecord> unpack) =>
            Compute(unpack(ordinal));

        private protected override PropertyValue? Compute(GraphRecord record)
        {
            try
            {
                return PropertyValue.Of(Smiles.Canonical(record));
            }
            catch (GraphSieveException)
            {
                // One molecule that cannot be written must not fail every search of its collection.
                return null;
            }
        }
    }

    private sealed class Size(string name, string description, Func<int, int, int> choose)
        : ComputedProperty(name, PropertyType.Number, description)
    {
        public override bool Suits(RecordKind kind) => true;

        public override PropertyValue? ValueOf(GraphStore graphs, int ordinal, Func<int, GraphRecord> unpack) =>
            PropertyValue.Of(choose(graphs[ordinal].VertexCount, graphs[ordinal].EdgeCount));

        private protected override PropertyValue? Compute(GraphRecord record) =>
            PropertyValue.Of(choose(record.Graph.VertexCount, record.Graph.EdgeCount));
    }
}
