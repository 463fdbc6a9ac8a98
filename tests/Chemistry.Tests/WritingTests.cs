using GraphSieve.Graphs;
using static GraphSieve.Chemistry.Tests.Molecules;

namespace GraphSieve.Chemistry.Tests;

public class WritingTests
{
    public static TheoryData<string> Each => [.. Varied];

    [Theory]
    [MemberData(nameof(Each))]
    public void Written_SMILES_reads_back_as_the_same_molecule(string smiles) =>
        AssertSame(Read(smiles), Read(Smiles.Write(Read(smiles))));

    [Theory]
    [MemberData(nameof(Each))]
    public void A_written_molfile_reads_back_as_the_same_molecule(string smiles) =>
        AssertSame(Read(smiles), Molfile.Read(Molfile.Write(Read(smiles)).Split('\n')).Graph);

    [Fact]
    public void SMILES_has_brackets_only_where_they_are_needed() =>
        Assert.Equal("CC(=O)[O-].[NH4+]", Smiles.Write(Read("[CH3][C](=[O])[O-].[NH4+]")));

    [Theory]
    [InlineData(999, "V2000")]
    [InlineData(1000, "V3000")]
    public void A_molfile_is_V3000_once_V2000_cannot_count_its_atoms(int atoms, string version)
    {
        string[] lines = Molfile.Write(Read(new string('C', atoms))).Split('\n');
        Assert.EndsWith(version, lines[3]);
        Assert.Equal(atoms - 1, Molfile.Read(lines).Graph.EdgeCount);
    }

    [Fact]
    public void More_than_99_rings_can_be_open_at_once()
    {
        string[] rungs = [.. Enumerable.Range(0, 120).Select(number => $"C%({number})C")];
        var ladder = Read(string.Concat(rungs) + string.Concat(rungs.Reverse()));
        Assert.Contains("%(100)", Smiles.Write(ladder));
        AssertSame(ladder, Read(Smiles.Write(ladder)));
    }

    [Fact]
    public void A_plain_graph_of_elements_is_written_as_a_molecule()
    {
        var phenol = Read("Oc1ccccc1");
        AssertSame(phenol, Read(Smiles.Write(new LabelledGraph(phenol.Labels, phenol.Edges))));
    }

    [Theory]
    [InlineData("helix", "1")]
    [InlineData("C", "near")]
    [InlineData("C", "4")]
    public void Another_graph_is_refused(string vertex, string edge) =>
        Refusal(() => Smiles.Write(new LabelledGraph(["C", vertex], [new Edge(0, 1, edge)])), Fault.InvalidGraph);
}
