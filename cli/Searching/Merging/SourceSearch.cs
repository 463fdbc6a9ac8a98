using Google.Protobuf;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;

namespace GraphSieve.Cli;

/// <summary>
/// Puts queries to each part of each source in turn, and merges the answers. The chunks of one file and the collections of one
/// command are parts alike. A query's answer is given as soon as the last part has had its say.
/// </summary>
internal sealed class SourceSearch(IReadOnlyList<ISource> sources, SearchPlan plan, CancellationToken token) : IDisposable
{
    /// <summary>The share of the timeout that a part gets in a quick pass.</summary>
    private const double QuickShare = 0.05;

    private readonly Spool spool = new();

    public bool LacksRecords => sources.Any(source => source.LacksRecords);

    private bool HasOnePart => sources is [{ HasOnePart: true }];

    private double QuickSeconds =>
        QuickShare * (plan.Options.TimeoutSeconds > 0 ? plan.Options.TimeoutSeconds : SearchPipeline.DefaultTimeoutSeconds);

    /// <param name="isLastBatch">Whether no queries follow, so that a file's records need not be kept.</param>
    /// <param name="take">Gets each query in order. Its hits can be read until it returns.</param>
    public async Task AnswerAsync(List<NamedQuery> batch, bool isLastBatch, Action<QueryMerge> take)
    {
        List<QueryMerge> merges = [];
        foreach (var query in batch)
            merges.Add(await BeginAsync(query));

        // Proving that a far record is a chunk's nearest can take much longer than finding the near ones of another chunk.
        if (plan.Top is not null && plan.Kind.Narrowed(plan.Parameters, 0) is not null && !HasOnePart)
        {
            await PassAsync(merges, isQuick: true, again: true, _ => { });
            merges.ForEach(merge => merge.EndFirstPass());
        }

        await PassAsync(merges, isQuick: false, again: !isLastBatch, take);
        spool.Truncate(0);
    }

    public void Dispose()
    {
        foreach (var source in sources)
            source.Dispose();
        spool.Dispose();
    }

    private async Task<QueryMerge> BeginAsync(NamedQuery query)
    {
        if (query.Message is not { } message || HasOnePart)
            return new QueryMerge(query, plan, spool, tokens: null);
        var whole = plan.Options.Clone();
        whole.Collection = string.Join('\n', sources.Select(source => source.Name));
        var tokens = new PageTokens(message, whole, plan.Parameters.ToByteString());
        return new QueryMerge(message.HasRecordId ? await FindRecordAsync(query) : query, plan, spool, tokens);
    }

    /// <summary>Only the part that holds a record can look it up. The first source that has the id counts.</summary>
    private async Task<NamedQuery> FindRecordAsync(NamedQuery query)
    {
        string id = query.Message!.RecordId;
        foreach (var source in sources)
        {
            if (await source.FindAsync(id, token) is { } found)
                return query with { Message = found };
        }

        string where = sources is [var only] ? $"'{only.Name}' has no" : "none of the collections and files has a";
        return new(query.Name, null, new GraphSieveException(Fault.RecordNotFound, $"{where} record '{id}'").ToProblem());
    }

    private async Task PassAsync(List<QueryMerge> merges, bool isQuick, bool again, Action<QueryMerge> take)
    {
        if (!merges.Exists(merge => merge.WantsMore))
        {
            merges.ForEach(take);
            return;
        }

        foreach (var source in sources)
        {
            foreach (var part in source.Parts(again))
            {
                bool isLast = part.IsLast && source == sources[^1];
                if (isLast && !HasOnePart)
                    await RequirePropertiesAsync();
                await SearchAsync(source, part, merges, isQuick, isLast && !isQuick ? take : null);
            }
        }
    }

    private async Task SearchAsync(
        ISource source, SourcePart part, List<QueryMerge> merges, bool isQuick, Action<QueryMerge>? take)
    {
        var asking = merges.FindAll(merge => merge.WantsMore);
        await using var replies = asking.Count == 0
            ? null
            : part.SearchAsync(RequestOf(asking, part, isQuick), token).GetAsyncEnumerator(token);
        foreach (var merge in merges)
        {
            long start = spool.End;
            if (merge.WantsMore)
                await merge.TakeAsync(source, replies!);
            if (take is null)
                continue;
            take(merge);
            spool.Truncate(start);
        }

        // Reading to the end lets the call finish, and shows an error that came last.
        if (replies is not null)
            await replies.MoveNextAsync();
    }

    private PartRequest RequestOf(List<QueryMerge> asking, SourcePart part, bool isQuick)
    {
        var (options, parameters) = (plan.Options.Clone(), plan.Parameters);
        options.Collection = part.Collection;
        if (!HasOnePart)
        {
            (options.Limit, options.PageToken) = (asking.Max(merge => merge.PartLimit), "");
            options.AllowUnknownProperties = true;

            // An answer that has run out of time still gets the best that each further part finds quickly.
            if (isQuick || asking.TrueForAll(merge => merge.IsIncomplete))
                (options.TimeoutSeconds, options.AllowPartial) = (QuickSeconds, true);
            if (asking.Max(merge => merge.Bound) is var bound && double.IsFinite(bound))
                parameters = plan.Kind.Narrowed(parameters, bound) ?? parameters;
        }

        return new PartRequest(asking.ConvertAll(merge => merge.Query.Message!), options, parameters);
    }

    /// <summary>A part cannot tell that a name is unknown, since another may have the property.</summary>
    private async Task RequirePropertiesAsync()
    {
        if (!PropertyNames.Required(plan.Options).Any())
            return;
        HashSet<string> known = [];
        foreach (var source in sources)
            known.UnionWith(await source.PropertyNamesAsync(token));
        if (known.Count > 0)
            PropertyNames.Check(plan.Options, known);
    }
}
