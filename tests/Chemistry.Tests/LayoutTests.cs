using System.Numerics;
using GraphSieve.Graphs;

namespace GraphSieve.Chemistry.Tests;

public sealed class LayoutTests
{
    [Theory]
    [InlineData("CC(C)Cc1ccc(cc1)[C@@H](C)C(=O)O")]
    [InlineData("C[C@]12CC[C@H]3[C@@H](CCC4=CC(=O)CC[C@]34C)[C@@H]1CC[C@@H]2O")]
    [InlineData("c1cc2ccc3ccc4ccc5ccc6ccc1c1c2c3c4c5c61")]
    [InlineData("C1CCC2(CC1)OCCO2")]
    [InlineData("CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CCC(O)CC(O)CC(=O)O")]
    [InlineData("C1COCCOCCOCCOCCOCCO1")]
    [InlineData("[Na+].[Na+].[O-]C(=O)CCC([O-])=O.O")]
    public void Bonds_have_one_length_and_atoms_keep_apart(string smiles)
    {
        var (atoms, bonds) = StructureDiagram.OfMolecule(RecordOf(smiles));
        Assert.All(bonds, bond => Assert.InRange(Vector2.Distance(atoms[bond.A].Point, atoms[bond.B].Point), 0.9, 1.1));
        for (int atom = 1; atom < atoms.Length; atom++)
            Assert.InRange(atoms[..atom].Min(other => Vector2.Distance(other.Point, atoms[atom].Point)), 0.69, 100);
    }

    [Fact]
    public void A_chain_is_a_level_zigzag()
    {
        var atoms = StructureDiagram.OfMolecule(RecordOf("CCCCCCCCCC")).Atoms;
        Assert.Equal(0.5, atoms.Max(atom => atom.Point.Y) - atoms.Min(atom => atom.Point.Y), tolerance: 0.001);
    }

    [Theory]
    [InlineData("C[C@H](N)C(=O)O")]
    [InlineData("[H][C@@](F)(Cl)Br")]
    [InlineData("C[S@](=O)c1ccccc1")]
    [InlineData("C[P@]1CCC[C@H]1C")]
    [InlineData("C[C@H]1CC[C@@H](O)CC1")]
    [InlineData("CC1(C)[C@@H]2CC[C@@]1(C)C(=O)C2")]
    [InlineData("CN1CC[C@]23c4c5ccc(O)c4O[C@H]2[C@@H](O)C=C[C@H]3[C@H]1C5")]
    [InlineData(@"C/C=C\C=C\C(C)=C(/F)Cl")]
    [InlineData("CC=CC")]
    [InlineData("C/C=C/C=C/C=C/C |ctu:3|")]
    [InlineData("[H]/N=C(/C)CC")]
    [InlineData("C/N=c1/sccn1C")]
    [InlineData("C1CCC/C=C/CC1")]
    [InlineData(@"C1C/C=C\CC/C=C/CC/C=C/C1")]
    [InlineData("C1CCCCC=CCCCC1")]
    [InlineData("C[C@H](N)[C@H](O)[C@@H](F)[C@H](C)Cl |&1:1,3,o1:5|")]
    public void A_molfile_and_canonical_SMILES_keep_the_stereoisomer(string smiles)
    {
        List<string> losses = [];
        string molfile = Molfile.Write(RecordOf(smiles), losses), canonical = Smiles.Canonical(RecordOf(smiles), losses);
        Assert.Equal(canonical, Smiles.Canonical(Molfile.Read(molfile.Split('\n')).Graph, molfile, Notation.Molfile));
        Assert.Equal(canonical, Smiles.Canonical(RecordOf(canonical)));
        Assert.Empty(losses);
    }

    [Fact]
    public void Stereo_that_is_not_kept_is_reported()
    {
        List<string> losses = [];
        Molfile.Write(RecordOf("CC=[C@]=CC"), losses);
        Molfile.Write(RecordOf("F[C@H](Cl)" + new string('C', StructureDiagram.MaxVertices)), losses);
        Assert.Collection(losses, loss => Assert.Contains("allene", loss), loss => Assert.Contains("too large", loss));
    }

    private static GraphRecord RecordOf(string smiles) =>
        new("", Smiles.Read(smiles).Graph) { Kind = RecordKind.Molecule, Source = smiles, Notation = Notation.Smiles };
}
