using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData("id,smiles,mass\na,CCO,46.07\nb,CCN,1045.5\n")]
    [InlineData("ID , SMILES , mass\r\n\r\n a , CCO , 46.07\r\n,,\r\n b , \"CCN\" , 1045.5,,\r\n")]
    [InlineData("SMILES export, March\n\nid,smiles,mass\na,CCO,46.07\nb,CCN,\"1,045.5\"\n")]
    [InlineData("Our SMILES,,\nCompound ID,Structure,mass\na,CCO,46.07\nb,CCN,1045.5\n")]
    [InlineData("sep=;\nid;smiles;mass\na;CCO;46,07\nb;CCN;1.045,5\n")]
    [InlineData("id\tsmiles\tmass\na\tCCO\t46,07\nb\tCCN\t1 045,5\n")]
    [InlineData("mass|Canonical_SMILES|Name\n46.07|CCO|a\n1.0455e3|CCN|b\n")]
    [InlineData("name,drawing,mass\na,CCO,46.07\nb,CCN,1045.5\n")]
    [InlineData("# made by hand\nid,smiles,mass\na,CCO,46.07\n# more\nid,smiles,mass\nb,CCN,1045.5\n")]
    [InlineData("\uFEFF\"id\",smiles,mass\na,CCO,46.07\n\uFEFF\"id\",smiles,mass\nb,CCN,1045.5\n")]
    [InlineData("// made by hand\nid,smiles,mass\na,CCO,46.07\n//x,CCS,62\nb,CCN,1045.5\n")]
    [InlineData("\"id\" \"smiles\" \"mass\"\n\"a\" \"CCO\" 46.07\n\"b\" \"CCN\" 1045.5\n")]
    [InlineData("\"smiles\" \"mass\"\n\"a\" \"CCO\" 46.07\n\"b\" \"CCN\" 1045.5\n")]
    [InlineData("smiles\tmass\na\tCCO\t46.07\nb\tCCN\t1045.5\n")]
    public void Ordinary_spellings_of_a_table_give_the_same_records(string text) => Assert.Equal(
        ["a CCO mass=46.07", "b CCN mass=1045.5"],
        Records(text, "a.csv").Select(record => $"{record.Id} {record.Source} {Properties(record)}"));

    [Fact]
    public void With_no_id_column_ids_are_empty_and_empty_rows_are_not_counted()
    {
        var items = Read("smiles,activity,active\r\n\r\nCCO,CI,0\r\n\r\nCCN,CI,1\r\n", "a.csv");
        Assert.Equal([(1L, 3L, ""), (2L, 5L, "")], items.Select(item => (item.Position, item.Line, item.Entry!.Record.Id)));
        Assert.Equal("activity='CI' active=1", Properties(items[1].Entry!.Record));
    }

    [Theory]
    [InlineData("CCO,ethanol,46\nCCN,amine,45\n", "a.smi")]
    [InlineData("ethanol;CCO;46\namine;CCN;45\n", "a.csv")]
    [InlineData("ethanol\tCCO\t46\namine\tCCN\t45\n", "a.txt")]
    public void A_table_needs_no_header(string text, string name) => Assert.Equal(
        ["ethanol column3=46", "amine column3=45"], Records(text, name).Select(record => $"{record.Id} {Properties(record)}"));

    [Fact]
    public void A_bad_first_row_is_not_taken_for_a_header() =>
        Assert.Equal([true, false, false], Read("C1CC,a\nCCO,b\nCCN,c\n", "a.csv").Select(item => item.Error is not null));

    [Theory]
    [InlineData("C,\"a")]
    [InlineData("\"C,a")]
    public void A_first_row_with_an_open_quote_is_not_taken_for_a_title(string row) =>
        Assert.Equal([true, false, false], Read($"{row}\nCCO,b\nCCN,c\n", "a.csv").Select(item => item.Error is not null));

    [Fact]
    public void A_column_of_repeated_ids_of_something_else_is_a_property() =>
        Assert.Equal(["x", "y"], Records("target_id,smiles,name\nT1,C,x\nT1,N,y\n", "a.csv").Select(record => record.Id));

    [Fact]
    public void Columns_can_be_chosen_by_name_or_number()
    {
        const string Text = "id,smiles,parent,lot\na,CCO,CCN,L7\n";
        var chosen = Assert.Single(Records(Text, "a.csv", new ReadOptions { StructureColumn = "Parent", IdColumn = "4" }));
        Assert.Equal("L7 CCN id='a' smiles='CCO'", $"{chosen.Id} {chosen.Source} {Properties(chosen)}");
        Assert.Equal("CCN", Records(Text, "a.csv", new ReadOptions { StructureColumn = "3" })[0].Source);
        Assert.Contains("'parent'", Refusal(Text, "a.csv", new ReadOptions { StructureColumn = "child" }).Message);
        Assert.Equal("id_column", Refusal(Text, "a.csv", new ReadOptions { IdColumn = "batch" }).Field);
    }

    [Fact]
    public void A_table_with_no_structures_names_its_columns() =>
        Assert.Contains("'town'", Refusal("town,people\nUlm,120000\nHull,270000\n", "a.csv").Message);

    [Theory]
    [InlineData("-1.5e-3", "-0.0015")]
    [InlineData("\u22122", "-2")]
    [InlineData("TRUE", "true")]
    [InlineData("007", "'007'")]
    [InlineData("64-17-5", "'64-17-5'")]
    [InlineData("12345678901234567890", "'12345678901234567890'")]
    [InlineData("NaN", "'NaN'")]
    [InlineData("1e999", "'1e999'")]
    [InlineData(">10", "'>10'")]
    [InlineData("'12", "'12'")]
    [InlineData("'='", "''=''")]
    [InlineData("'<='", "''<=''")]
    [InlineData("'=A1", "'=A1'")]
    [InlineData("\"a \\\"b\\\" c\"", "'a \"b\" c'")]
    [InlineData("\"C:\\\"", "'C:\\'")]
    [InlineData("'tis", "''tis'")]
    [InlineData("2',3\"-diol", "'2',3\"-diol'")]
    [InlineData("\"Red\" dye", "'\"Red\" dye'")]
    [InlineData("\"a \"\"b\"\"\nc\"", "'a \"b\"\nc'")]
    public void A_cell_gets_its_type(string cell, string value) =>
        Assert.Equal([$"x={value}", "x='end'"], Records($"smiles\tx\nC\t{cell}\nN\tend\n", "a.tsv").Select(Properties));

    [Fact]
    public void A_number_that_reads_two_ways_stays_text_with_a_warning()
    {
        var entry = Assert.Single(Read("smiles,x\nC,\"1,234\"\n", "a.csv")).Entry!;
        Assert.Equal("x='1,234'", Properties(entry.Record));
        Assert.Contains("'x'", Assert.Single(entry.Warnings));
    }

    [Theory]
    [InlineData("id;smiles;x\n1.1;C;1,234\n")]
    [InlineData("id,smiles,x\n\"2,4\",C,1.234\n")]
    public void Ids_say_nothing_of_the_decimal_sign(string text) =>
        Assert.Equal("x=1.234", Properties(Assert.Single(Records(text, "a.csv"))));

    [Fact]
    public void Text_in_a_column_of_numbers_is_pointed_out_once() => Assert.Equal(
        [0, 1, 0, 0, 0],
        Read("smiles,x\nC,1\nC,(4.5)\nC,2\nC,n/a\nC,3\n", "a.csv").Select(item => item.Entry!.Warnings.Count));

    [Fact]
    public void A_bad_row_is_refused_at_its_line_and_the_rest_are_read()
    {
        var items = Read("smiles,note\nC,\"two\nlines\"\nC(,bad\n,none\nN(,a,b\nO,\"open\nS,\"fine\"\n", "a.csv");
        Assert.Equal([4L, 5, 6, 7], items.Where(item => item.Error is not null).Select(item => item.Line));
        Assert.Equal((8, "note='fine'"), (items[^1].Line, Properties(items[^1].Entry!.Record)));
    }

    [Theory]
    [InlineData("\"id\" \"smiles\" \"note\"\n\"1\" \"a\" \"CCO\" \"wet \\\"x\\\" y\"\n", "column1=1 note='wet \"x\" y'")]
    [InlineData("\"id\"\t\"drawing\"\t\"mass\"\n\"1\"\t\"a\"\t\"CCO\"\t46\n", "column1=1 mass=46")]
    [InlineData("id smiles mass\n1 a CCO 46\n", "column1=1 mass=46")]
    public void The_row_names_that_R_writes_do_not_shift_the_columns(string text, string properties)
    {
        var record = Assert.Single(Records(text, "a.txt"));
        Assert.Equal(("a", "CCO", properties), (record.Id, record.Source, Properties(record)));
    }

    [Fact]
    public void A_row_that_is_longer_than_the_header_keeps_its_further_cells_with_a_warning()
    {
        var items = Read("set_id\tLigand SMILES\tchains\tsequence\n1\tCCO\t1\tMKV\n2\tCO\t2\tMKV\tMAA\n", "a.tsv");
        Assert.Equal(["1", "2"], items.Select(item => item.Entry!.Record.Id));
        Assert.Equal("chains=2 sequence='MKV' column5='MAA'", Properties(items[1].Entry!.Record));
        Assert.Contains("5 cells", Assert.Single(items[1].Entry!.Warnings));
    }

    [Theory]
    [InlineData("1,2-diol,OCCO")]
    [InlineData("N,N,N-trimethylamine,CN(C)C")]
    public void A_name_whose_commas_shift_the_structure_is_refused(string row) =>
        Assert.Contains("needs quotes", Read($"name,smiles\na,CCO\nb,CCN\n{row}\n", "a.csv")[2].Error!.Message);

    [Theory]
    [InlineData("acyl\tC(=O)[F,Cl,Br,I]\nalkyl\t[CX4][F,Cl,Br,I]\n", "a.tsv")]
    [InlineData("acyl\tC(=O)[F,Cl,Br,I]\nalkyl\t[CX4][F,Cl,Br,I]\n", "a.txt")]
    [InlineData("acyl,C(=O)[F,Cl,Br,I]\nalkyl,[CX4][F,Cl,Br,I]\n", "a.csv")]
    [InlineData("name,smarts\nacyl,C(=O)[F,Cl,Br,I]\nalkyl,[CX4][F,Cl,Br,I]\n", "a.csv")]
    [InlineData("# groups\nacyl: C(=O)[F,Cl,Br,I]\n// more\nalkyl:[CX4][F,Cl,Br,I] # halide\n", "a.txt")]
    [InlineData("acyl:\tC(=O)[F,Cl,Br,I]\nalkyl:\t[CX4][F,Cl,Br,I]\n", "a.smarts")]
    [InlineData("// groups\nacyl\t\tC(=O)[F,Cl,Br,I]\nalkyl\t[CX4][F,Cl,Br,I]\n", "a.txt")]
    [InlineData("acyl\tC(=O)[F,Cl,Br,I]\n# aryl\tc[F,Cl]\nalkyl\t[CX4][F,Cl,Br,I]\n", "a.tsv")]
    [InlineData("acyl;C(=O)[F,Cl,Br,I]\nalkyl;[CX4][F,Cl,Br,I]\n", "a.csv")]
    [InlineData("\"acyl\"\t\"C(=O)[F,Cl,Br,I]\"\n\"alkyl\"\t\"[CX4][F,Cl,Br,I]\"\n", "a.tsv")]
    [InlineData("acyl   C(=O)[F,Cl,Br,I]\nalkyl  [CX4][F,Cl,Br,I]\n", "a.txt")]
    [InlineData("// groups\nC(=O)[F,Cl,Br,I] acyl\n[CX4][F,Cl,Br,I] alkyl\n", "a.txt")]
    public void Ordinary_spellings_of_a_list_of_alerts_give_the_same_patterns(string text, string name) => Assert.Equal(
        ["acyl Pattern C(=O)[F,Cl,Br,I]", "alkyl Pattern [CX4][F,Cl,Br,I]"],
        Records(text, name).Select(record => $"{record.Id} {record.Kind} {record.Source}"));

    [Theory]
    [InlineData("smiles\tid\tMW\nC[C@H](O)[C@H](C)N |&1:1,3|\tZ100\t89.1\nCCO\ts_22\t46.1\n", "a.cxsmiles")]
    [InlineData("smiles\tidnumber\tMW\nC[C@H](O)[C@H](C)N |&1:1,3|\tZ100\t89.1\n", "")]
    [InlineData("smiles id MW\nC[C@H](O)[C@H](C)N |&1:1,3| Z100 89.1\n", "a.cxsmiles")]
    [InlineData("smiles,id,MW\nC[C@H](O)[C@H](C)N |&1:1,3|,Z100,89.1\n", "a.csv")]
    public void A_vendors_catalogue_keeps_its_cxsmiles_suffix(string text, string name)
    {
        var record = Records(text, name)[0];
        Assert.Equal(("Z100", "C[C@H](O)[C@H](C)N |&1:1,3|", "MW=89.1"), (record.Id, record.Source, Properties(record)));
    }

    [Theory]
    [InlineData("molfile", "a.csv", 2)]
    [InlineData("drawing", "a.csv", 900)]
    [InlineData("molblock", "", 900)]
    public void A_column_of_molfiles_gives_molecules(string column, string name, int count)
    {
        string untitled = Samples.Molfile["ethanol".Length..];
        string rows = string.Concat(Enumerable.Range(0, count).Select(row => $"m{row},\"{untitled}\",46\n"));
        var records = Records($"lot_id,{column},mass\n{rows}", name);
        Assert.Equal(Enumerable.Range(0, count).Select(row => $"m{row}"), records.Select(record => record.Id));
        Assert.All(records, record => Assert.Equal((untitled, "mass=46"), (record.Source, Properties(record))));
    }

    [Theory]
    [InlineData("scaffold_smiles,compound_smiles\nc1ccccc1,CCOc1ccccc1\n", "compound_smiles")]
    [InlineData("smiles,murcko_smiles\nCCOc1ccccc1,c1ccccc1\n", "smiles")]
    [InlineData("left_smiles,right_smiles\n*c1ccccc1,CCOc1ccccc1\n", "right_smiles")]
    [InlineData("CanonicalSMILES,IsomericSMILES\nCC(N)O,C[C@H](N)O\n", "IsomericSMILES")]
    [InlineData("smiles,stereo_smiles\nCC(N)O,C[C@H](N)O\n", "stereo_smiles")]
    [InlineData("smiles,stereo_smiles\nCC(N)O,C[C@H](N)O\nCCO,\n", "smiles")]
    [InlineData("smiles_a,smiles_b\nCC,CCO\nCN,CCN\nCS,CS\nCF,CCF\n", "smiles_b")]
    [InlineData("smiles_a,smiles_b\nCC,CCO\nCCN,CN\nCS,CS\nCF,CCF\n", "smiles_a")]
    public void Of_two_structure_columns_the_whole_isomeric_one_is_taken_and_named(string text, string column)
    {
        var entry = Read(text, "a.csv")[0].Entry!;
        var chosen = Read(text, "a.csv", new ReadOptions { StructureColumn = column })[0].Entry!;
        Assert.Equal(chosen.Record.Source, entry.Record.Source);
        Assert.Contains($"taken from column '{column}'", Assert.Single(entry.Warnings));
        Assert.Empty(chosen.Warnings);
    }

    [Theory]
    [InlineData("smiles,id\nC,a\n#NAME?,b\n", "a.csv")]
    [InlineData("C a\n#N/A b\n", "a.smi")]
    public void A_structure_that_a_spreadsheet_lost_is_refused_and_not_taken_for_a_comment(string text, string name) =>
        Assert.Equal([false, true], Read(text, name).Select(item => item.Error is not null));

    [Theory]
    [InlineData("[Cl,Br]C a\nC1=CC=CC=C1 b\n")]
    [InlineData("a\t[Cl,Br]C\nb\tC1=CC=CC=C1\n")]
    public void Smiles_that_is_read_as_smarts_by_a_guess_is_pointed_out(string text) =>
        Assert.Contains(Read(text, "a.txt")[1].Entry!.Warnings, warning => warning.Contains("read as SMARTS"));

    [Fact]
    public void Quoted_cells_with_open_brackets_are_not_joined() =>
        Assert.Equal("x='[0,1)' y='(0,1]'", Properties(Records("x,smiles,y\n\"[0,1)\",CCO,\"(0,1]\"\n", "a.csv")[0]));

    [Fact]
    public void A_table_of_InChI_is_named_as_such() =>
        Assert.Contains("InChI, which is not read", Refusal("id,x\na,InChI=1S/CH4/h1H4\n", "a.csv").Message);

    [Fact]
    public void Repeated_and_missing_names_become_distinct() =>
        Assert.Equal("column1=0 x=1 x_4=2", Properties(Records(",smiles,x,x\n0,C,1,2\n", "a.csv")[0]));

    [Theory]
    [InlineData("name,SMARTS\nhalide,\"[Cl,Br]C\"\n", null)]
    [InlineData("smarts\n[Cl,Br]C\n", null)]
    [InlineData("name\trule\nhalide\t[Cl,Br]C\n", null)]
    [InlineData("smiles\nCCl\n", RecordKind.Pattern)]
    public void A_column_of_patterns_gives_patterns(string text, RecordKind? kind)
    {
        var entry = Assert.Single(Read(text, "a.csv", new ReadOptions { Kind = kind })).Entry!;
        Assert.Equal(
            (RecordKind.Pattern, Notation.Smarts, 2), (entry.Record.Kind, entry.Record.Notation, entry.Pattern!.Vertices.Length));
    }
}
