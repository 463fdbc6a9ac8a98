using GraphSieve.Graphs;

namespace GraphSieve.Chemistry.Tests;

public sealed class CanonicalSmilesTests
{
    [Theory]
    [InlineData("Cc1ccccc1", "C1=CC=CC=C1C", "[H]c1ccccc1[CH3]")]
    [InlineData("C[C@H](N)C(=O)O", "N[C@@H](C)C(O)=O", "[H][C@@](N)(C(=O)O)C")]
    [InlineData("C/C=C/C", @"C\C=C\C", @"C(\C)=C/C")]
    [InlineData("CC(C)O", "C[C@H](C)O")]
    [InlineData("CC(=O)[O-].[Na+]", "[Na+].[O-]C(C)=O")]
    [InlineData("C[C@H](O)[C@@H](C)O", "C[C@@H](O)[C@H](C)O")]
    [InlineData("C[C@H]1CC[C@@H](O)CC1", "C[C@@H]1CC[C@H](O)CC1")]
    [InlineData("C[C@H](N)[C@H](C)O |&1:1,3|", "C[C@@H](N)[C@@H](C)O |&7:1,3|")]
    [InlineData("C1C2CC3CC1CC(C2)C3", "C1[C@H]2C[C@H]3C[C@@H]1C[C@@H](C2)C3")]
    public void Spellings_of_one_molecule_give_one_string(params string[] spellings) =>
        Assert.Single(spellings.Select(Canonical).Distinct());

    [Theory]
    [InlineData("Cc1cnc[nH]1", "Cc1c[nH]cn1")]
    [InlineData("C[C@H](N)C(=O)O", "C[C@@H](N)C(=O)O", "CC(N)C(=O)O", "C[C@H](N)C(=O)O |&1:1|", "C[C@H](N)C(=O)O |o1:1|")]
    [InlineData("C/C=C/C=CC=CC", "C/C=C/C=C/C=C/C", "C/C=C/C=C/C=C/C |ctu:3|", @"C/C=C/C=C\C=C/C")]
    [InlineData("C[C@H](O)[C@@H](C)O", "C[C@H](O)[C@H](C)O", "C[C@@H](O)[C@@H](C)O")]
    [InlineData("C[C@H]1CC[C@@H](O)CC1", "C[C@H]1CC[C@H](O)CC1", "CC1CCC(O)CC1")]
    [InlineData("[H]/N=C(/C)CC", @"[H]/N=C(\C)CC", "N=C(C)CC")]
    [InlineData("C1CC1.C1CC1", "C1CCCCC1")]
    [InlineData("CC", "C[13CH3]", "C[CH2]", "C[CH2+]", "C[CH2-]", "CC[2H]")]
    public void Different_molecules_give_different_strings(params string[] molecules) =>
        Assert.Distinct(molecules.Select(Canonical));

    private static string Canonical(string smiles) => Smiles.Canonical(Smiles.Read(smiles).Graph, smiles, Notation.Smiles);
}
