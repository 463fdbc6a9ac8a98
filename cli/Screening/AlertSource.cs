using System.CommandLine;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using Grpc.Core;

namespace GraphSieve.Cli;

/// <summary>Loads the patterns of <c>--against</c>, from a file or from a server's collection.</summary>
internal static class AlertSource
{
    public static bool IsPath(string name) => name == NamedFiles.StandardInput || Path.Exists(name)
        || name.AsSpan().ContainsAny('/', '\\') || FormatNames.OfFile(name) != V1.Format.Unspecified;

    /// <summary>One pattern that cannot be read refuses them all, since the records that have it would be called clean.</summary>
    public static List<GraphRecord> Read(string path, ReadOptions options, Terminal terminal)
    {
        var file = new FileRecords(path, options, terminal) { RefusalOutcome = "and every pattern is needed" };
        List<GraphRecord> patterns = [.. file.Read()];
        if (file.Refused > 0)
            throw new GraphSieveException(Fault.MalformedInput, $"nothing was screened: mend or remove those of {file.Name}");
        foreach (var claimant in file.Claimants)
        {
            int index = patterns.FindIndex(pattern => pattern.Id == claimant.Id);
            patterns[index] = patterns[index] with { Id = file.Displace(claimant.Id) };
            patterns.Add(claimant);
        }

        return patterns.Count > 0 ? patterns : throw file.Empty();
    }

    /// <summary>A list of alerts is small, and a library is not. So the list comes here, and the library goes nowhere.</summary>
    public static async Task<List<GraphRecord>> DownloadAsync(string name, ParseResult parse, CancellationToken token)
    {
        using var connection = Connection.Open(parse);
        var client = new DataClient(connection, token);
        var about = await client.Ingestion.GetCollectionAsync(new V1.GetCollectionRequest { Collection = name }, client.Options);
        using var lines = new MemoryStream();
        using var call = client.Ingestion.Export(new V1.ExportRequest { Collection = name }, cancellationToken: token);
        await foreach (var part in call.ResponseStream.ReadAllAsync(token))
            part.Chunk.WriteTo(lines);
        Usage.Require(lines.Length > 0, $"the collection '{name}' holds no pattern");
        lines.Position = 0;
        var options = new ReadOptions { Format = V1.Format.JsonLines, Kind = (RecordKind)about.Collection.Kind };
        return [.. RecordReader.Read(lines, options).Select(item => (item.Entry ?? throw item.Error!).Record)];
    }
}
