using GraphSieve.Chemistry;
using GraphSieve.Graphs;
using GraphSieve.Search;
using GraphSieve.Segments;

namespace GraphSieve.Subgraph;

/// <summary>
/// The search for the records that have the query's <see cref="Parent"/>. Keys choose the candidates, and the matcher then
/// compares the two parents part by part.
/// </summary>
internal sealed class ParentSearch : ContainmentSearch
{
    private const string Field = "parameters.parent";

    private readonly SearchInput input;
    private readonly bool matchesStereo, usesIndex;
    private readonly ulong key;
    private readonly (ParentPart Part, QueryGraph Query, StereoUnit[] Stereo)[] wanted;

    private ParentSearch(SearchInput input, bool matchesStereo, bool usesIndex)
    {
        (this.input, this.matchesStereo, this.usesIndex) = (input, matchesStereo, usesIndex);
        if (input.Query is not { IsPattern: false, Graph.Atoms: not null })
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery, "only a molecule has a parent: give SMILES or a molfile with no query features", "query");
        }

        var parent = Parent.Of(input.Query.Graph);
        var marks = matchesStereo ? QueryStereo.ReadMarks(input) : null;
        key = parent.Key;
        wanted = [.. parent.Parts.Select(part => (part, QueryOf(part.Graph), marks?.On(part.Graph) ?? []))];
    }

    public override IReadOnlyList<IndexKind> Indexes => usesIndex ? [ParentIndex.Kind] : [];

    /// <exception cref="GraphSieveException">If the rest of the call does not go with a search by parent.</exception>
    public static Planner Accept(V1.SubgraphParameters parameters, string engine, CollectionState collection)
    {
        if (parameters.Matching != V1.Matching.Exact)
            throw new GraphSieveException(Fault.InvalidArgument, "only an exact search compares parents: add --exact", Field);
        if (collection.Kind == RecordKind.Graph)
            throw new GraphSieveException(Fault.UnsupportedQuery, $"'{collection.Name}' holds no molecules", Field);
        if (engine is not (SearchFamily.Auto or SearchFamily.Scan))
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery, $"the {engine} engine holds whole records, not their parents: choose auto or scan",
                "options.engine");
        }

        return input => new ParentSearch(input, parameters.Stereo, usesIndex: engine == SearchFamily.Auto);
    }

    public override Verification Filter(SegmentScope scope)
    {
        if (usesIndex)
            scope.FindIndex(ParentIndex.Kind)?.Narrow(scope.Records, key);
        return Verification.OneByOne(() => ordinal => Map(scope.Segment, ordinal, input.Deadline) is not null);
    }

    public override Explanation Explain(Found hit, Deadline deadline) =>
        new(Map(hit.Segment, hit.Ordinal, deadline) ?? throw new InvalidOperationException("A hit has another parent."));

    /// <summary>Drawn hydrogens ask for nothing, since the parent may have lost them.</summary>
    private static QueryGraph QueryOf(LabelledGraph part) => SubgraphQuery.WithExactAtoms(QueryGraph.Of(
        new LabelledGraph(part.Labels, part.Edges)
        {
            Atoms = [.. part.Atoms!.Select(atom => atom with { DrawnHydrogens = 0 })],
        }));

    /// <summary>The image of each query vertex, with -1 for what is removed or repeated. Null if the record is no hit.</summary>
    private int[]? Map(Segment segment, int ordinal, Deadline deadline)
    {
        deadline.Check();
        var parent = Parent.Of(segment.Graphs[ordinal].Unpack(segment.Numbers(ordinal)));
        if (parent.Key != key)
            return null;
        var marks = matchesStereo && segment.Source(ordinal) is var (text, notation) ? StereoMarks.Read(text, notation) : null;
        var images = new int[input.Query.Vertices.Length];
        Array.Fill(images, -1);
        var isFound = new bool[wanted.Length];
        foreach (var part in parent.Parts)
        {
            var (store, units) = (GraphStore.Of(part.Graph), marks?.On(part.Graph) ?? []);
            bool isWanted = false, isMapped = false;
            foreach (var (index, (own, query, stereo)) in wanted.Index().Where(entry => entry.Item.Part.Key == part.Key))
            {
                deadline.Check();
                var asked = matchesStereo ? query.With(new StereoCheck(stereo, isExact: true, (in GraphView _) => units)) : query;
                var matcher = new Matcher(MatchPlan.Compile(asked, store, MatchMode.Exact), deadline);
                if (!matcher.Matches(store[0]))
                    continue;
                (isWanted, isFound[index]) = (true, true);
                if (isMapped || images[own.Origins[0]] >= 0)
                    continue;
                foreach (var (vertex, image) in matcher.Mapping.ToArray().Index())
                    images[own.Origins[vertex]] = part.Origins[image];
                isMapped = true;
            }

            if (!isWanted)
                return null;
        }

        return isFound.Contains(false) ? null : images;
    }
}
