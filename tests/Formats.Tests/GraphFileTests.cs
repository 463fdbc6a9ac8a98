using GraphSieve.Graphs;
using static GraphSieve.Formats.Tests.Files;

namespace GraphSieve.Formats.Tests;

public sealed class GraphFileTests
{
    [Theory]
    [InlineData(Samples.Gspan, "first Graph 5:A@0.5 7:é 0-1:x@2 ", "second Graph 0:A 1:B 2:A 0-1: 1-2:y ")]
    [InlineData(Samples.Gfu, "first Graph 0:A 1:é 0-1: ", "second Graph 0:A 1:B 2:A 0-1: 1-2:y ")]
    [InlineData(Samples.GraphMl, "first Graph 0:A 1:é 0-1:@1.5 size=2", " Graph 4:A ")]
    [InlineData(Samples.NodeLink, "first Graph 5:é 7:6@0.5 0-1:x{@2 toxic=true")]
    [InlineData("""{"nodes":[{"id":[0, 1]},{"id":"b"}],"edges":[{"source":[0,1],"target":"b"}]}""", " Graph 0: 1: 0-1: ")]
    [InlineData("""[{"nodes":[{}],"links":[]}, {"nodes":[{"id":"3"}],"links":[]}]""", " Graph 0: ", " Graph 3: ")]
    [InlineData("t # 0\nv 0 A\nt # -1\nt 1\nv 0 B\n", "0 Graph 0:A ", "1 Graph 0:B ")]
    [InlineData(Samples.Gml, "first Graph 5:é 7:6@0.5 0-1:x [y]@2 size=2", " Graph 0: ")]
    [InlineData(Samples.Gexf, "first Graph 5:é 7:B 0-1:2@1.5 ")]
    [InlineData(Samples.EdgeList, " Graph 5: 6: 7: 2-0:é, x@1.5 0-1:true 1-2: ")]
    [InlineData("1\t2\t0.5\n2\t3\t1\n", " Graph 1: 2: 3: 0-1:@0.5 1-2:@1 ")]
    [InlineData("from;to;kind\nAnn;Li Wei;knows\n", " Graph 0: 1: 0-1:knows ")]
    [InlineData("DQc\n:Fa@x^\n",
        " Graph 0: 1: 2: 3: 4: 0-2: 1-3: 0-4: 3-4: ", " Graph 0: 1: 2: 3: 4: 5: 6: 0-1: 0-2: 1-2: 5-6: ")]
    [InlineData("sep=;\nWeight;Label;Target;Source\n2,5;\"a\nb\";2;1\nNA;;3;2\n", " Graph 1: 2: 3: 0-1:a\nb@2.5 1-2: ")]
    [InlineData(">>graph6<<CF\n", " Graph 0: 1: 2: 3: 0-3: 1-3: 2-3: ")]
    [InlineData("t # 0 * 5\nv 0 A\nx 0 1\nt # 1\nv 0 B\n\nSupport: 7\n---\n", "0 Graph 0:A support=5", "1 Graph 0:B support=7")]
    [InlineData("""{"graph":{"a":NaN,"b":"NaN"},"nodes":[{"label":6.00,"weight":NaN}],"links":[]}""", " Graph 0:6 b='NaN'")]
    public void A_graph_file_gives_its_labels_weights_and_numbers(string text, params string[] expected) =>
        Assert.Equal(expected, Describe(Read(text)));

    [Theory]
    [InlineData("t # a\nv 0 A\ne 0 0 x\nt # b\nv 0 A\n", 3, "self-loop")]
    [InlineData("t # a\nv 0 A\nv 1 A\ne 0 1 x\ne 1 0 y\nt # b\nv 0 A\n", 5, "parallel")]
    [InlineData("t # a\nv 0 A\n\ne 0 4 x\nt # b\nv 0 A\n", 4, "not defined")]
    [InlineData("t # a\nv 0 A 1,5\nt # b\nv 0 A\n", 2, "'1,5' is not a number")]
    [InlineData("t # a\nt # b\nv 0 A\n", 1, "no vertices")]
    [InlineData("#a\n2\nA\nB\n2\n0 1\n#b\n1\nA\n0\n", 6, "ends before")]
    [InlineData("{\"id\": \"a\", \"text\": \"CC\n{\"text\": \"C\"}\n", 1, "JSON")]
    [InlineData("{\"id\": \"a\", \"txet\": \"CC\"}\n{\"text\": \"C\"}\n", 1, "txet")]
    [InlineData("{\"text\": \"{}\"}\n{\"text\": \"C\"}\n", 1, "JSON again")]
    [InlineData("{\"directed\": true, \"nodes\": [{}], \"links\": []}\n{\"text\": \"C\"}\n", 1, "directed")]
    [InlineData("{\"nodes\": [{}], \"adjacency\": [[]]}\n{\"text\": \"C\"}\n", 1, "\"edges\"")]
    [InlineData("graph [ directed 1 node [ id 0 ] node [ id 1 ]\nedge [ source 0 target 1 ] ] graph [ node [ id 0 ] ]",
        2, "directed")]
    [InlineData("graph [ node [ id 0 ]\nedge [ source 0 target 0 ] ] graph [ node [ id 0 ] ]", 2, "self-loop")]
    [InlineData(">>graph6<<DQ\nDQc\n", 1, "2 characters")]
    [InlineData(">>digraph6<<&DI?AO?\nDQc\n", 1, "directed")]
    public void A_bad_graph_is_refused_at_its_line_and_the_next_is_read(string text, long line, string cause)
    {
        var items = Read(text);
        Assert.Equal((2, line, true), (items.Count, items[0].Line, items[1].Entry is not null));
        Assert.Contains(cause, items[0].Error!.Message);
    }

    [Theory]
    [InlineData("id=\"first\" edgedefault=\"undirected\"", "edgedefault=\"directed\"", 8, "directed")]
    [InlineData("target=\"n1\"", "target=\"n9\"", 8, "'n9'")]
    [InlineData("<node id=\"n0\"/>", "<node id=\"n0\"><graph/></node>", 9, "nested")]
    [InlineData("<node id=\"n0\"/>", "<hyperedge/>", 9, "hyperedge")]
    public void GraphML_that_is_no_simple_graph_is_refused(string old, string replacement, long line, string cause)
    {
        var items = Read(Samples.GraphMl.Replace(old, replacement));
        Assert.Equal((2, line), (items.Count, items[0].Line));
        Assert.Contains(cause, items[0].Error!.Message);
    }

    [Fact]
    public void GraphML_resolves_no_entity()
    {
        string declared = Samples.GraphMl.Replace("<graphml ", "<!DOCTYPE graphml [<!ENTITY word \"text\">]><graphml ");
        Assert.Equal(2, Records(declared).Count);
        Assert.Contains("entity", Refusal(declared.Replace("é", "&word;")).Message);
    }

    [Fact]
    public void Attributes_that_are_not_kept_are_named_once()
    {
        const string Graph = "{\"nodes\": [{\"element\": \"C\", \"x\": 1}], \"links\": []}\n";
        Assert.Contains("'x'", Assert.Single(Read(Graph + Graph).SelectMany(item => item.Entry!.Warnings)));
    }

    [Theory]
    [InlineData("a.edges", "# Directed graph: a.txt\n1 2\n", "directed")]
    [InlineData("a.csv", "Source,Target,Type\n1,2,Directed\n", "directed")]
    [InlineData("a.csv", "Source,Target\n1,2\nThe end\n", "two ends")]
    [InlineData("a.edges", "1 2 x\n2 1 y\n", "parallel")]
    [InlineData("a.gexf", "<gexf><graph><edges><edge source='a' target='b' type='directed'/></edges></graph></gexf>", "directed")]
    [InlineData("a.gexf", "<gexf><graph><nodes><node id='a'><nodes/></node></nodes></graph></gexf>", "nested")]
    public void What_is_no_simple_undirected_graph_is_refused(string name, string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Read(text, name)).Error!.Message);

    [Theory]
    [InlineData("double", "6.0", "6")]
    [InlineData("float", "1.50", "1.5")]
    [InlineData("double", "NaN", "")]
    [InlineData("boolean", "True", "true")]
    [InlineData("string", "6.0", "6.0")]
    public void A_typed_label_is_spelled_one_way(string type, string value, string label) =>
        Assert.Equal($"0:{label}", Describe(Records(OneNode("label", type, value))[0].Graph));

    [Fact]
    public void Gephi_names_the_label_of_an_edge_in_its_own_way()
    {
        string text = Samples.GraphMl.Replace("\"weight\" attr.type=\"double\"", "\"Edge Label\" attr.type=\"string\"");
        Assert.Equal("0:A 1:é 0-1:1.5", Describe(Records(text)[0].Graph));
    }

    [Fact]
    public void An_attribute_with_no_usual_name_is_the_label_only_when_it_is_named()
    {
        string text = OneNode("feat", "string", "A");
        Assert.Matches("no labels.*'feat'.*--vertex-label", Assert.Single(Warnings(Read(text))));
        Assert.Equal("0:A", Describe(Records(text, "", new ReadOptions { VertexLabel = "Feat", EdgeLabel = "bond" })[0].Graph));
        var error = Read(text, "", new ReadOptions { VertexLabel = "element" })[0].Error!;
        Assert.Equal(("the nodes have no attribute 'element'; they have 'feat'", "vertex_label"), (error.Message, error.Field));
    }

    [Theory]
    [InlineData(Samples.Gml, "label", "weight", "5:a 7:b@0.5 0-1:2@2")]
    [InlineData(Samples.Gexf, "id", "none", "5:5 7:7 0-1:@1.5")]
    [InlineData(Samples.NodeLink, "none", "", "5: 7:@0.5 0-1:x{@2")]
    public void The_caller_chooses_the_labels(string text, string vertex, string edge, string expected) => Assert.Equal(
        expected, Describe(Records(text, "", new ReadOptions { VertexLabel = vertex, EdgeLabel = edge })[0].Graph));

    [Fact]
    public void Graph6_of_sixty_vertices_is_not_taken_for_json() =>
        Assert.Equal(60 * 59 / 2, Assert.Single(Records("{" + new string('~', 295) + "\n")).Graph.EdgeCount);

    [Fact]
    public void A_path_of_ten_thousand_vertices_is_read()
    {
        string text =
            "t # path\nv 0 A\n" + string.Concat(Enumerable.Range(1, 9999).Select(next => $"v {next} A\ne {next - 1} {next}\n"));
        Assert.Equal(9999, Assert.Single(Records(text)).Graph.EdgeCount);
    }

    [Fact]
    public void A_tu_folder_is_read_by_way_of_the_same_archive_each_time()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            Assert.Contains(
                "holds no files", Assert.Throws<GraphSieveException>(() => RecordReader.Open(folder.FullName)).Message);
            foreach (var (name, text) in Samples.Tu)
                File.WriteAllText(Path.Combine(folder.FullName, Path.GetFileName(name)), text);
            Assert.Equal(
                [" Graph 0:6 1:6 2:8 0-1:1@1.5 1-2:2@1.2 label=-1", " Graph 0:7 1:6 0-1:3@1.1 label=1"],
                Describe(RecordReader.ReadFile(folder.FullName, new ReadOptions())));
            Assert.Equal(BytesOf(folder.FullName), BytesOf(folder.FullName));
            Assert.Contains(
                "no file", Assert.Throws<GraphSieveException>(() => BytesOf(Path.Combine(folder.FullName, "a"))).Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData(3, "6\n6\n", "SET_node_labels.txt has 2 lines")]
    [InlineData(0, "1, 2\n2, 9\n", "SET_A.txt, line 2: there is no node 9")]
    public void Tu_files_that_disagree_are_refused(int file, string text, string cause)
    {
        var files = Samples.Tu;
        files[file].Text = text;
        Assert.Contains(cause, Assert.Throws<GraphSieveException>(() => Read(Zip(files))).Message);
    }

    private static string OneNode(string name, string type, string value) => $"""
        <graphml><key id="d0" for="node" attr.name="{name}" attr.type="{type}"/>
        <graph><node id="0"><data key="d0">{value}</data></node></graph></graphml>
        """;

    private static byte[] BytesOf(string path)
    {
        using var stream = RecordReader.Open(path);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
