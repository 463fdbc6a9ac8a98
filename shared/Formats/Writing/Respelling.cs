using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>Writes the molecules of one file in the notation that they were not read in, and reports what that drops.</summary>
/// <param name="drops">Is told what the format does not keep.</param>
internal sealed class Respelling(Action<string> drops)
{
    /// <summary>A file of many allenes should not get a warning for each.</summary>
    private const int MaxNamedRecords = 100;

    private readonly List<string> losses = [];
    private int namedRecords;

    public string ToSmiles(GraphRecord record)
    {
        drops("a molfile's coordinates, bond lengths and atom numbers");
        return Reported(record, Smiles.Canonical);
    }

    public string ToMolfile(GraphRecord record)
    {
        drops("the spelling of SMILES");
        return Reported(record, Molfile.Write);
    }

    private string Reported(GraphRecord record, Func<GraphRecord, ICollection<string>, string> write)
    {
        losses.Clear();
        string text = write(record, losses);
        string where = losses.Count > 0 && ++namedRecords <= MaxNamedRecords ? $"record '{record.Id}'" : "further records";
        losses.ForEach(loss => drops($"{loss}, in {where}"));
        return text;
    }
}
