using System.Diagnostics;

namespace GraphSieve.Cli.Tests;

/// <summary>Damage and backups as an operator meets them.</summary>
public sealed class CheckTests : IAsyncLifetime
{
    private readonly TestServer server = new();

    private string Data => Path.Combine(server.Folder, "data");

    private string Backup => Path.Combine(server.Folder, "back up?");

    public async Task InitializeAsync()
    {
        await server.InitializeAsync();
        await server.RunAsync("import", "drugs", server.Write("drugs.smi", "CCO ethanol\nOCCCCCCN aminohexanol\n"));
    }

    public Task DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_flipped_bit_is_named_by_a_check_a_backup_and_a_search_until_the_record_is_imported_again()
    {
        string[] search = ["search", "subgraph", "CO", "--collection", "drugs", "--count"];
        await server.RestartAsync(() =>
        {
            string file = Path.Combine(Data, "store.db");
            byte[] bytes = File.ReadAllBytes(file);
            bytes[bytes.AsSpan().IndexOf("OCCCCCCN"u8)] ^= 1;
            File.WriteAllBytes(file, bytes);
            Directory.Delete(Path.Combine(Data, "cache"), recursive: true);
        });

        Outcome[] outcomes =
        [
            await Outcome.OfAsync("check", "--data", Data),
            await Outcome.OfAsync("backup", Backup, "--data", Data),
            await server.RunAsync(search),
        ];
        using var http = new HttpClient { BaseAddress = server.HttpAddress };
        using var download = await http.PostAsync(
            "/v1/DownloadSubgraph", new StringContent("""{"query": {"text": "CO"}, "options": {"collection": "drugs"}}"""));
        await server.RunAsync("import", "drugs", Path.Combine(server.Folder, "drugs.smi"));

        Assert.False(download.IsSuccessStatusCode);
        Assert.Contains("DAMAGED_RECORD", await download.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        Assert.Equal([1, 1, 3], outcomes.Select(outcome => outcome.Code));
        Assert.All(
            outcomes, outcome => Assert.Contains("'aminohexanol'", outcome.Output + outcome.Error, StringComparison.Ordinal));
        Assert.Equal(0, (await server.RunAsync(search)).Code);
        Assert.Equal(
            new Outcome(0, "Checked 1 collection with 2 records, and found no damage.\n", ""),
            await Outcome.OfAsync("check", "--data", Data));
    }

    [Fact]
    public async Task A_read_only_backup_is_restored()
    {
        if (!OperatingSystem.IsLinux())
            return;
        await Outcome.OfAsync("backup", Backup, "--data", Data);
        File.SetUnixFileMode(Path.Combine(Backup, "store.db"), UnixFileMode.UserRead);
        File.SetUnixFileMode(Backup, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        // Root may write anywhere, unless it gives that right up.
        string[] command =
        [
            .. Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override"] : Array.Empty<string>(),
            "dotnet", typeof(CommandLine).Assembly.Location, "restore", Backup, "--data", Path.Combine(server.Folder, "restored"),
        ];
        using var restore = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        string output = await restore.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
        File.SetUnixFileMode(Backup, File.GetUnixFileMode(Backup) | UnixFileMode.UserWrite);

        Assert.Equal("Restored 1 collection with 2 records.\n", output);
        Assert.Single(Directory.GetFiles(Backup));
    }
}
