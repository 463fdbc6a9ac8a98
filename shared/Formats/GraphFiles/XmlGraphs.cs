using System.Xml;
using GraphSieve.Graphs;

namespace GraphSieve.Formats;

/// <summary>
/// Walks an XML file of graphs, whose root element says whether it is GraphML or GEXF. A DTD is skipped, so no entity is ever
/// resolved.
/// </summary>
internal sealed class XmlGraphs(XmlReader xml, ReadOptions options)
{
    private const int DeepestElement = 100;

    private Func<string, Piece?>? readChildOfRoot;

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static IEnumerable<Piece> Split(TextLines lines, ReadOptions options)
    {
        // XML allows nothing before its declaration.
        while (lines.Ahead(1) is [var next, ..] && Blanks.Is(next))
            lines.Take(1);
        if (lines.Ahead(1).IsEmpty)
            yield break;
        long linesBefore = lines.Line - 1;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        using var text = new BoundedText(lines);
        using var xml = Guarded(linesBefore, () => XmlReader.Create(text, settings));
        var graphs = new XmlGraphs(xml, options);
        while (Guarded(linesBefore, graphs.NextGraph) is { } piece)
        {
            yield return piece with { Line = piece.Line + linesBefore, Size = text.Taken };
            text.Taken = 0;
        }
    }

    public string? GetAttribute(string name) => xml.GetAttribute(name);

    /// <summary>Stops on each child of the current element, and gives its name. The caller may read into the child.</summary>
    public IEnumerable<string> Children()
    {
        if (xml.IsEmptyElement)
            yield break;
        for (int depth = xml.Depth; Advance() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                yield return xml.LocalName;
        }
    }

    /// <summary>The text in the current element: all of it, or else only that of the inner elements named.</summary>
    public string ReadText(params string[] only)
    {
        List<string> parts = [];
        bool wanted = only.Length == 0;
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && Advance() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
                wanted = only.Length == 0 || only.Contains(xml.LocalName);
            else if (wanted && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                parts.Add(xml.Value);
        }

        return Blanks.Trim(string.Concat(parts));
    }

    /// <summary>Reads the current element, a graph, to its end.</summary>
    /// <param name="readPart">
    /// Reads one element, on a line that counts from the graph's. It returns what is wrong with the graph, and throws what is
    /// wrong with the file.
    /// </param>
    public Piece ReadGraph(AttributedGraph graph, IEnumerable<string> parts, Func<string, int, GraphSieveException?> readPart)
    {
        int start = Line;
        GraphSieveException? refusal = null;
        foreach (string part in parts)
        {
            int line = Line - start + 1;
            refusal ??= readPart(part, line)?.AtLine(line);
        }

        return refusal is null ? new Piece(start, 0, graph.ToEntry) : Piece.Refused(start, refusal);
    }

    /// <summary>What the start tag of the current element, a node or an edge, says.</summary>
    public Part StartPart(bool isDirected, int line) =>
        new(xml.LocalName, GetAttribute("id"), GetAttribute("source"), GetAttribute("target"), isDirected, line);

    private static T Guarded<T>(long linesBefore, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException error)
        {
            string reason = error.Message.Split(" Line ")[0];
            throw InputErrors.Malformed(
                $"the XML is not well formed: {reason[..Math.Min(reason.Length, 200)]}", linesBefore + error.LineNumber);
        }
    }

    private Piece? NextGraph()
    {
        while (Advance())
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 0 })
                readChildOfRoot = ReaderOf(xml.LocalName);
            else if (xml is { NodeType: XmlNodeType.Element, Depth: 1 } && readChildOfRoot!(xml.LocalName) is { } graph)
                return graph;
        }

        return null;
    }

    private Func<string, Piece?> ReaderOf(string root) => root switch
    {
        "graphml" => new GraphMlReader(this, options).Read,
        "gexf" => new GexfReader(this, options).Read,
        _ => throw UnreadFormats.OfXmlRoot(root)
            ?? FormatRecognition.NoData($"the XML is not GraphML or GEXF: its root element is {InputErrors.Quote(root)}"),
    };

    private bool Advance()
    {
        Limits.Check(xml.Depth, DeepestElement, "XML elements within one another");
        return xml.Read();
    }

    internal sealed record Part(string Element, string? Id, string? Source, string? Target, bool IsDirected, int Line)
    {
        /// <summary>Returns what is wrong with the node or edge.</summary>
        /// <param name="attributes">Null if a graph is nested in it.</param>
        public GraphSieveException? AddTo(AttributedGraph graph, Dictionary<string, string>? attributes)
        {
            if (attributes is null)
                return new(Fault.InvalidGraph, $"a graph is nested in this {Element}, and graphs must be flat");
            try
            {
                if (Element == "node")
                    graph.AddNode(Id ?? throw InputErrors.Malformed("a node has no id"), attributes, Line);
                else if (Source is not null && Target is not null)
                    graph.AddEdge(Source, Target, attributes, IsDirected, Line);
                else
                    return InputErrors.Malformed("an edge needs a source and a target");
                return null;
            }
            catch (GraphSieveException error)
            {
                return error;
            }
        }
    }

    /// <summary>Bounds the text of one graph, and with it the memory that the graph takes.</summary>
    private sealed class BoundedText(TextLines lines) : TextReader
    {
        public int Taken { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            Limits.Check(Taken, InputLimits.RecordCharacters, "characters in one graph");
            int read = lines.Read(buffer, index, count);
            Taken += read;
            return read;
        }
    }
}
