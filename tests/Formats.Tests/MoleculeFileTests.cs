using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class MoleculeFileTests
{
    [Theory]
    [InlineData("CCO", "CCO||")]
    [InlineData("  CCO \t ethyl alcohol ", "CCO|ethyl alcohol|")]
    [InlineData("CCO\tethanol\t46.07", "CCO|ethanol|column3=46.07")]
    [InlineData("C[CH2] |^1:1| ethyl", "C[CH2] |^1:1||ethyl|")]
    [InlineData("# a comment\nSMILES Name\nCCO ethyl alcohol", "CCO|ethyl alcohol|")]
    [InlineData("\"CCO\"", "CCO||")]
    [InlineData("smiles\nCCO ethanol", "CCO|ethanol|")]
    [InlineData("id smiles mass\ne1 CCO 46.07", "CCO|e1|mass=46.07")]
    [InlineData("SMILES\tName\tmass\nCCO\tethyl alcohol\t46.07", "CCO|ethyl alcohol|mass=46.07")]
    public void A_line_has_a_structure_and_may_have_a_name(string text, string expected)
    {
        var record = Assert.Single(Records(text, "a.smi"));
        Assert.Equal(expected, $"{record.Source}|{record.Id}|{Properties(record)}");
    }

    [Theory]
    [InlineData("CCO\tethanol\t46\nC\t\t16\n", "|column3=16")]
    [InlineData("CCCCCCCCCC\tdecane\nC\t\tmethane\n", "methane|")]
    [InlineData("CCCCCCCCCC\tdecane\t142\nC\t\tmethane\t16\n", "methane|column3=16")]
    public void A_missing_name_is_told_from_tabs_that_line_names_up(string text, string expected)
    {
        var record = Records(text, "a.smi")[1];
        Assert.Equal(expected, $"{record.Id}|{Properties(record)}");
    }

    [Theory]
    [InlineData("C1CC")]
    [InlineData("c1cccc1")]
    [InlineData("[C,N]O")]
    [InlineData("not_a_smiles")]
    public void A_stored_line_that_is_not_smiles_is_refused(string bad)
    {
        Assert.Equal([1L], Read($"{bad}\tx\nCCO\ty\n", "a.smi").Where(item => item.Error is not null).Select(item => item.Line));
        Assert.Throws<GraphSieveException>(() => RecordReader.ReadOne(bad, new ReadOptions()));
    }

    [Fact]
    public void A_collection_of_patterns_reads_smiles_as_smarts() =>
        Assert.Equal(Notation.Smarts, Records("CCO\n", "a.smi", new ReadOptions { Kind = RecordKind.Pattern })[0].Notation);

    [Fact]
    public void An_sd_file_gives_titles_and_typed_fields()
    {
        var records = Records(Samples.Sdf);
        Assert.Equal(["ethanol", "methoxide"], records.Select(record => record.Id));
        Assert.Equal("mass=46.07 note='café\n>100 litres'", Properties(records[0]));
        Assert.Equal((Samples.Molfile, Notation.Molfile), (records[0].Source, records[0].Notation));
        Assert.Equal(-1, records[1].Graph.Atoms![1].Charge);
        Assert.Equal("46.07", Records(Samples.Sdf, "", new ReadOptions { IdColumn = "Mass" })[0].Id);
    }

    [Fact]
    public void A_blank_line_too_many_or_too_few_anywhere_changes_nothing()
    {
        string[] lines = Samples.Sdf.Split('\n');
        var clean = Describe(Read(Samples.Sdf, "a.sdf"));
        for (int at = 0; at < lines.Length; at++)
        {
            Assert.Equal(clean, Describe(Read(string.Join('\n', [.. lines[..at], "", .. lines[at..]]), "a.sdf")));
            if (lines[at].Length == 0)
                Assert.Equal(clean, Describe(Read(string.Join('\n', [.. lines[..at], .. lines[(at + 1)..]]), "a.sdf")));
        }
    }

    [Theory]
    [InlineData(">10 <LOQ> nM")]
    [InlineData(">10 <LOQ>")]
    [InlineData("> 10 <LOQ>")]
    [InlineData("weak\n> 10 <LOQ> nM")]
    public void A_value_that_looks_like_a_header_stays_a_value(string value) => Assert.Equal(
        $"IC50='{value}' n=2", Properties(Records($"{Samples.Molfile}> <IC50>\n{value}\n\n> <n>\n2\n\n$$$$\n")[0]));

    [Theory]
    [InlineData("5,2", "two things")]
    [InlineData(">10", "mostly numbers")]
    public void A_field_that_a_filter_on_numbers_would_miss_is_pointed_out(string value, string warning)
    {
        string[] values = ["1", "2", value];
        var items = Read(string.Concat(values.Select(each => $"{each}{Samples.Molfile}> <Ki>\n{each}\n\n$$$$\n")));
        Assert.Contains(warning, Assert.Single(items[2].Entry!.Warnings));
    }

    [Theory]
    [InlineData("?..", null, "refused Molecule Molecule")]
    [InlineData("?..", RecordKind.Molecule, "refused Molecule Molecule")]
    [InlineData("??.", RecordKind.Molecule, "refused refused Molecule")]
    [InlineData(".??", null, "Pattern Pattern Pattern")]
    public void Most_records_of_an_sd_file_decide_its_kind(string records, RecordKind? kind, string expected)
    {
        string query = Samples.Molfile.Replace("  2  3  1", "  2  3  8");
        var items = Read(string.Concat(records.Select(sign => (sign == '?' ? query : Samples.Molfile) + "$$$$\n")));
        var admitted = new Admission(kind, (_, _) => new(Fault.KindMismatch, "other")).AdmitFile(items).ToList();
        Assert.Equal(expected, string.Join(' ', admitted.Select(item => item.Entry?.Record.Kind.ToString() ?? "refused")));
        Assert.All(admitted.Where(item => item.Error is not null), item => Assert.Contains("query feature", item.Error!.Message));
    }

    [Fact]
    public void A_trimmed_molfile_with_no_title_has_no_id() =>
        Assert.Equal("", RecordReader.ReadOne(Samples.Molfile["ethanol".Length..].Trim(), new ReadOptions()).Record.Id);

    [Fact]
    public void The_last_record_needs_no_end_mark() =>
        Assert.Equal(Describe(Read(Samples.Sdf)), Describe(Read(Samples.Sdf[..^5])));

    [Fact]
    public void A_missing_end_mark_between_records_is_reported() =>
        Assert.Contains("$$$$", Assert.Single(Read(Samples.Molfile + Samples.Molfile)).Error!.Message);

    [Fact]
    public void A_bad_molfile_is_refused_at_the_line_of_the_file()
    {
        string good = Samples.Molfile + "$$$$\n";
        var items = Read(good + "\n" + good.Replace("  2  3  1", "  2  9  1") + good, "a.sdf");
        Assert.Equal([false, true, false], items.Select(item => item.Error is not null));
        Assert.Equal(21, items[1].Line);
    }

    [Fact]
    public void A_molfile_with_a_query_bond_is_a_pattern()
    {
        var entry = RecordReader.ReadOne(Samples.Molfile.Replace("  2  3  1", "  2  3  8"), new ReadOptions());
        Assert.Equal((RecordKind.Pattern, true), (entry.Record.Kind, entry.ToQuery().IsPattern));
    }
}
