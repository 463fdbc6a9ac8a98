using GraphSieve.Graphs;
using static GraphSieve.Chemistry.Tests.Molecules;
using static GraphSieve.Chemistry.Tests.MolfileTests;

namespace GraphSieve.Chemistry.Tests;

/// <summary>Each case lists molecules that the query must find, then those that it must not. '|' separates lines.</summary>
public class DrawnQueryTests
{
    private const string Six = "C,C,C,C,C,C", Ring = "1 2 2,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1", Phenyl = Ring + ",1 7 1";
    private const string AromaticFive = "1 2 4,2 3 4,3 4 4,4 5 4,5 1 4", KekuleFive = "1 2 1,2 3 2,3 4 1,4 5 2,5 1 1";
    private const string OneDataGroup = "M  STY  1   1 DAT|";

    [Theory]
    [InlineData(Six + ",R#", Phenyl, "M  RGP  1   7   1", "Cc1ccccc1 Clc1ccccc1 *c1ccccc1", "c1ccccc1 c1ccc2ccccc2c1")]
    [InlineData("O,R", "1 2 1", "M  ISO  1   2   1", "CO", "O")]
    [InlineData(Six + ",*", Phenyl, "", "Oc1ccccc1", "c1ccccc1")]
    [InlineData(Six + ",C", Phenyl, "A    7|R1", "Oc1ccccc1", "c1ccccc1")]
    [InlineData("O,C", "1 2 1", "A    2|X", "OCl", "OC")]
    [InlineData("O,Ar", "1 2 1", "", "Oc1ccccn1", "OC")]
    [InlineData("O,Ac", "1 2 1", "", "COC(C)=O", "CCO")]
    public void An_R_group_or_a_label_matches_what_it_stands_for(
        string atoms, string bonds, string properties, string hits, string misses) =>
        AssertFinds(V2000(atoms, bonds, properties.Split('|')), hits, misses);

    [Theory]
    [InlineData(Six + ",O,L", Phenyl + ",7 8 1", "M  ALS   8  2 F H   C", "Oc1ccccc1 COc1ccccc1 [2H]Oc1ccccc1", "NOc1ccccc1")]
    [InlineData("C,N,AH,AH", "1 2 1,2 3 1,2 4 1", "", "CN CNC CN(C)C", "CN=C C#N")]
    [InlineData("O,C,XH,XH,XH", "1 2 1,2 3 1,2 4 1,2 5 1", "", "CO OCF OC(F)(F)Cl [2H]CO", "CCO [2H]C(C)(O)F")]
    [InlineData("C,O,L", "1 2 1,2 3 1", "M  ALS   3  1 T C", "CON", "CO COC")]
    [InlineData("C,N 0 0 0 3", "1 2 1", "", "CN C[NH3+]", "CNC")]
    [InlineData("C,O 0 0 0 1", "1 2 1", "", "COC", "CO")]
    public void Lists_with_hydrogen_and_hydrogen_counts_see_implicit_hydrogens(
        string atoms, string bonds, string properties, string hits, string misses) =>
        AssertFinds(V2000(atoms, bonds, properties.Split('|')), hits, misses);

    [Theory]
    [InlineData("C,O", "1 2 1", "M  MRV SMA   1 [#6;a]", "Oc1ccccc1", "CCO")]
    [InlineData("A,O", "1 2 1", "M  MRV SMA   1 [$(*=O)]", "CC(=O)O CS(=O)O", "CCO")]
    [InlineData("L,O", "1 2 1", "M  MRV SMA   1 [a]|M  ALS   1  3 F H   C   N", "Oc1ccccc1 On1cccc1", "CO")]
    [InlineData("L,O,C", "1 2 1,2 3 1", "M  MRV SMA   1 [#1,#7]", "CO CON", "COC")]
    [InlineData(
        "C,O", "1 2 1",
        OneDataGroup + "M  SAL   1  1   1|M  SDT   1                                                     SQ=|M  SED   1 [N,S]",
        "NO CSO", "CO")]
    [InlineData(
        "C,N,O,*,Cl", "1 2 1,2 3 1,4 5 1",
        OneDataGroup + "M  SAL   1  2   1   2|M  SDT   1 MRV_MULTICENTER_ATOM_INDEX|M  SED   1 4", "ClCNO CN(Cl)O", "CNOCl")]
    public void The_extensions_of_editors_apply(string atoms, string bonds, string properties, string hits, string misses) =>
        AssertFinds(V2000(atoms, bonds, properties.Split('|')), hits, misses);

    [Theory]
    [InlineData("N,C,C,C,C", AromaticFive, "c1cc[nH]c1 Cn1cccc1 c1ccc2[nH]ccc2c1", "C1CCNC1 c1c[nH]cn1")]
    [InlineData("N,C,N,C,C,R#", AromaticFive + ",4 6 1", "Cc1c[nH]cn1 Cc1cnc[nH]1", "c1c[nH]cn1")]
    [InlineData(Six, "1 2 8,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1", "c1ccccc1 c1ccc2ccccc2c1 C1=CC=CCC1", "C1CCCCC1 C1=CCCCC1")]
    [InlineData(Six, "1 2 2,2 3 5,3 4 2,4 5 1,5 6 2,6 1 1", "c1ccccc1", "C1=CC=CCC1")]
    [InlineData(Six, "1 2 7,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1", "c1ccccc1", "C1=CC=CCC1")]
    [InlineData(Six, "1 2 8,2 3 1,3 4 1,4 5 1,5 6 1,6 1 1", "C1CCCCC1 C1=CCCCC1 c1ccc2c(c1)CCCC2", "c1ccccc1")]
    [InlineData("A,C,C,C,C", KekuleFive, "c1ccoc1 c1cc[nH]c1 C1=CCC=C1", "C1CCCC1")]
    [InlineData("C,N,C,C,C,C,Q", "1 2 1,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1,1 7 2", "O=c1cccc[nH]1 S=c1cccc[nH]1", "Oc1ccccn1")]
    [InlineData("C,N,C,C,C,C,O", "1 2 1,2 3 1,3 4 2,4 5 1,5 6 2,6 1 1,1 7 8", "O=c1cccc[nH]1 OC1NC=CC=C1", "O=C1CCCCN1")]
    public void A_ring_that_can_be_aromatic_matches_aromatic_rings(string atoms, string bonds, string hits, string misses) =>
        AssertFinds(V2000(atoms, bonds), hits, misses);

    [Fact]
    public void A_link_node_of_V2000_repeats_its_atom_with_its_substituents() => AssertFinds(
        V2000("N,C,S,O", "1 2 1,2 3 1,2 4 2", "M  LIN  1   2   2   1   3"), "NC(=O)S NC(=O)C(=O)S", "NCC(=O)S NC(=O)C(=O)C(=O)S");

    [Theory]
    [InlineData("LINKNODE 2 3 2 2 1 3 4", "NCOCOS NCOCOCOS", "NCOS NCCOS")]
    [InlineData(
        "BEGIN SGROUP|1 DAT 0 ATOMS=(1 2) QUERYTYPE=SMARTSQ QUERYOP== FIELDDATA=\"[#6&R]\"|END SGROUP", "NC1(CC1)OS", "NCOS")]
    [InlineData("BEGIN SGROUP|1 DAT 0 ATOMS=(1 1) FIELDNAME=INDIGO_ALIAS FIELDDATA=NO2|END SGROUP", "O=N(=O)COS", "NCOS")]
    public void The_entries_of_V3000_apply(string entries, string hits, string misses)
    {
        var lines = V3000(["1 N 0 0 0 0", "2 C 0 0 0 0", "3 O 0 0 0 0", "4 S 0 0 0 0"], ["1 1 1 2", "2 1 2 3", "3 1 3 4"]);
        lines.InsertRange(lines.Count - 2, entries.Split('|').Select(entry => $"M  V30 {entry}"));
        AssertFinds(lines, hits, misses);
    }

    [Theory]
    [InlineData("Cl", "4 5", "ClCCN CC(Cl)N", "CCNCl CCN.Cl")]
    [InlineData("R#", "5 4", "OCCN CC(C)N", "CCN")]
    public void A_variable_attachment_ends_on_any_of_its_atoms(
        string symbol, string ends, string hits, string misses) => AssertFinds(
        V3000(
            ["1 C 0 0 0 0", "2 C 0 0 0 0", "3 N 0 0 0 0", "4 * 0 0 0 0", $"5 {symbol} 0 0 0 0"],
            ["1 1 1 2", "2 1 2 3", $"3 1 {ends} ENDPTS=(2 1 2) ATTACH=ANY"]),
        hits, misses);

    [Theory]
    [InlineData("*c1ccccc1 |$X_p;;;;;;$|", "Clc1ccccc1", "Cc1ccccc1")]
    [InlineData("*1ccccc1 |$Q_e;;;;;$|", "c1ccncc1", "c1ccccc1")]
    [InlineData("*c1ccccc1-c1ccccc1 |$_R1$|", "Cc1ccccc1c1ccccc1", "c1ccccc1c1ccccc1")]
    [InlineData("CO* |$a&#44;b;;AH_p$|", "CO COC", "C=O")]
    [InlineData("*N |$Boc_p;$|", "CC(C)(C)OC(N)=O", "CN")]
    [InlineData("CO |rb:0:2|", "Oc1ccccc1 OC1CCCCC1", "CCO")]
    [InlineData("CN |rb:0:0,1:*|", "CCN", "CN1CC1")]
    [InlineData("CN |s:1:2|", "CNC", "CN CN(C)C")]
    [InlineData("CN |s:0:*,u:1|", "CN=C", "CCN=C CNC")]
    [InlineData("c1cc[nH]c1.*C |m:5:2.3|", "Cn1cccc1 Cc1ccc[nH]1", "Cc1cc[nH]c1")]
    [InlineData("O=C1CCCC1 |LN:3:1.2|", "O=C1CCCC1 O=C1CCCCC1", "O=C1CCC1 O=C1CCCCCC1")]
    [InlineData("C[N+H](C)C", "C[NH+](C)C", "C[N+](C)(C)C")]
    public void The_query_features_of_CXSMILES_apply(string text, string hits, string misses) =>
        AssertFinds(Substructure.ReadQuery(text, Notation.Smiles)!, hits, misses);

    [Theory]
    [InlineData("[#6]O |rb:0:2|", "OC1CC1", "CO")]
    [InlineData("[OH]C* |$;;X_p$,LN:1:1.2|", "OCCl OCCCl", "COCCl OCCCCl OCC")]
    [InlineData("(O.O)", "OCCO O.OCO", "O.CO")]
    [InlineData("(O).(O)", "O.CO OCO.O", "OCCO")]
    [InlineData("(O).(O).O", "O.OCO O.O.O", "O.CO")]
    [InlineData("N.([H]O.Cl)", "OCCl.N", "OCN.Cl COCCl.N")]
    [InlineData("[C^2]", "C=O", "c1ccccc1 CC C#N")]
    [InlineData("[N^2]", "CC(N)=O Nc1ccccc1 C=N", "CN CC#N")]
    [InlineData("[S^3]", "CSc1ccccc1 CS(C)(=O)=O", "C=S FS(F)(F)(F)(F)F")]
    [InlineData("[^1]", "C=C=C C#N", "C=C")]
    [InlineData("[#6z2]", "OCN Oc1ccccn1", "CCO")]
    [InlineData("[#6Z{2-}]", "OCN", "Oc1ccccn1")]
    [InlineData("[C;d]", "CC", "C C1CC1")]
    public void SMARTS_has_suffixes_component_groups_and_the_primitives_of_RDKit(string text, string hits, string misses) =>
        AssertFinds(Smarts.Read(text), hits, misses);

    [Theory]
    [InlineData("[#6]1-[#6]=[#6]-[#6]=[#6]-[#6]=1", "aromatic")]
    [InlineData("C1=CNC=C1", "aromatic")]
    [InlineData("[R1]c1ccccc1", "not an R group")]
    [InlineData("C1=CCC=C1", null)]
    [InlineData("C1(=*)C(=C)C=C[!#6]1", null)]
    [InlineData("O=C1C=CC(=O)C=C1", null)]
    [InlineData("C[R1]C", null)]
    public void A_likely_mistake_in_SMARTS_gets_a_note(string text, string? note)
    {
        var notes = (Substructure.ReadQuery(text, Notation.Smarts) ?? Smarts.Read(text)).Warnings;
        Assert.Equal(note is null ? [] : [true], notes.Select(said => said.Contains(note!, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("M  RAD  1   1   2", "radicals")]
    [InlineData("M  LOG  1   1   0   0", "R-group definitions")]
    [InlineData("M  $3D  1", "3D constraints")]
    [InlineData("A    1|alkyl", "'alkyl'")]
    [InlineData(OneDataGroup + "M  SDT   1 MRV_CHARGE_ON_GROUP", "MRV_CHARGE_ON_GROUP")]
    public void A_feature_that_is_not_applied_gets_a_note(string properties, string note) =>
        Assert.Contains(note, Assert.Single(Query(V2000("C,O", "1 2 1", properties.Split('|'))).Warnings));

    [Theory]
    [InlineData("M  LIN  1   2   2   1   1", "all that joins it")]
    [InlineData("M  LIN  1   1   2   2   3", "there is none")]
    [InlineData("M  LIN  1   2   0   1   3", "from 1 to 0")]
    [InlineData("M  MRV SMA   1 [C", "the SMARTS of atom 1")]
    public void A_bad_feature_refuses_a_query_but_not_a_molecule_or_a_stored_pattern(string property, string cause)
    {
        var lines = V2000("C,N,O", "1 2 1,2 3 1", property);
        var error = Refusal(() => Query(lines));
        var stored = Substructure.ReadStored(string.Join('\n', lines), Notation.Molfile);

        Assert.Equal((true, 10), (error.Message.Contains(cause, StringComparison.Ordinal), error.Line));
        Assert.Single(Molfile.Read(lines).Warnings);
        Assert.Contains(cause, Assert.Single(stored.Unapplied));
        AssertFinds(stored, "CNO", "CON");
    }

    [Fact]
    public void An_ordinary_molecule_has_no_second_reading()
    {
        Assert.Null(Substructure.ReadQuery(string.Join('\n', V2000(Six, Ring)), Notation.Molfile));
        Assert.Null(Substructure.ReadQuery("C[C@H](N)O |&1:1|", Notation.Smiles));
    }

    private static Structure Query(List<string> lines) =>
        Substructure.ReadQuery(string.Join('\n', lines), Notation.Molfile) ?? Molfile.Read(lines);

    private static void AssertFinds(List<string> lines, string hits, string misses)
    {
        AssertFinds(Query(lines), hits, misses);
        AssertFinds(Substructure.ReadStored(string.Join('\n', lines), Notation.Molfile), hits, misses);
    }

    private static void AssertFinds(Structure structure, string hits, string misses)
    {
        var query = structure.Pattern ?? QueryGraph.Of(structure.Graph);
        Assert.Equal(hits, string.Join(' ', $"{hits} {misses}".Split(' ').Where(smiles => Read(smiles).Contains(query))));
    }
}
