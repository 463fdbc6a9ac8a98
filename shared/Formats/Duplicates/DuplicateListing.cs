using System.Runtime.CompilerServices;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Makes the messages of one list of duplicates, from files, collections or shards alike. It goes through the keys range by
/// range, and fetches and compares only the records whose key repeats, so its memory does not grow with the collections.
/// </summary>
/// <param name="sources">In the order of the request's collections.</param>
public sealed class DuplicateListing(V1.ListDuplicatesRequest request, IReadOnlyList<IKeyedRecords> sources)
{
    private const int MaxCollections = 100, KeysPerFetch = 4096, MessageBytes = 64 << 10;

    private readonly V1.DuplicateSummary summary = new();

    public static IdentityLevel LevelOf(V1.ListDuplicatesRequest request) => new(request.Parent, request.Tautomers);

    /// <summary>Checks a request, and gives the options that select the records of each of its collections.</summary>
    public static List<V1.SearchOptions> SelectionsOf(V1.ListDuplicatesRequest request)
    {
        var names = request.Collections;
        Limits.Check(names.Count, MaxCollections, "collections", "collections");
        Require(names.Count > 0 && !names.Contains(""), "name a collection", "collections");
        foreach (var (name, count) in names.CountBy(name => name))
            Require(count == 1, $"'{name}' is named more than once", "collections");
        Require(names.Count > 1 || !request.SharedOnly, "only two or more collections or files can share records", "shared_only");
        foreach (var (name, revision) in request.MinRevisions)
            Require(names.Contains(name) && revision >= 0, $"no revision {revision} of '{name}' is compared", "min_revisions");
        return [.. names.Select(name => new V1.SearchOptions
        {
            Collection = name,
            Filter = request.Filter,
            MinRevision = request.MinRevisions.GetValueOrDefault(name),
        })];
    }

    public async IAsyncEnumerable<V1.ListDuplicatesResponse> RunAsync([EnumeratorCancellation] CancellationToken token)
    {
        var (response, bytes) = (new V1.ListDuplicatesResponse(), 0);
        await foreach (ulong[] keys in RepeatedKeysAsync(token))
        {
            var fetched = await Task.WhenAll(sources.Select(source => source.ReadRecordsAsync(keys, token)));
            foreach (var member in MembersOf(fetched, new Deadline(null, token)))
            {
                response.Members.Add(member);
                if ((bytes += member.CalculateSize()) < MessageBytes)
                    continue;
                yield return response;
                (response, bytes) = (new V1.ListDuplicatesResponse(), 0);
            }
        }

        response.Summary = summary;
        yield return response;
    }

    private static void Require(bool holds, string message, string field)
    {
        if (!holds)
            throw new GraphSieveException(Fault.InvalidArgument, message, field);
    }

    private static string SmilesOf(GraphRecord record) => record.Notation switch
    {
        Notation.Smiles => record.Source,
        Notation.Molfile => Smiles.Canonical(record),
        _ => "",
    };

    /// <summary>The keys that can make a group, rising, in batches.</summary>
    private async IAsyncEnumerable<ulong[]> RepeatedKeysAsync([EnumeratorCancellation] CancellationToken token)
    {
        for (ulong first = 0, last = 0; last < ulong.MaxValue; first = last + 1)
        {
            var ranges = await Task.WhenAll(sources.Select(source => source.ReadKeysAsync(first, token)));
            if (first == 0)
                Survey(ranges);
            last = ranges.Min(range => range.Last);
            var keysByName = sources.Zip(ranges).GroupBy(pair => pair.First.Name, pair => pair.Second.Keys)
                .Select(shards => shards.SelectMany(keys => keys).Where(key => key <= last));
            ulong[] all = [.. keysByName.SelectMany(keys => request.SharedOnly ? keys.Distinct() : keys)];
            Array.Sort(all);
            foreach (ulong[] batch in all.Where((key, at) => at > 0 && key == all[at - 1]).Distinct().Chunk(KeysPerFetch))
                yield return batch;
        }
    }

    private void Survey(KeyRange[] ranges)
    {
        summary.Records = ranges.Sum(range => range.Records);
        var collections = sources.Zip(ranges).ToLookup(pair => pair.First.Name, pair => pair.Second);
        if (NameOfOne(areMolecules: true) is { } molecules && NameOfOne(areMolecules: false) is { } graphs)
        {
            throw new GraphSieveException(
                Fault.KindMismatch, $"'{molecules}' holds molecules and '{graphs}' plain graphs, which cannot be compared",
                "collections");
        }

        summary.Notes.AddRange(
            from shards in collections
            from name in shards.First().UnknownProperties
            where shards.All(range => range.UnknownProperties.Contains(name))
            select $"no record of '{shards.Key}' has a property named '{name}'");

        string? NameOfOne(bool areMolecules) =>
            collections.FirstOrDefault(shards => shards.Any(range => range.AreMolecules == areMolecules))?.Key;
    }

    /// <param name="fetched">The records of each source.</param>
    private IEnumerable<V1.Duplicate> MembersOf(List<KeyedRecord>[] fetched, Deadline deadline)
    {
        var buckets =
            from source in sources.Zip(fetched)
            let place = request.Collections.IndexOf(source.First.Name)
            from keyed in source.Second
            orderby keyed.Key, place, keyed.Sequence
            group (source.First.Name, keyed.Record) by keyed.Key into bucket
            select bucket.ToList();
        foreach (var bucket in buckets)
        {
            var records = bucket.ConvertAll(member => member.Record);
            foreach (int[] group in EqualGroups.Of(records, LevelOf(request), request.Stereo, deadline))
            {
                if (request.SharedOnly && bucket[group[0]].Name == bucket[group[^1]].Name)
                    continue;
                (summary.Groups, summary.Members) = (summary.Groups + 1, summary.Members + group.Length);
                foreach (var (name, record) in group.Select(index => bucket[index]))
                {
                    string smiles = request.IncludeSmiles ? SmilesOf(record) : "";
                    yield return new V1.Duplicate { Group = summary.Groups, Collection = name, Id = record.Id, Smiles = smiles };
                }
            }
        }
    }
}
