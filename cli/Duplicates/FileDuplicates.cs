using System.Runtime.CompilerServices;
using GraphSieve.Formats;
using GraphSieve.Search;
using GraphSieve.Subgraph;

namespace GraphSieve.Cli;

/// <summary>Lists the duplicates in files, each of which is held in memory as a collection.</summary>
internal static class FileDuplicates
{
    /// <param name="files">One for each of the request's collections.</param>
    public static async IAsyncEnumerable<V1.ListDuplicatesResponse> ListAsync(
        V1.ListDuplicatesRequest request, FileRecords[] files, [EnumeratorCancellation] CancellationToken token)
    {
        List<IKeyedRecords> sources = [];
        foreach (var (file, selection) in files.Zip(DuplicateListing.SelectionsOf(request)))
        {
            // The snapshot and its keys outlive the collection.
            using var collection = new StandaloneCollection(SubgraphFamily.Instance, selection.Collection);
            Load(collection, file);
            sources.Add(await KeyedSnapshot.OpenAsync(
                collection.Pipeline, selection, DuplicateListing.LevelOf(request), request.Stereo, token));
        }

        await foreach (var response in new DuplicateListing(request, sources).RunAsync(token))
            yield return response;
    }

    private static void Load(StandaloneCollection collection, FileRecords file)
    {
        collection.Put(file.Read());
        var displaced = file.Claimants.Select(claimant => collection.Snapshot.Find(claimant.Id)!);
        collection.Put([.. displaced.Select(record => record with { Id = file.Displace(record.Id) }), .. file.Claimants]);
        if (collection.Snapshot.RecordCount == 0)
            throw file.Empty();
    }
}
