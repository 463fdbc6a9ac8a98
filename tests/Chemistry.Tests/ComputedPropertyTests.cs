using GraphSieve.Graphs;
using GraphSieve.Testing;

namespace GraphSieve.Chemistry.Tests;

public sealed class ComputedPropertyTests
{
    private static readonly string[] Names =
    [
        "formula", "weight", "exact_mass", "charge", "heavy_atoms", "rings", "aromatic_rings", "donors", "acceptors",
        "rotatable_bonds", "tpsa", "logp",
    ];

    /// <summary>The values are those of RDKit 2022.09, in the order of <see cref="Names"/> and to four decimals.</summary>
    [Theory]
    [InlineData("CC(=O)Oc1ccccc1C(=O)O", "C9H8O4 180.159 180.0423 0 13 1 1 1 3 2 63.6 1.3101")]
    [InlineData("Cn1cnc2c1c(=O)n(C)c(=O)n2C", "C8H10N4O2 194.194 194.0804 0 14 2 2 0 6 0 61.82 -1.0293")]
    [InlineData("CC(C)(C)NC(=O)CCC(F)(F)F", "C8H14F3NO 197.2 197.1027 0 13 0 0 1 1 2 29.1 2.2436")]
    [InlineData("NS(=O)(=O)c1ccc(cc1)[N+](=O)[O-]", "C6H6N2O4S 202.191 202.0048 0 13 1 1 1 4 2 103.3 0.2422")]
    [InlineData("C[N+](C)(C)CC([O-])=O", "C5H11NO2 117.148 117.079 0 8 0 0 0 2 2 40.13 -1.5575")]
    [InlineData("[Na+].[O-]c1ccccc1Br", "C6H4BrNaO 194.991 193.9343 0 9 1 1 0 1 0 23.06 -1.4733")]
    [InlineData("[Ca+2]", "Ca+2 40.078 39.9615 2 1 0 0 0 0 0 0 -0.3808")]
    [InlineData("[2H]OC(=O)[13CH3]", "C2H4O2 62.0505 62.0308 0 4 0 0 1 2 0 37.3 0.0909")]
    [InlineData("N#CC=Cc1cc[nH]c1", "C7H6N2 118.139 118.0531 0 9 1 1 1 1 1 39.58 1.5515")]
    [InlineData("CN=[N+]=[N-]", "CH3N3 57.056 57.0327 0 4 0 0 0 1 0 48.76 0.9265")]
    [InlineData("OP(O)(=O)OCC1CO1", "C3H7O5P 154.058 154.0031 0 9 1 0 2 3 3 79.29 -0.5055")]
    [InlineData("C12C3C4C1C5C2C3C45", "C8H8 104.152 104.0626 0 8 6 0 0 0 0 0 0.984")]
    [InlineData("C1C2CC3C1C1CN3C21", "C8H11N 121.183 121.0891 0 9 5 0 0 1 0 3.24 0.7088")]
    [InlineData("CSc1ccsc1C=O", "C6H6OS2 158.247 157.986 0 9 1 1 0 3 2 17.07 2.2825")]
    [InlineData("Cl", "HCl 36.461 35.9767 0 1 0 0 0 0 0 0 0.4218")]
    [InlineData("*CON", "CH4*NO 46.049 46.0293 0 3 0 0 1 2 1 35.25 -0.6165")]
    public void A_molecule_has_the_values_of_RDKit(string smiles, string values) => Assert.Equal(
        values,
        string.Join(' ', Names.Select(name => Rounded(ComputedProperty.Find($"mol.{name}")!.ValueOf(Record(smiles))!.Value))));

    [Fact]
    public void A_packed_molecule_has_the_values_of_its_record()
    {
        GraphRecord[] records = [.. Molecules.Varied.Append(Molecules.Fullerene).Select(Record)];
        var store = GraphStore.Of(records.Select(record => record.Graph));
        foreach (var property in ComputedProperty.All)
        {
            Assert.Equal(
                records.Select(property.ValueOf),
                records.Select((_, ordinal) => property.ValueOf(store, ordinal, index => records[index])));
        }
    }

    [Theory]
    [InlineData("mol.weight")]
    [InlineData("mol.exact_mass")]
    [InlineData("mol.tpsa")]
    [InlineData("mol.logp")]
    public void A_sum_does_not_depend_on_the_order_of_the_atoms(string name)
    {
        var (random, property) = (new Random(19), ComputedProperty.Find(name)!);
        foreach (var record in Molecules.Varied.Select(Record))
            Assert.Equal(property.ValueOf(record), property.ValueOf(record with { Graph = random.Shuffled(record.Graph) }));
    }

    [Fact]
    public void A_plain_graph_has_only_its_size()
    {
        var path = new GraphRecord("path", RandomGraphs.Path(4));
        Assert.Equal(
            ["graph.vertices 4", "graph.edges 3"],
            ComputedProperty.All.Where(property => property.ValueOf(path) is not null)
                .Select(property => $"{property.Name} {property.ValueOf(path)}"));
    }

    private static GraphRecord Record(string smiles) =>
        new("", Molecules.Read(smiles)) { Kind = RecordKind.Molecule, Source = smiles, Notation = Notation.Smiles };

    private static PropertyValue Rounded(PropertyValue value) =>
        value.Type == PropertyType.Number ? PropertyValue.Of(Math.Round(value.Number, 4)) : value;
}
