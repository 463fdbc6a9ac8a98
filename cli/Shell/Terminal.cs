using System.Diagnostics;
using System.Text;

namespace GraphSieve.Cli;

/// <summary>Where a command writes: results to the output, progress and messages to the error stream.</summary>
/// <param name="interactive">Whether a person watches the error stream, so that progress can rewrite one line.</param>
internal sealed class Terminal(Stream output, TextWriter error, bool interactive = false)
{
    private const int DefaultWidth = 80, MinWidth = 40, ProgressWidth = DefaultWidth - 1;

    private readonly Lock gate = new();
    private long lastProgress = Stopwatch.GetTimestamp();
    private bool showsProgress;

    /// <summary>The output as buffered UTF-8 text. It is flushed when the command ends.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };

    /// <summary>The output as bytes. Flush <see cref="Out"/> before using it.</summary>
    public Stream Output => output;

    /// <summary>Opens standard input.</summary>
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Finds the number of characters that fit on a line of the output.</summary>
    public Func<int> MeasureWidth { get; init; } = () => DefaultWidth;

    public TextWriter Error => error;

    public static Terminal OfProcess() =>
        new(Console.OpenStandardOutput(), Console.Error, !Console.IsErrorRedirected) { MeasureWidth = WidthOfProcess };

    /// <summary>Text from a file or a server, made unable to steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character)) : text;

    /// <summary>Writes one line of message.</summary>
    public void Say(string message)
    {
        lock (gate)
        {
            EndProgress();
            error.WriteLine(Printable(message));
        }
    }

    /// <summary>
    /// Shows how long work is going. It can be called often: quick work shows nothing, and a log gets few lines.
    /// </summary>
    public void Progress(Func<string> describe)
    {
        lock (gate)
        {
            if (Stopwatch.GetElapsedTime(lastProgress).TotalSeconds < (!interactive ? 5 : showsProgress ? 0.1 : 0.5))
                return;
            string text = Printable(describe());
            error.Write(
                interactive ? $"\r{text[..Math.Min(text.Length, ProgressWidth)],-ProgressWidth}" : $"{text}{error.NewLine}");
            (lastProgress, showsProgress) = (Stopwatch.GetTimestamp(), interactive);
        }
    }

    /// <summary>Wipes the progress line, before results are shown.</summary>
    public void EndProgress()
    {
        lock (gate)
        {
            if (showsProgress)
                error.Write($"\r{"",ProgressWidth}\r");
            showsProgress = false;
        }
    }

    /// <summary>Writes rows to the output in aligned columns, with no cell cut.</summary>
    public void WriteTable(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows) =>
        WriteTable([.. headings.Select(heading => new TableColumn(heading))], [.. rows]);

    /// <param name="rows">Is read twice.</param>
    public void WriteTable(IReadOnlyList<TableColumn> columns, IEnumerable<IReadOnlyList<string>> rows)
    {
        EndProgress();
        new TextTable(Out, MeasureWidth() is >= MinWidth and int width ? width : DefaultWidth).Write(columns, rows);
        Out.Flush();
    }

    private static int WidthOfProcess() =>
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) ? columns
        : Console.IsOutputRedirected ? DefaultWidth : Console.WindowWidth;
}
