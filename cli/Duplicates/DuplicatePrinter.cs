using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.V1;

namespace GraphSieve.Cli;

/// <summary>Prints groups of duplicates. CSV and JSON lines are printed as they come, and a table once all are there.</summary>
/// <param name="showsSource">Whether each member says which collection or file it is from.</param>
internal sealed class DuplicatePrinter(Terminal terminal, OutputForm form, bool showsSource)
{
    private const int MinSmilesWidth = 20;

    // SMILES is full of '+', which the default encoder would escape.
    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly CsvRowWriter csv = new(terminal.Out);

    /// <summary>The members that are not printed yet: all of them for a table, and the last group for JSON lines.</summary>
    private readonly List<Duplicate> held = [];

    private string[] Headings => showsSource ? ["group", "source", "id", "smiles"] : ["group", "id", "smiles"];

    public async Task PrintAsync(IAsyncEnumerable<ListDuplicatesResponse> responses)
    {
        ListDuplicatesResponse? last = null;
        await foreach (var response in responses)
        {
            terminal.EndProgress();
            if (last is null && form == OutputForm.Csv)
                csv.WriteRow(Headings);
            foreach (var member in response.Members)
                Take(member);
            last = response;
        }

        var summary = last?.Summary ?? throw new GraphSieveException(Fault.Unavailable, "the server ended the list early");
        if (form == OutputForm.Jsonl)
            WriteHeldGroup();
        else if (held.Count > 0)
            WriteTable();
        await terminal.Out.FlushAsync();
        foreach (string note in summary.Notes)
            terminal.Say($"note: {note}");
        string found = summary.Groups == 0
            ? "no duplicates"
            : $"{DataCommands.Count(summary.Groups, "group")} of {summary.Members:N0} records,";
        terminal.Say($"{found} among {DataCommands.Count(summary.Records, "record")}");
    }

    private string[] Cells(Duplicate member) => showsSource
        ? [$"{member.Group}", member.Collection, member.Id, member.Smiles]
        : [$"{member.Group}", member.Id, member.Smiles];

    private void Take(Duplicate member)
    {
        if (form == OutputForm.Jsonl && held is [var first, ..] && first.Group != member.Group)
            WriteHeldGroup();
        if (form == OutputForm.Csv)
            csv.WriteRow(Cells(member));
        else
            held.Add(member);
    }

    private void WriteTable()
    {
        var shown = held[0].Smiles.Length > 0 ? Headings : Headings[..^1];
        terminal.WriteTable(
            [.. shown.Select(heading => new TableColumn(heading, heading == "smiles" ? MinSmilesWidth : int.MaxValue))],
            held.Select(Cells));
    }

    private void WriteHeldGroup()
    {
        if (held.Count == 0)
            return;
        JsonNode[] members = [.. held.Select(member => new JsonObject(Headings.Zip(Cells(member)).Skip(1)
            .Where(cell => cell.Second.Length > 0).Select(cell => KeyValuePair.Create(cell.First, (JsonNode?)cell.Second))))];
        var line = new JsonObject { ["group"] = held[0].Group, ["count"] = held.Count, ["members"] = new JsonArray(members) };
        terminal.Out.WriteLine(line.ToJsonString(Json));
        held.Clear();
    }
}
