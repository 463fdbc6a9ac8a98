using System.Text;
using GraphSieve.Graphs;

namespace GraphSieve.Formats.Tests;

public class CostFileTests
{
    [Theory]
    [InlineData(",C,N\nC,0,0.5\nN,0.5,0\n")]
    [InlineData("from/to,C,N\r\nC,,0.5\r\nN,,\r\n")]
    [InlineData("Costs of 3 May\n\n;C;N\nC;0;0,5\nN;0,5;0\n;;\n")]
    [InlineData("sep=;\n;;C;N\n;C;0;0,5\n;N;-;0\n")]
    [InlineData("# a comment, with, commas\n   C    N\nC  0    0.5\nN  0.5  0\n")]
    [InlineData("\"\",\"C\",\"N\"\n\"C\",0,\n\"N\",.5,0\n")]
    [InlineData("label,C,N,Remarks\nC,0,0.5,checked\nN,0.5,0,\n")]
    [InlineData("from,to,cost\nC,N,0.5\n")]
    [InlineData("Cost\tNote\tTo\tFrom\n0,5\tring atoms\tN\tC\n")]
    [InlineData("label 1, label 2, score\n C , N , 5e-1\n")]
    [InlineData("C,N,0.5")]
    [InlineData("C N 0.5\nC N 0.50\n")]
    public void Matrices_and_lists_are_read_as_people_save_them(string text)
    {
        var costs = Read(text);

        Assert.Equal(["C-N 0.5"], Pairs(costs.VertexCosts));
        Assert.Equal(costs.VertexCosts, costs.EdgeCosts);
    }

    [Theory]
    [InlineData("kind,from,to,cost\nvertex,C,N,0.5\nEdge,1,4,2\n")]
    [InlineData("atom,C,N,0.5\nbond,1,4,2\n")]
    [InlineData("atoms,C,N\nC,0,0.5\nN,0.5,0\n\nbonds,1,4\n1,0,2\n4,2,0\n")]
    [InlineData("Vertices\n,C,N\nC,0,0.5\nN,0.5,0\nEdges\n,1,4\n1,0,2\n4,2,0\n")]
    [InlineData("atoms\nC,N,0.5\nbonds\n1,4,2\n")]
    public void Vertices_and_edges_can_have_costs_of_their_own(string text)
    {
        var costs = Read(text);

        Assert.Equal(["C-N 0.5"], Pairs(costs.VertexCosts));
        Assert.Equal(["1-4 2"], Pairs(costs.EdgeCosts));
    }

    [Theory]
    [InlineData("1,2,3\n2,4,1\n", "1-2 3", "2-4 1")]
    [InlineData("x,1,2\n1,0,3\n2,3,0\n", "1-2 3")]
    [InlineData("-,=,1\n=,#,2\n#,-,3\n", "#-- 3", "#-= 2", "--= 1")]
    public void Labels_may_be_numbers_or_bond_signs(string text, params string[] pairs) =>
        Assert.Equal(pairs, Pairs(Read(text).EdgeCosts));

    [Fact]
    public void Two_stars_give_the_default_cost() =>
        Assert.Equal(3, Read("from,to,cost\n*,*,3\nC,N,1\n").VertexCosts.DefaultCost);

    [Fact]
    public void A_byte_order_mark_gives_the_encoding()
    {
        using var bytes = new MemoryStream(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("from\tto\tcost\r\nα\tβ\t2\r\n")]);

        Assert.Equal(["α-β 2"], Pairs(CostFile.Read(bytes).VertexCosts));
    }

    [Theory]
    [InlineData("", 0, "no costs")]
    [InlineData("from,to,cost\n", 0, "no costs")]
    [InlineData("from,to,cost\nC,N,-1\n", 2, "negative")]
    [InlineData("from,to,cost\nC,N,1\nC,O,inf\n", 3, "not a finite number")]
    [InlineData(",C,N\nC,0,NaN\nN,1,0\n", 2, "not a finite number")]
    [InlineData("C,N,high\nC,O,1\n", 1, "not a finite number")]
    [InlineData("from,to,cost\nC,N,1\nC,N,2\n", 3, "both 1 and 2")]
    [InlineData("from,to,cost\nC,N,0,5\n", 2, "a cell too many")]
    [InlineData("from,to,cost\nC,N\nC,O,1\n", 2, "two labels and a cost")]
    [InlineData("kind,from,to,cost\nring,C,N,1\n", 2, "neither vertex nor edge")]
    [InlineData("LABEL,c,n\nC,0,1\nN,1,0\n", 2, "differ in case")]
    [InlineData(",C,N\nC,0,1\nN,1,0,7\n", 3, "no label")]
    [InlineData("0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n", 1, "neither a matrix")]
    public void A_row_that_gives_no_cost_is_refused_with_its_line(string text, int line, string message)
    {
        var error = Assert.Throws<GraphSieveException>(() => Read(text));

        Assert.Contains(message, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("from,to,cost\nC,N,0.5\nC,(none),2\n(none),C,3\n*,(none),4\n")]
    [InlineData(",C,N,*,(none)\nC,,0.5,,2\nN,,,,\n*,,,,4\n(none),3,,,0\n")]
    public void Edits_to_and_from_nothing_are_deletions_and_insertions(string text)
    {
        var costs = EditCostFile.From(Read(text)).Vertices;

        Assert.Equal(["C-N 0.5"], Pairs(costs.Relabelling));
        Assert.Equal(new V1.CostList { ByLabel = { ["C"] = 2 }, DefaultCost = 4 }, costs.Deletion);
        Assert.Equal(new V1.CostList { ByLabel = { ["C"] = 3 }, DefaultCost = 4 }, costs.Insertion);
    }

    private static V1.MutationDistance Read(string text) => CostFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>The costs above 0, whichever way round they were given.</summary>
    private static IEnumerable<string> Pairs(V1.CostMatrix matrix) => matrix.Entries.Where(entry => entry.Cost > 0)
        .Select(entry => string.CompareOrdinal(entry.QueryLabel, entry.RecordLabel) < 0
            ? $"{entry.QueryLabel}-{entry.RecordLabel} {entry.Cost}"
            : $"{entry.RecordLabel}-{entry.QueryLabel} {entry.Cost}")
        .Distinct().Order(StringComparer.Ordinal);
}
