using GraphSieve.Graphs;
using static GraphSieve.Chemistry.Tests.Molecules;

namespace GraphSieve.Chemistry.Tests;

/// <summary>Damaged text gives a sound structure or an error with its place, and nothing else.</summary>
public class MutationTests
{
    private const int Rounds = 20_000;

    [Fact]
    public void Damaged_SMILES_is_read_soundly_or_refused() => Mutate(
        [.. Varied[..^1], "N[Pt]N |C:0.0,2.1,^1:0,$a;b$,(0,1,)|", "F/C=C/[C@@H:1](N)%(12)CC%12"],
        "CcNnOos*[]()=#$:/\\.%0123+-@H<>|, \0é",
        text =>
        {
            var graph = Read(text);
            AssertSound(graph);
            AssertSame(graph, Read(Smiles.Write(graph)));
        });

    [Fact]
    public void Damaged_SMARTS_is_read_soundly_or_refused()
    {
        var molecule = Read("Cn1cnc2c1c(=O)[nH]c(=O)n2CC[O-]");
        Mutate(
            [
                "[C,N;H2,X{2-4}&!R]-,=;!@[$(C=[O,S]),$([#7]([#1])[$(a:a)])]",
                "c1:[c,n]~[#6;r5+0:1]@*1.[2H][C@?H]/C",
                "[H]O[!$(*#*)]",
                "([C^2].[n;z0,Z{1-},d3]).(O).C",
            ],
            "CcNnOaA*[]()=#$:~@!&,;.%0123+-HhDXRrxv{}^zZd \0",
            text =>
            {
                var pattern = Smarts.Read(text).Pattern!;
                AssertSound(pattern.Graph);
                Assert.Equal(Testing.BruteForce.Contains(molecule, pattern), molecule.Contains(pattern));
            },
            Rounds / 2);
    }

    [Fact]
    public void A_damaged_molfile_is_read_soundly_or_refused()
    {
        List<string>[] files =
        [
            MolfileTests.V2000(
                "C 1,N 0 3,C,C,O 0 0 0 0 0 2,H", "1 2 4,2 3 4,3 4 4,4 5 4,5 1 4,2 6 1 1", "M  ISO  1   1  13", "A    1", "x"),
            MolfileTests.V2000(
                "L,Q,C 0 0 0 2", "1 2 8,2 3 1 0 0 2", "M  ALS   1  2 F N   O   ", "M  SUB  1   2  -2", "M  CHG  1   3   1"),
            MolfileTests.V3000(
                ["1 C 0 0 1 0 CHG=1 -", "VAL=3", "2 [N,O] 0 1 0 0 RBCNT=2", "3 H 1 0 0 0"], ["1 1 1 2 TOPO=1", "2 9 1 3"]),
        ];
        Mutate(
            [.. files.Select(lines => string.Join('\n', lines))],
            "0123456789  -.CHLNAM=[]\"(\n\t",
            text => AssertSound(Molfile.Read(text.Split('\n')).Graph));
    }

    [Fact]
    public void A_damaged_suffix_is_read_soundly_or_refused_in_every_role() => Mutate(
        [
            "*c1ccccc1.*Cl |$XH_p;;;;;;;;$,m:7:2.3.4,rb:1:2,s:2:*,u:3|", "O=C1CC(*)CC1* |$;;;;AH_p;;;OMe$,LN:3:1.3.2.5,5:1.2|",
            "c1ccnc1[N+H]* |SgD:3:MRV_IMPLICIT_H:IMPL_H1::::,$;;;;;;_R1$,Z:4,Sg:n:1,2::ht|",
        ],
        "0123456789:.,;$*|_pCHLNmu&#()",
        text =>
        {
            AssertSoundInEveryRole(text, Notation.Smarts, Smarts.Read);
            AssertSoundInEveryRole(text, Notation.Smiles, Smiles.Read);
        },
        Rounds / 4);

    [Fact]
    public void A_damaged_drawing_is_read_soundly_or_refused_in_every_role()
    {
        var entries = MolfileTests.V3000(
            ["1 N 0 0 0 0", "2 C 0 0 1 0 MASS=13.003", "3 C 0 0 0 0", "4 * 0 0 0 0", "5 AH 0 0 0 0", "6 Boc 0 0 0 0"],
            ["1 1 1 2", "2 8 2 3", "3 1 4 5 ENDPTS=(2 2 3) ATTACH=ANY", "4 1 1 6", "5 2 1 3"]);
        entries.InsertRange(
            entries.Count - 2,
            [
                "M  V30 LINKNODE 1 3 2 2 1 2 3", "M  V30 BEGIN SGROUP",
                "M  V30 1 DAT 0 ATOMS=(1 3) QUERYTYPE=SMARTSQ FIELDDATA=\"[#6,#1]\"", "M  V30 END SGROUP",
            ]);
        var properties = MolfileTests.V2000(
            "N,C,C,R#,Pt,OMe", "1 2 1,2 3 1,3 4 1,1 5 8,3 6 1", "M  LIN  1   2   2   1   3", "A    4", "Ph",
            "M  MRV SMA   3 [C;R]",
            "M  STY  2   1 DAT   2 DAT", "M  SAL   1  2   1   5", "M  SDT   1 MRV_COORDINATE_BOND_TYPE", "M  SED   1 4",
            "M  SAL   2  1   1", "M  SDT   2 MRV_IMPLICIT_H", "M  SED   2 IMPL_H1", "M  ZBO  1   5   1");
        Mutate(
            [string.Join('\n', entries), string.Join('\n', properties)],
            "0123456789  -.CHLNAM*=[]\"(\n",
            text => AssertSoundInEveryRole(text, Notation.Molfile, _ => Molfile.Read(text.Split('\n'))),
            Rounds / 4);
    }

    /// <summary>Whatever is accepted as a record must also compile as a stored pattern.</summary>
    private static void AssertSoundInEveryRole(string text, Notation notation, Func<string, Structure> read)
    {
        AssertSound(read(text).Graph);
        Assert.Null(Record.Exception(() => AssertSound(Substructure.ReadStored(text, notation).Graph)));
        foreach (var alternative in Substructure.ReadQuery(text, notation)?.Pattern?.Alternatives ?? [])
        {
            AssertSound(alternative.Graph);
            Assert.Distinct(alternative.Graph.Numbers ?? []);
        }
    }

    private static void Mutate(string[] seeds, string alphabet, Action<string> check, int rounds = Rounds)
    {
        var random = new Random(6);
        int read = 0;
        for (int round = 0; round < rounds; round++)
        {
            string text = seeds[random.Next(seeds.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                text = Edited(random, text, alphabet);
            var error = Record.Exception(() => check(text));
            bool isPlaced = error is GraphSieveException { Fault: Fault.MalformedInput } refusal
                && (refusal.Line > 0 || refusal.Message.StartsWith("character ", StringComparison.Ordinal));
            bool standsForTooMuch = error?.Message.StartsWith("the drawing stands for more", StringComparison.Ordinal) == true;
            Assert.True(error is null || isPlaced || standsForTooMuch, $"{text}\n{error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, rounds / 50, rounds - (rounds / 50));
    }

    private static string Edited(Random random, string text, string alphabet)
    {
        int start = random.Next(text.Length + 1), length = Math.Min(random.Next(1, 4), text.Length - start);
        string letter = $"{alphabet[random.Next(alphabet.Length)]}";
        return random.Next(4) switch
        {
            0 => text.Insert(start, letter),
            1 => text.Remove(start, length),
            2 => text.Remove(start, Math.Min(length, 1)).Insert(start, letter),
            _ => text.Insert(random.Next(text.Length + 1), text.Substring(start, length)),
        };
    }

    private static void AssertSound(LabelledGraph graph)
    {
        Assert.NotEmpty(graph.Labels);
        Assert.All(graph.Edges, edge => Assert.True(edge.A != edge.B && Math.Max(edge.A, edge.B) < graph.VertexCount));
        Assert.Distinct(graph.Edges.Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))));
    }
}
