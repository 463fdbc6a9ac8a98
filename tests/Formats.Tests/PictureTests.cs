using System.Xml.Linq;
using GraphSieve.Chemistry;
using GraphSieve.Graphs;

namespace GraphSieve.Formats.Tests;

public sealed class PictureTests
{
    [Fact]
    public void A_molecule_shows_its_heteroatoms_with_their_hydrogens_and_charges()
    {
        var picture = XElement.Parse(RecordPicture.Svg(Molecule("CC[18OH].[NH4+]"))!);

        Assert.Equal(2, Texts(picture).Count);
        Assert.Contains("NH₄⁺", Texts(picture));
        Assert.Contains(Texts(picture), text => text.Contains("¹⁸O", StringComparison.Ordinal));
    }

    [Fact]
    public void A_mapping_highlights_vertices_by_their_numbers_in_the_text()
    {
        var record = Molecule("[H]OCCC");

        var highlight = Highlight.OfNumbers(record.Graph, [1, 2]);

        Assert.Equal([0, 1], highlight.Vertices.Order());
        Assert.Equal([0], highlight.Edges);
        Assert.Equal(Paths(RecordPicture.Svg(record)!) + 1, Paths(RecordPicture.Svg(record, highlight)!));

        static int Paths(string svg) => XElement.Parse(svg).Elements().Count(element => element.Name.LocalName == "path");
    }

    [Fact]
    public void A_dense_graph_shows_its_vertex_and_edge_labels()
    {
        Edge[] edges = [new(0, 1, "x"), new(0, 2, "x"), new(0, 3, "x"), new(1, 2, "x"), new(1, 3, "x"), new(2, 3, "<y>")];

        string svg = RecordPicture.Svg(new GraphRecord("g", new LabelledGraph(["a", "b", "c", "&"], edges)))!;

        Assert.Equal(["x", "x", "x", "x", "x", "<y>", "a", "b", "c", "&"], Texts(XElement.Parse(svg)));
        Assert.DoesNotContain("NaN", svg);
    }

    [Fact]
    public void A_page_escapes_every_text_and_says_what_it_does_not_draw()
    {
        const string Markup = "<b>&";
        using var output = new StringWriter();
        using (var page = new PicturePage(output, Markup))
        {
            page.Write(
                Molecule("CO") with { Id = Markup, Properties = [new(Markup, PropertyValue.Of(Markup))] },
                values: [new("distance", PropertyValue.Of(2))]);
            page.Write(Molecule(new string('C', RecordPicture.MaxVertices + 1)));
        }

        Assert.DoesNotContain("<b>", output.ToString());
        Assert.Contains("<dt>distance</dt><dd>2</dd><dt>&lt;b&gt;&amp;</dt>", output.ToString());
        Assert.Contains("Not drawn: 501 vertices", output.ToString());
    }

    private static GraphRecord Molecule(string smiles) =>
        new("m", Smiles.Read(smiles).Graph) { Kind = RecordKind.Molecule, Source = smiles, Notation = Notation.Smiles };

    private static List<string> Texts(XElement picture) =>
        [.. picture.Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
}
