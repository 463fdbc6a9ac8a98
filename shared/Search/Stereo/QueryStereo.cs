using GraphSieve.Chemistry;
using GraphSieve.Formats;
using GraphSieve.Graphs;
using GraphSieve.Segments;

namespace GraphSieve.Search;

/// <summary>What the families that match stereo do with a call and with its queries.</summary>
public static class QueryStereo
{
    /// <exception cref="GraphSieveException">If the collection can have no stereo.</exception>
    public static void RequireChemistry(CollectionState collection)
    {
        if (collection.Kind == RecordKind.Graph)
        {
            throw new GraphSieveException(
                Fault.UnsupportedQuery, $"'{collection.Name}' holds plain graphs, which have no stereo", "parameters.stereo");
        }
    }

    /// <summary>The units of each alternative of the query. Its notes are changed to say what is still not matched.</summary>
    public static StereoUnit[][] Read(SearchInput input) => Read(input, out _);

    /// <summary>The query's marks, for a search that places them on another form of it. Its notes change as above.</summary>
    public static StereoMarks ReadMarks(SearchInput input)
    {
        Read(input, out var marks);
        return marks;
    }

    private static StereoUnit[][] Read(SearchInput input, out StereoMarks marks)
    {
        var query = input.Query;
        marks = StereoMarks.Read(query.Source.Text, query.Source.Notation);
        StereoUnit[][] units = [.. query.Alternatives.Select(marks.On)];
        input.Replace(new QueryReading(
            query, [.. input.Notes.Where(note => note != StereoNotes.OfQuery), .. marks.Notes(query.Graph, units[0])]));
        return units;
    }
}
