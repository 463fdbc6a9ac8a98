using System.Runtime.CompilerServices;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Reads gSpan text. In a query, a label may be <c>*</c>, <c>[C,N]</c> or <c>![C,N]</c>, and a weight may be a range
/// such as <c>1.2..1.5</c> or <c>..2</c>. What miners write around a pattern is passed over, but for its support.
/// </summary>
internal sealed class GspanReader(bool asQueries)
{
    /// <summary>The word that stands for the empty label.</summary>
    public const string EmptyLabel = "\"\"";

    private readonly GraphBuilder builder = GraphWords.Builder();
    private Dictionary<int, VertexTest>? vertexTests;
    private Dictionary<int, EdgeTest>? edgeTests;
    private long? support;

    /// <summary>Whether a file whose first line is this one is gSpan text.</summary>
    public static bool IsGspan(ReadOnlySpan<char> line) => line is "t" or ['t', '#', ..]
        || (Blanks.TakeWord(ref line) is "t" or "v" && Blanks.TakeWord(ref line) is ['#' or '-' or (>= '0' and <= '9'), ..]);

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        while (SkipToGraph(lines))
        {
            long start = lines.Line;
            yield return Piece.Of(start, TakeGraph(lines), options, Parse);
        }
    }

    // "t # -1" ends a file, and another file may have been joined to it.
    private static bool SkipToGraph(TextLines lines)
    {
        for (; lines.PeekLine(out var line); lines.SkipLine())
        {
            if (Blanks.Trim(line) is [not '#', ..] content && !(IsTitle(content) && IdOf(content) is "-1"))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string TakeGraph(TextLines lines)
    {
        lines.Keep();
        lines.SkipLine();
        while (lines.PeekLine(out var line) && (line is ['v' or 'e', ..] || !IsTitle(Blanks.Trim(line))))
            lines.SkipLine();
        return lines.TakeKept();
    }

    private static bool IsTitle(ReadOnlySpan<char> line) =>
        line is ['t'] || (line is ['t', var next, ..] && (next == '#' || Blanks.Is(next)));

    private static ReadOnlySpan<char> IdOf(ReadOnlySpan<char> title) =>
        Blanks.Trim(title[1..]) is ['#', .. var id] ? Blanks.Trim(id) : Blanks.Trim(title[1..]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Entry Parse(string text, ReadOptions options)
    {
        var reader = new GspanReader(options.AsQueries);
        string id = "";
        int number = 1;
        try
        {
            for (var rest = text.AsSpan(); !rest.IsEmpty; number++)
            {
                var line = Blanks.Trim(Blanks.TakeLine(ref rest));
                if (number == 1 && IsTitle(line))
                    id = reader.ReadTitle(IdOf(line));
                else if (line is [not '#', ..])
                    reader.Add(line);
            }
        }
        catch (GraphSieveException error)
        {
            throw error.AtLine(number);
        }

        return reader.Finish(id);
    }

    private Entry Finish(string id)
    {
        var graph = builder.Build();
        var pattern = vertexTests is null && edgeTests is null ? null : QueryGraph.Of(graph, vertexTests ?? [], edgeTests ?? []);
        var entry = new Entry(new GraphRecord(id, graph)) { Pattern = pattern };
        return support is { } count ? entry.With(id, [new("support", PropertyValue.Of(count))]) : entry;
    }

    /// <summary>Returns the id. A miner writes <c>t # 3 * 25</c> for its pattern 3, which 25 graphs contain.</summary>
    private string ReadTitle(ReadOnlySpan<char> title)
    {
        if (title.IndexOf('*') is not (> 0 and var star) || !long.TryParse(title[..star], out _)
            || !long.TryParse(title[(star + 1)..], out long count))
            return title.ToString();
        support = count;
        return Blanks.Trim(title[..star]).ToString();
    }

    /// <summary>Takes a miner's line: the support, the graphs that contain the pattern, its parent, a rule or a timing.</summary>
    private bool TakeMinersLine(ReadOnlySpan<char> line)
    {
        int end = line.IndexOfAny(": \t") is >= 0 and var found ? found : line.Length;
        string word = line[..end].ToString().ToLowerInvariant();
        var value = line[end..].TrimStart(": \t");
        if (word is "support" or "s" && long.TryParse(value, out long count))
        {
            support = count;
            return true;
        }

        return !line.ContainsAnyExcept('-') || (word == "x" && value is [] or [>= '0' and <= '9', ..])
            || (word is "where" or "parent" or "read" or "mine" or "total" && line.Contains(':'));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<char> line)
    {
        var rest = line;
        var kind = Blanks.TakeWord(ref rest);
        bool isVertex = kind is ['v'];
        var first = Blanks.TakeWord(ref rest);
        var second = isVertex ? first : Blanks.TakeWord(ref rest);
        var labelWord = Blanks.TakeWord(ref rest);
        var weightWord = Blanks.TakeWord(ref rest);
        if (!(isVertex || kind is ['e']) || second.IsEmpty || (isVertex && labelWord.IsEmpty) || !rest.IsEmpty)
        {
            if (TakeMinersLine(line))
                return;
            throw InputErrors.Malformed(
                $"expected 't # ID', 'v N LABEL [WEIGHT]' or 'e A B [LABEL [WEIGHT]]', not {InputErrors.Quote(line)}");
        }

        string label = labelWord is [] or ['"', '"'] ? "" : GraphWords.Label(labelWord);
        var range = asQueries ? ReadRange(weightWord) : null;
        double? weight = weightWord.IsEmpty || range is not null ? null : GraphWords.Weight(weightWord);
        int index = isVertex
            ? builder.AddVertex(GraphWords.Number(first), label, weight)
            : builder.AddEdge(GraphWords.Number(first), GraphWords.Number(second), label, weight);
        var set = asQueries ? ReadLabelSet(label) : null;
        if (set is null && range is null)
            return;
        if (isVertex)
            (vertexTests ??= [])[index] = new VertexTest(set ?? LabelSet.Of(label), range);
        else
            (edgeTests ??= [])[index] = new EdgeTest(set ?? LabelSet.Of(label), range);
    }

    private static LabelSet? ReadLabelSet(string label) => label switch
    {
        "*" => LabelSet.Any,
        ['[', _, .., ']'] => LabelSet.Of(label[1..^1].Split(',')),
        ['!', '[', _, .., ']'] => LabelSet.Of(label[2..^1].Split(',')).Complement(),
        _ => null,
    };

    private static WeightRange? ReadRange(ReadOnlySpan<char> word)
    {
        int dots = word.IndexOf("..");
        return dots < 0 ? null : WeightRange.Between(Bound(word[..dots]), Bound(word[(dots + 2)..]));

        static double? Bound(ReadOnlySpan<char> word) => word.IsEmpty ? null : GraphWords.Weight(word);
    }
}
