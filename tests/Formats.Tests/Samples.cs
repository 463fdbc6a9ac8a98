namespace GraphSieve.Formats.Tests;

/// <summary>A small clean file in each format.</summary>
internal static class Samples
{
    public const string Smiles = "CCO ethanol\nc1ccccc1O phénol\nCC(=O)[O-].[Na+] sodium acetate\n";

    public const string Smarts = "[Cl,Br,I][CX4] halide\nC(=O)[O;H1,-] acid\n[$(N=O)]~* nitroso\n";

    public const string Csv = "id,smiles,mass,note\na,CCO,46.07,\"wet, café\"\nb,c1ccccc1,78.11,\nc,CC(=O)O,60.05,sour\n";

    public const string Molfile = """
        ethanol
          Handmade01012000002D

          3  2  0  0  0  0  0  0  0  0999 V2000
            0.0000    0.0000    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
            1.3000    0.7500    0.0000 C   0  0  0  0  0  0  0  0  0  0  0  0
            2.6000    0.0000    0.0000 O   0  0  0  0  0  0  0  0  0  0  0  0
          1  2  1  0
          2  3  1  0
        M  END

        """;

    public const string Sdf = Molfile + """
        > <mass>
        46.07

        >  <note>  (1)
        café
        >100 litres

        $$$$

          Handmade01012000002D

          0  0  0     0  0            999 V3000
        M  V30 BEGIN CTAB
        M  V30 COUNTS 2 1 0 0 0
        M  V30 BEGIN ATOM
        M  V30 1 C 0 0 0 0
        M  V30 2 O 1.3 0 0 0 CHG=-1
        M  V30 END ATOM
        M  V30 BEGIN BOND
        M  V30 1 1 1 2
        M  V30 END BOND
        M  V30 END CTAB
        M  END
        > <ID>
        methoxide

        $$$$

        """;

    public const string Gspan =
        "t # first\nv 5 A 0.5\nv 7 é\ne 5 7 x 2\nt # second\nv 0 A\nv 1 B\nv 2 A\ne 0 1\ne 1 2 y\nt # -1\n";

    public const string Gfu = "#first\n2\nA\né\n1\n0 1\n#second\n3\nA\nB\nA\n2\n0 1\n1 2 y\n";

    public const string GraphMl = """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="label" attr.type="string"><default>A</default></key>
          <key id="d1" for="edge" attr.name="weight" attr.type="double"/>
          <key id="d2" for="graph" attr.name="size" attr.type="int"/>
          <graph id="first" edgedefault="undirected">
            <data key="d2">2</data>
            <edge source="n0" target="n1"><data key="d1">1.5</data></edge>
            <node id="n0"/>
            <node id="n1"><data key="d0">é</data></node>
          </graph>
          <graph id="G" edgedefault="undirected"><node id="4"/></graph>
        </graphml>

        """;

    public const string NodeLink = """
        {
          "directed": false, "multigraph": false, "graph": {"name": "first", "toxic": true},
          "nodes": [{"id": 5, "label": "é"}, {"id": 7, "label": 6, "weight": 0.5}],
          "links": [{"source": 5, "target": 7, "label": "x{", "weight": 2}]
        }

        """;

    public const string Gml = """
        Creator "a test"
        graph [
          name "first"
          size 2.0
          # A comment.
          node [ id 5 label "a" element "&#233;" graphics [ x 1.0 Line [ ] ] ]
          node [ id 7 label "b" element 6.0 weight 0.5 ]
          edge [ source 5 target 7 label "x [y]" weight 2 ]
        ]
        graph[node[id 0 label "0"]]

        """;

    public const string Gexf = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
          <meta><creator>a test</creator></meta>
          <graph defaultedgetype="undirected" name="first">
            <attributes class="node">
              <attribute id="0" title="kind" type="string"><default>é</default></attribute>
            </attributes>
            <attributes class="edge"><attribute id="0" title="order" type="double"/></attributes>
            <nodes>
              <node id="5" label="five"/>
              <node id="7" label="seven"><attvalues><attvalue for="0" value="B"/></attvalues></node>
            </nodes>
            <edges>
              <edge id="0" source="5" target="7" weight="1.5"><attvalues><attvalue for="0" value="2.0"/></attvalues></edge>
            </edges>
          </graph>
        </gexf>

        """;

    public const string EdgeList = "# made up\n7 5 {'label': 'é, x', 'weight': 1.5}\n5 6 {'label': True}\n6 7 {}\n";

    public const string Graph6 = "DQc\n:Fa@x^\nA_\n";

    public const string Mol2 = """
        ##########  Grid_Score:  -30.5
        @<TRIPOS>MOLECULE
        acétate
         7 6 1 0 0
        SMALL
        USER_CHARGES

        @<TRIPOS>ATOM
              1 C1   0.0000  0.0000  0.0000 C.3    1 ACE -0.2
              2 C2   1.5000  0.0000  0.0000 C.2    1 ACE  0.8
              3 O1   2.2500  1.0000  0.0000 O.co2  1 ACE -0.8
              4 O2   2.2500 -1.0000  0.0000 O.co2  1 ACE -0.8
              5 H1  -0.4000  1.0000  0.0000 H      1 ACE  0.0
              6 H2  -0.4000 -0.5000  0.9000 H      1 ACE  0.0
              7 H3  -0.4000 -0.5000 -0.9000 H      1 ACE  0.0
        @<TRIPOS>BOND
             1  1  2 1
             2  2  3 ar
             3  2  4 ar
             4  1  5 1
             5  1  6 1
             6  1  7 1
        @<TRIPOS>SUBSTRUCTURE
             1 ACE  1
        ##########  Grid_Score:  -12
        @<TRIPOS>MOLECULE
        *****
         6 5
        SMALL
        NO_CHARGES
        @<TRIPOS>ATOM
          1 C 0 0 0 C.ar
          2 C 1 0 0 C.ar
          3 N 1 1 0 N.pl3
          4 C 0 2 0 C.ar
          5 N 0 1 0 N.ar
          9 X 0 3 0 LP
        @<TRIPOS>BOND
          1 1 2 ar
          2 2 3 ar
          3 3 4 ar
          4 4 5 ar
          5 5 1 ar

        """;

    public const string JsonLines = """
        {"id": "a", "text": "CCO", "properties": {"note": {"text": "café"}, "mass": {"number": 46.07}}}
        {"id": "b", "text": "c1ccccc1", "format": "FORMAT_SMILES"}
        {"id": "c", "graph": {"vertices": [{"label": "A"}, {"label": "B", "weight": 1}], "edges": [{"target": 1}]}}

        """;

    public static (string Name, string Text)[] Tu =>
    [
        ("SET/SET_A.txt", "4, 5\n1, 2\n2, 1\n2, 3\n3, 2\n5, 4\n"),
        ("SET/SET_graph_indicator.txt", "1\n1\n1\n2\n2\n"),
        ("SET/SET_graph_labels.txt", "-1\n1\n"),
        ("SET/SET_node_labels.txt", "6\n6\n8\n7\n6\n"),
        ("SET/SET_edge_labels.txt", "3\n1\n1\n2\n2\n3\n"),
        ("SET/SET_edge_attributes.txt", "1.1\n1.5\n1.5\n1.2\n1.2\n1.1\n"),
    ];

    public static IReadOnlyDictionary<string, string> ByName { get; } = new Dictionary<string, string>
    {
        ["a.smi"] = Smiles,
        ["a.smarts"] = Smarts,
        ["a.csv"] = Csv,
        ["a.tsv"] = "Name\tSMILES\tmass\nethanol\tCCO\t46.07\nphénol\tc1ccccc1O\t94.11\n",
        ["a.sdf"] = Sdf,
        ["a.gspan"] = Gspan,
        ["a.gfu"] = Gfu,
        ["a.graphml"] = GraphMl,
        ["a.json"] = NodeLink,
        ["a.jsonl"] = JsonLines,
        ["a.gml"] = Gml,
        ["a.gexf"] = Gexf,
        ["a.edgelist"] = EdgeList,
        ["edges.csv"] = "Source,Target,Type,Label,Weight\nAnn,José,Undirected,knows,2\nJosé,\"Li, Wei\",Undirected,,1\n",
        ["a.g6"] = Graph6,
        ["a.mol2"] = Mol2,
        ["mined.gspan"] = "t # 0 * 5\nv 0 A\nv 1 é\ne 0 1 x\nx 0 1 2\n\nt # 1\nv 0 A\n\nSupport: 7\nwhere: [0, 1]\n-----\n",
    };

    public static TheoryData<string> Names => [.. ByName.Keys];
}
