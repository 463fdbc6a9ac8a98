using GraphSieve.Graphs;
using static GraphSieve.Chemistry.Tests.Molecules;
using static GraphSieve.Chemistry.Tests.MolfileTests;

namespace GraphSieve.Chemistry.Tests;

/// <summary>What editors save beside atoms and bonds, in a record that is a molecule.</summary>
public class DrawnMoleculeTests
{
    private const string Imidazole = "1 2 4,2 3 4,3 4 4,4 5 4,5 1 4,4 6 1";

    [Theory]
    [InlineData("OMe", "COS")]
    [InlineData("MeO", "COS")]
    [InlineData("Ph", "Sc1ccccc1")]
    [InlineData("CF3", "SC(F)(F)F")]
    [InlineData("NO2", "S[N+](=O)[O-]")]
    [InlineData("Boc", "SC(=O)OC(C)(C)C")]
    [InlineData("BocHN", "SNC(=O)OC(C)(C)C")]
    [InlineData("CO2Et", "SC(=O)OCC")]
    [InlineData("EtOOC", "SC(=O)OCC")]
    [InlineData("COOH", "SC(=O)O")]
    [InlineData("OTBS", "SO[Si](C)(C)C(C)(C)C")]
    [InlineData("Fmoc", "SC(=O)OCC1c2ccccc2-c2ccccc12")]
    public void An_abbreviation_is_expanded_as_a_symbol_an_alias_or_a_label(string name, string smiles)
    {
        Structure[] readings =
        [
            Molfile.Read(V2000($"S,{name}", "1 2 1")), Molfile.Read(V2000("S,C", "1 2 1", "A    2", name)),
            Molfile.Read(V3000(["1 S 0 0 0 0", $"2 {name} 0 0 0 0"], ["1 1 1 2"])), Smiles.Read($"S* |$;{name}$|"),
        ];
        Assert.All(readings, structure => AssertSame(Read(smiles), structure.Graph));
        Assert.All(readings, structure => Assert.Empty(structure.Warnings));
    }

    [Fact]
    public void The_atoms_of_an_abbreviation_are_numbered_after_those_of_the_text() =>
        Assert.Equal([1, 2, 3, 4], Molfile.Read(V2000("OEt,C", "1 2 1")).Graph.Numbers!);

    [Fact]
    public void A_query_asks_for_the_hydrogen_of_an_abbreviation()
    {
        var query = QueryGraph.Of(Substructure.ReadQuery("C* |$;CO2H$|", Notation.Smiles)!.Graph);
        Assert.Equal((true, false), (Read("CC(=O)O").Contains(query), Read("CC(=O)OC").Contains(query)));
    }

    [Theory]
    [InlineData("C,SO2,C", "1 2 1,2 3 1", "", "CS(C)(=O)=O", null)]
    [InlineData("C,C,C", "1 2 1,2 3 1", "A    2|OMe", "CCC", "'OMe'")]
    [InlineData("C,O 0 5", "1 2 1", "A    2|OH", "C[O-]", "'OH'")]
    [InlineData("C,C", "1 2 1", "A    2|R1", "C*", null)]
    [InlineData("O,Ac", "1 2 1", "", "O[Ac]", "read as an element")]
    [InlineData("N,C,N,C,C,C", Imidazole, "", "Cc1cnc[nH]1", "is given a hydrogen")]
    [InlineData(
        "N,C,N,C,C,C", Imidazole, "M  STY  1   1 DAT|M  SAL   1  1   1|M  SDT   1 MRV_IMPLICIT_H|M  SED   1 IMPL_H1",
        "Cc1c[nH]cn1", null)]
    [InlineData(
        "Pt,N", "1 2 8", "M  STY  1   1 DAT|M  SAL   1  2   1   2|M  SDT   1 MRV_COORDINATE_BOND_TYPE|M  SED   1 1", "N->[Pt]",
        null)]
    [InlineData("N,Fe", "1 2 1", "M  ZBO  1   1   0|M  ZCH  1   2   2|M  HYD  1   1   3", "N.[Fe+2]", "order zero")]
    [InlineData("C,N,O", "1 2 1,2 3 1", "M  LIN  1   2   2   1   3", "CNO", "link nodes")]
    public void A_feature_is_applied_or_gets_a_warning(
        string atoms, string bonds, string properties, string smiles, string? warning)
    {
        var structure = Molfile.Read(V2000(atoms, bonds, properties.Split('|')));
        AssertSame(Read(smiles), structure.Graph);
        Assert.Null(structure.Pattern);
        Assert.Equal(
            warning is null ? [] : [true], structure.Warnings.Select(said => said.Contains(warning!, StringComparison.Ordinal)));
    }

    [Fact]
    public void An_exact_mass_gives_its_mass_number() => AssertSame(
        Read("[13CH3][35Cl]"),
        Molfile.Read(V3000(["1 C 0 0 0 0 MASS=13.003", "2 Cl 0 0 0 0 MASS=34.969"], ["1 1 1 2"])).Graph);

    [Fact]
    public void A_charge_may_stand_before_the_hydrogen_count() => AssertSame(Read("CC[NH+](C)C"), Read("CC[N+H](C)C"));
}
