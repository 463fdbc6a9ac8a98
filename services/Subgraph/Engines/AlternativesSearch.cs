using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The search for a query with <see cref="QueryGraph.Alternatives"/>. The chosen engine filters for each alternative, and a
/// record is verified against those that it is a candidate for, until one matches.
/// </summary>
/// <param name="searches">One search for each alternative, all by the same engine.</param>
internal sealed class AlternativesSearch(SearchInput input, SubgraphSearch[] searches) : ContainmentSearch
{
    public override IReadOnlyList<IndexKind> Indexes => searches[0].Indexes;

    public override Verification Filter(SegmentScope scope)
    {
        Bitmap undecided = scope.Records.Clone(), proven = new(undecided.Length);
        List<Part> parts = [];
        foreach (var search in searches)
        {
            input.Deadline.Check();
            Assign(scope.Records, undecided);
            var verification = search.Filter(scope);
            var sure = scope.Records.Clone();
            if (verification.NewVerifier is { } newVerifier)
            {
                parts.Add(new Part(scope.Records.Clone(), newVerifier));
                sure.And(verification.Proven ?? new Bitmap(sure.Length));
            }

            proven.Or(sure);
            undecided.AndNot(sure);
        }

        Assign(scope.Records, proven);
        parts.ForEach(part => scope.Records.Or(part.Candidates));
        return parts.Count == 0 ? Verification.AllProven : new Verification(() => NewVerifier(parts), proven);
    }

    /// <summary>Gives the mapping of the first alternative that matches, by the vertices of the query as it was drawn.</summary>
    public override Explanation Explain(Found hit, Deadline deadline)
    {
        foreach (var (search, alternative) in searches.Zip(input.Query.Alternatives))
        {
            if (search.FindMapping(hit, deadline) is not { } found)
                continue;
            var images = new int[input.Query.Vertices.Length];
            Array.Fill(images, -1);
            foreach (var (vertex, drawn) in alternative.IndexesAmong(input.Query.Graph.Numbers, images.Length).Index())
            {
                if (drawn >= 0)
                    images[drawn] = found[vertex];
            }

            return new Explanation(images);
        }

        throw new InvalidOperationException("A hit contains no alternative of its query.");
    }

    private static void Assign(Bitmap target, Bitmap source) => source.Words.CopyTo(target.Words, 0);

    private static Verifier NewVerifier(List<Part> parts)
    {
        var verifiers = new Verifier?[parts.Count];
        HashSet<int> matched = [];
        int[] open = [];
        return (ordinals, hits) =>
        {
            if (open.Length < ordinals.Length)
                open = new int[ordinals.Length];
            matched.Clear();
            for (int index = 0; index < parts.Count && matched.Count < ordinals.Length; index++)
            {
                int count = 0, known = hits.Count;
                foreach (int ordinal in ordinals)
                {
                    if (parts[index].Candidates[ordinal] && !matched.Contains(ordinal))
                        open[count++] = ordinal;
                }

                if (count > 0)
                    (verifiers[index] ??= parts[index].NewVerifier())(open.AsSpan(0, count), hits);
                for (; known < hits.Count; known++)
                    matched.Add(hits[known]);
            }
        };
    }

    private sealed record Part(Bitmap Candidates, Func<Verifier> NewVerifier);
}
