using GraphSieve.V1;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class IdTests
{
    [Theory]
    [InlineData(RepeatedIds.Keep, "a a~2 a~3 a~4")]
    [InlineData(RepeatedIds.Replace, "a a~2 a a")]
    [InlineData(RepeatedIds.Refuse, "a a~2 refused refused")]
    public void A_repeated_id_is_kept_left_to_replace_or_refused(RepeatedIds choice, string ids) => Assert.Equal(
        ids.Split(' '),
        Read("C a\nN a~2\nO a\nS a\n", "a.smi", new ReadOptions { RepeatedIds = choice })
            .Select(item => item.Entry?.Record.Id ?? "refused"));

    [Fact]
    public void An_id_that_comes_thousands_of_times_gets_each_suffix_once()
    {
        string text = "id,smiles\n" + string.Concat(Enumerable.Repeat("a,C\n", 5000));
        var records = Records(text, "a.csv", new ReadOptions { RepeatedIds = RepeatedIds.Keep });
        Assert.Equal(Enumerable.Range(2, 4999).Select(number => $"a~{number}"), records[1..].Select(record => record.Id));
    }

    [Fact]
    public void The_register_agrees_with_a_dictionary()
    {
        var (register, known, random) = (new IdRegister(), new Dictionary<string, uint>(), new Random(1));
        for (uint step = 0; step < 300_000; step++)
        {
            string id = $"Z{random.Next(200_000)}";
            Assert.Equal((known.TryGetValue(id, out uint value), value), (register.TryGet(id, out uint found), found));
            register.Set(id, known[id] = step);
        }

        Assert.Equal(known.Count, register.Count);
    }

    [Fact]
    public void The_register_takes_under_16_bytes_an_id()
    {
        var register = new IdRegister();
        for (int id = 1; id <= 1_000_000; id++)
        {
            register.Set($"Z{id}", 0);
            if (id % 100_000 == 0 && id >= 500_000)
                Assert.InRange(register.Bytes, 12L * id, 16L * id);
        }
    }

    [Theory]
    [InlineData("CCO\t5.2\nCCN\t6.1\nCCC\t5.2\nCCCl\t7.0\n", "column2=5.2", "measurements")]
    [InlineData("CCO -3\nCCN >10\n", "column2=-3", "measurements")]
    [InlineData("CCO 5.2 1\nCCN 6.1 0\n", "column2='5.2 1'", "measurements")]
    [InlineData("CCO active\nCCN inactive\n", "column2='active'", "class labels")]
    [InlineData("CCO 1\nCCN 0\nCCC 1\n", "column2=1", "class labels")]
    [InlineData("C x\nN x\nO y\nS x\nCC y\nCN x\nCO y\nCS x\n", "column2='x'", "class labels")]
    public void Measurements_and_class_labels_are_properties_unless_they_are_chosen(string text, string first, string what)
    {
        var entries = Read(text, "a.smi").ConvertAll(item => item.Entry!);
        Assert.All(entries, entry => Assert.Equal("", entry.Record.Id));
        Assert.Equal(first, Properties(entries[0].Record));
        Assert.Contains(what, Assert.Single(entries.SelectMany(entry => entry.Warnings)));
        Assert.All(Records(text, "a.smi", new ReadOptions { IdColumn = "2" }), record => Assert.NotEmpty(record.Id));
    }

    [Theory]
    [InlineData("C 0\nN 1\n")]
    [InlineData("C 0\nN 1\nO 2\nS 2\n")]
    [InlineData("C 64-17-5\nN 1.5\n")]
    [InlineData("C a\nC a\nC a\nC a\nC a\nN b\nN b\nN b\nN b\nN b\n")]
    [InlineData("[Na] Na\nN=O NO\n")]
    public void Numbers_and_the_name_of_a_compound_that_is_listed_often_are_ids(string text) =>
        Assert.All(Records(text, "a.smi"), record => Assert.NotEmpty(record.Id));

    [Fact]
    public void Patterns_keep_even_a_placeholder_for_a_name() =>
        Assert.Equal(["unnamed", "unnamed~2"], Records("C unnamed\nN unnamed\n", "a.smarts").Select(record => record.Id));

    [Theory]
    [InlineData("C a\nN NULL\n", "a.smi", "", "name='NULL'")]
    [InlineData("id,smiles\na,C\nNA,N\n", "a.csv", "", "id='NA'")]
    [InlineData("C,active\nN,inactive\n", "a.csv", "", "column2='inactive'")]
    [InlineData("C a\nN b\n", "a.smi", "none", "name='b'")]
    [InlineData("id,smiles\na,C\nb,N\n", "a.csv", "none", "id='b'")]
    [InlineData("t # a\nv 0 X\nt # b\nv 0 Y\n", "a.gspan", "none", "name='b'")]
    [InlineData(Samples.Molfile + "$$$$\n" + Samples.Molfile, "a.sdf", "none", "title='ethanol'")]
    public void A_name_that_is_no_id_becomes_a_property(string text, string name, string idColumn, string properties)
    {
        var record = Records(text, name, new ReadOptions { IdColumn = idColumn })[1];
        Assert.Equal(("", properties), (record.Id, Properties(record)));
    }

    [Theory]
    [InlineData("null", "ChEBI ID", "CHEBI:7")]
    [InlineData("Untitled Document-1", "note", "")]
    [InlineData("our library", "ID", "CHEBI:7")]
    public void A_title_that_all_records_share_gives_way_to_a_field_of_ids(string title, string field, string id)
    {
        string[] elements = ["C ", "N ", "O ", "S ", "F ", "Cl", "Br", "I "];
        string text = string.Concat(elements.Select((element, index) =>
            Samples.Molfile.Replace("ethanol", title).Replace(" O ", $" {element}") + $"> <{field}>\nCHEBI:{index}\n\n$$$$\n"));
        var last = Records(text)[^1];
        Assert.Equal((id, $"title='{title}' {field}='CHEBI:7'"), (last.Id, Properties(last)));
        Assert.Equal(title, Records(text, "", new ReadOptions { IdColumn = "title" })[0].Id);
    }

    [Theory]
    [InlineData("CCO", "OCC", true)]
    [InlineData("C1=CC=CC=C1O", "Oc1ccccc1", true)]
    [InlineData("CCO", "CC[O-]", false)]
    [InlineData("Cc1ccc(O)cc1", "Cc1cccc(O)c1", false)]
    [InlineData("C[C@H](N)O", "C[C@@H](N)O", false)]
    [InlineData("t # a\nv 0 X", "t # b\nv 0 X", true)]
    [InlineData("v 0 X 1", "v 0 X 2", false)]
    public void Two_spellings_are_one_structure_and_isomers_are_not(string first, string second, bool same) => Assert.Equal(
        same, StructureIdentity.AreSame(RecordReader.ReadOne(first, new()).Record, RecordReader.ReadOne(second, new()).Record));

    [Fact]
    public void Warnings_that_differ_only_in_names_and_numbers_are_of_one_kind()
    {
        var tally = new WarningTally();
        string[] names = ["a", "2',3'-diol", "b (c)", "d, e", "f", "g", "h"];
        bool[] shown = [.. names.Select((name, line) => tally.Add($"duplicate id '{name}', first on line {line}: kept"))];

        Assert.Equal([true, true, true, true, true, false, false], shown);
        Assert.True(tally.Add("atom 3 (N) has the unusual valence 4"));
        var total = Assert.Single(tally.Totals);
        Assert.Equal(("duplicate id 'a', first on line 0: kept", 7), (total.Example, total.Count));
    }
}
