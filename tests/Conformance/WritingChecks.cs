using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Conformance;

/// <summary>Takes SMILES through a molfile and through canonical SMILES, with its stereo.</summary>
/// <param name="readings">The folder that gets what was written, for rdkit_written.py to read back.</param>
internal sealed class WritingChecks(ReferenceData data, string readings)
{
    public static readonly string[] Files = ["binding-50k.smi.gz", "natural-products-50k.smi.gz"];

    public Tally KeepsStereo(string file)
    {
        var tally = new Tally(required: 0.999) { Remark = "have one canonical SMILES as given, as written and from a molfile" };
        Directory.CreateDirectory(readings);
        using var written = File.CreateText(Path.Combine(readings, $"{file}.written.sdf"));
        foreach (var (text, graph, _) in data.Molecules(file).Where(reading => reading.Graph is not null))
        {
            List<string> losses = [];
            var record = new GraphRecord("", graph!) { Source = text, Notation = Notation.Smiles };
            string canonical = Smiles.Canonical(record, losses), molfile = Molfile.Write(record, losses);
            string again = Smiles.Canonical(Smiles.Read(canonical).Graph, canonical, Notation.Smiles);
            string drawn = Smiles.Canonical(Molfile.Read(molfile.Split('\n')).Graph, molfile, Notation.Molfile);
            written.Write($"{molfile}> <given>\n{text}\n\n> <canonical>\n{canonical}\n\n$$$$\n");
            tally.Add(
                losses.Count > 0 ? $"are reported to lose {losses[0]}"
                : again != canonical ? "change when their canonical SMILES is read"
                : drawn != canonical ? "change in a molfile"
                : null,
                text);
        }

        return tally;
    }

    public Tally RingSpellings()
    {
        var tally = new Tally(required: 0.999) { Remark = "have one canonical SMILES in both spellings, which reads back" };
        var kekule = data.Molecules("rings-kekule.smi.gz").Where(reading => reading.Graph is not null);
        HashSet<string> aromatic =
            [.. data.Molecules("rings-aromatic.smi.gz").Where(reading => reading.Graph is not null).Select(Canonical)];
        foreach (var reading in kekule)
        {
            string canonical = Canonical(reading);
            var again = Reading.Of(canonical, () => Smiles.Read(canonical));
            tally.Add(
                again.Graph is null || Canonical(again) != canonical ? "change when read"
                : aromatic.Contains(canonical) ? null
                : "differ in small letters",
                reading.Text);
        }

        return tally;

        static string Canonical(Reading reading) => Smiles.Canonical(reading.Graph!, reading.Text, Notation.Smiles);
    }
}
