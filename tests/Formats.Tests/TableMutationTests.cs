using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

/// <summary>Whatever is done to a list, a table or an SD file, it gives records under distinct ids, or an error.</summary>
public sealed class TableMutationTests
{
    private static readonly string[] Splinters =
    [
        "\n", "\t", " ", "\"", "\\\"", "\\", ",", ";", ":", "'", "#", "//", "|", " |", "[", "]", "<", ">", "*", "-", "~2", "NA",
        "null", "smiles", "id", "1.5", "\0", "$$$$\n", "M  END\n", "> <x>\n",
    ];

    [Theory(Timeout = 120_000)]
    [InlineData("a.txt", "// groups\nAlcohol: [OX2H][CX4]\nKetone:[#6][CX3](=O)[#6] # note\nAlcohol: [OH]\n")]
    [InlineData("a.txt", "acyl\t\tC(=O)[F,Cl]\tAcyl\nalkyl\t[CX4]-,=[F,Br]\tAlkyl\n")]
    [InlineData("a.csv", "name,smarts,n\nacyl,C(=O)[F,Cl],1\nalkyl,[CX4]-,=[F,Br],2,3\n")]
    [InlineData("a.txt", "\"id\" \"smiles\" \"note\"\n\"1\" \"a\" \"CCO\" \"x \\\"y\\\"\"\n\"2\" \"a\" \"CN\" NA\n")]
    [InlineData("a.smi", "id smiles mass\n1 a CCO 46\n2 b C[C@H](N)O |&1:1| 61\n")]
    [InlineData("a.smi", "CCO\t5.2\tx\nCCN\t6.1\nCCC null\n")]
    [InlineData("a.csv", "id;core_smiles;smiles;sign\nNA;*C;C[C@H](N)O;'='\nb;*N;CCN;'>'\n")]
    [InlineData("a.csv", "id,molfile\na,\"" + Samples.Molfile + "\"\nb,\"" + Samples.Molfile + "\"\n")]
    [InlineData("a.sdf", Samples.Molfile + "> <IC50>\n>10 <LOQ> nM\n\n> <Lot ID>\n7\n\n$$$$\n" + Samples.Sdf)]
    public Task A_mutated_file_gives_records_or_an_error(string name, string text) => Task.Run(() =>
    {
        int records = 0, refusals = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            string mutated = Mutate(text, new Random(seed));
            var options = new ReadOptions { RepeatedIds = V1.RepeatedIds.Keep, IdColumn = seed % 7 == 0 ? "none" : "" };
            try
            {
                var admission = new Admission(null, (_, _) => new(Fault.KindMismatch, "of another kind"));
                var items = admission.AdmitFile(Read(mutated, seed % 3 == 0 ? "" : name, options)).ToList();
                List<GraphRecord> read = [.. items.Select(item => item.Entry?.Record).OfType<GraphRecord>()];
                Assert.Distinct(read.Select(record => record.Id).Where(id => id.Length > 0));
                Assert.All(read, record => Assert.Distinct(record.Properties.Select(property => property.Key)));
                Assert.All(read, record => Assert.NotEmpty(RecordCodec.Encode(record)));
                (records, refusals) = (records + read.Count, refusals + items.Count - read.Count);
            }
            catch (GraphSieveException)
            {
                refusals++;
            }
            catch (Exception crash)
            {
                Assert.Fail($"seed {seed}: {crash}\n{mutated}");
            }
        }

        Assert.True(records > 0 && refusals > 0);
    });

    private static string Mutate(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1), end = Math.Min(text.Length, at + random.Next(8));
            text = random.Next(10) switch
            {
                0 => text[..at],
                1 => text[at..],
                2 or 3 => text[..at] + text[end..],
                4 => text[..end] + text[at..],
                _ => text[..at] + Splinters[random.Next(Splinters.Length)] + text[(random.Next(2) == 0 ? at : end)..],
            };
        }

        return text;
    }
}
