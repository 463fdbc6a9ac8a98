using GraphSieve.Formats;
using GraphSieve.V1;

namespace GraphSieve.Cli;

/// <summary>Tells the warnings of a file that this process reads: the first few of each kind, and then their totals.</summary>
internal sealed class FileNotices(string path, Terminal terminal)
{
    private readonly WarningTally tally = new();

    /// <summary>A place such as <c>a.smi:7</c>, or <c>all.zip/a.smi:7</c> inside an archive or a folder.</summary>
    public static string Place(string path, string member, long line, long position)
    {
        string file = member.Length == 0 ? NamedFiles.NameOf(path) : $"{NamedFiles.NameOf(path).TrimEnd('/', '\\')}/{member}";
        return line > 0 ? $"{file}:{line}" : position > 0 ? $"{file}: record {position}" : file;
    }

    public static string Describe(WarningTotal total) => $"{total.Count:N0} in all like this one: {total.Example}";

    public string PlaceOf(ReadItem item) => Place(path, item.Member, item.Line, item.Position);

    public void Warn(ReadItem item, IReadOnlyList<string> warnings)
    {
        foreach (string warning in warnings)
        {
            if (tally.Add(warning))
                terminal.Say($"{PlaceOf(item)}: warning: {warning}");
        }
    }

    public void SayTotals()
    {
        foreach (var total in tally.Totals)
            terminal.Say($"{NamedFiles.NameOf(path)}: warning: {Describe(total)}");
    }
}
