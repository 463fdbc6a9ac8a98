import json
import os
import subprocess
from xml.etree import ElementTree

import pandas
import pytest
from rdkit import Chem

import graphsieve

ASPIRIN = "CC(=O)Oc1ccccc1C(=O)O"


@pytest.fixture(scope="module")
def halves(server, drugs):
    records = list(drugs.records())
    return server.union(server.load("first", records[:90]), server.load("second", records[90:]))


@pytest.mark.parametrize("kind, query, options, flags", [
    ("subgraph", "c1ccncc1", {"where": "weight < 400", "without": ["F", "Cl"], "sort": "mol.logp:desc"},
     ["--where", "weight < 400", "--without", "F", "--without", "Cl", "--sort", "mol.logp:desc"]),
    ("subgraph", "CC(=O)Oc1ccccc1C(=O)[O-].[Na+]", {"exact": True, "parent": True}, ["--exact", "--parent"]),
    ("subgraph", "CC(O)=Nc1ccccc1", {"tautomers": True}, ["--tautomers"]),
    ("supergraph", "CC(=O)Nc1ccc(OC(=O)c2ccccc2OC(C)=O)cc1", {}, []),
    ("similar", ASPIRIN, {"min_similarity": 0.3, "tversky": (1, 0.5)}, ["--min-similarity", "0.3", "--tversky", "1,0.5"]),
    ("superimposed", "CC(=O)Nc1ccc(Cl)cc1", {"within": 1}, ["--within", "1"]),
])
def test_a_search_gives_the_hits_of_the_command_line(server, drugs, kind, query, options, flags):
    command = [os.environ["GRAPHSIEVE_PROGRAM"], "search", kind, query, "--collection", "drugs", "--server", server.address]
    expected = json.loads(subprocess.check_output([*command, "--output", "jsonl", *flags]))["hits"]
    hits = getattr(drugs, kind)(query, **options)
    assert expected and [(hit.id, hit.distance) for hit in hits] == [(hit["id"], hit.get("distance")) for hit in expected]


def test_hits_go_on_past_the_first_page(server, name):
    ids = [f"m{number}" for number in range(1234)]
    many = server.load(name, dict.fromkeys(ids, "CCO"))
    assert "more than" in repr(many.subgraph("CO"))
    assert [hit.id for hit in many.subgraph("CO")] == many.subgraph("CO").to_pandas().id.tolist() == ids
    assert many.subgraph("CO")[-1].id == many.subgraph("CO")[1000:][-1].id == ids[-1]
    assert many.subgraph("CO", count_only=True).ids == ids
    page = many.subgraph("CO", limit=1000)
    assert (len(page), page.count(), many.subgraph("CO").count()) == (1000, 1234, 1234)
    assert many.subgraph("CO", page_token=page.next_page_token).ids == ids[1000:]


def test_a_table_has_the_scores_and_the_named_columns_even_with_no_rows(drugs):
    headings = ["id", "smiles", "distance", "similarity", "mol.weight", "class"]
    for query, count in (ASPIRIN, 1), ("[Xe]", 0):
        frame = drugs.similar(query, min_similarity=1, columns=headings[-2:]).to_pandas()
        assert (frame.columns.tolist(), len(frame)) == (headings, count)


def test_a_property_does_not_hide_a_score_of_the_same_name(server, name):
    loaded = server.load(name, pandas.DataFrame({"smiles": ["CCO"], "distance": [9]}))
    assert loaded.similar("CCN").to_pandas()[["distance", "distance_"]].values.tolist() == [[1, 9]]


def test_queries_may_be_objects_records_and_files(drugs, tmp_path):
    (tmp_path / "query.mol").write_text(Chem.MolToMolBlock(Chem.MolFromSmiles(ASPIRIN)))
    for query in Chem.MolFromSmiles(ASPIRIN), drugs.get("aspirin"), graphsieve.RecordId("aspirin"), tmp_path / "query.mol":
        assert drugs.subgraph(query, exact=True).ids == ["aspirin"]
    [hit] = drugs.subgraph(Chem.MolFromSmarts("[CH3]C(=O)[OX2]c1ccccc1C(=O)[OH]"), mappings=True)
    assert hit.to_rdkit().GetAtomWithIdx(hit.mapping[3]).GetSymbol() == "O"


def test_costs_price_the_labels(server, name, tmp_path):
    loaded = server.load(name, {"thiol": "CCS"})
    (tmp_path / "costs.csv").write_text("from,to,cost\nO,S,0.25\n")
    for costs in graphsieve.Costs(vertices={("O", "S"): 0.25}), tmp_path / "costs.csv":
        assert loaded.superimposed("CCO", costs=costs)[0].distance == loaded.similar("CCO", costs=costs)[0].distance == 0.25
    assert server.compare("CCO", "CC", costs=graphsieve.Costs(vertices={("O", None): 0.5})).distance == 1.5


def test_a_comparison_names_the_differences(server):
    comparison = server.compare("CCO", "CCN")
    assert comparison.distance == 1
    assert [(step.kind, step.query_label, step.record_label) for step in comparison.differences] == [("changed", "O", "N")]


def test_a_misspelt_option_or_property_is_an_error(drugs, halves):
    with pytest.raises(TypeError, match="did you mean 'stereo'"):
        drugs.subgraph("C", sterio=True)
    for searched in drugs, halves:
        with pytest.raises(graphsieve.InvalidInputError) as caught:
            searched.records(sort="wieght")
        assert caught.value.reason == "UNKNOWN_PROPERTY"
    with pytest.warns(graphsieve.GraphSieveWarning, match="wieght"):
        drugs.records(where="wieght > 1")


@pytest.mark.filterwarnings("ignore:edit distance is slow")
def test_an_incomplete_answer_raises_unless_it_is_allowed(drugs, tmp_path):
    query, options = graphsieve.RecordId("meropenem"), {"top": 150, "timeout": 0.001}
    with pytest.raises(graphsieve.IncompleteError):
        drugs.similar(query, **options)
    hits = drugs.similar(query, allow_partial=True, **options)
    assert (hits.incomplete_reason.reason, hits.to_pandas().attrs["complete"]) == ("DEADLINE_EXCEEDED", False)
    with pytest.warns(graphsieve.GraphSieveWarning, match="missing"):
        assert hits.save(tmp_path / "hits.csv.gz") == tmp_path / "hits.incomplete.csv.gz"


@pytest.mark.parametrize("options", [
    {}, {"limit": 7}, {"sort": "id:desc"}, {"sort": "class", "limit": 7}, {"sort": "weight:desc"},
])
def test_several_collections_answer_as_one(drugs, halves, options):
    for search in (
        lambda searched: searched.subgraph("c1ccccc1", **options),
        lambda searched: searched.similar(graphsieve.RecordId("aspirin"), measure="tanimoto", top=20, **options),
    ):
        assert (search(halves).ids, search(halves).count()) == (search(drugs).ids, search(drugs).count())
    assert set(halves.records().to_pandas().collection) == {"first", "second"}


def test_a_batch_names_its_queries_and_keeps_errors_only_if_allowed(drugs, examples):
    queries = {"lactam": "O=C1CCN1", "bad": "C(", "self": graphsieve.RecordId("aspirin")}
    with pytest.raises(graphsieve.InvalidInputError, match="query 'bad'"):
        drugs.subgraph_batch(queries)
    with pytest.warns(graphsieve.GraphSieveWarning, match="1 of 3"):
        batch = drugs.subgraph_batch(queries, allow_partial=True)
    assert (list(batch), list(batch.errors), batch.complete) == (["lactam", "self"], ["bad"], False)
    rows = [[name, id] for name in batch for id in drugs.subgraph(queries[name]).ids]
    assert batch.to_pandas()[["query", "id"]].values.tolist() == rows
    counts = drugs.subgraph_batch(examples / "alerts.smarts", count_only=True).counts()
    assert counts["aldehyde"] == len(drugs.subgraph("[#6][CX3H1]=O", query_format="smarts"))


def test_hits_are_drawn_with_a_highlight_and_escaped_text(server, name):
    loaded = server.load(name, {"<b>": "CCO"})
    [picture] = loaded.subgraph("CO").draw().pictures
    assert ElementTree.fromstring(picture).tag.endswith("svg") and len(picture) > len(loaded.get("<b>")._repr_svg_())
    for hits in loaded.subgraph("CO", structures=False), loaded.records(), loaded.similar("C", beyond=0):
        assert "&lt;b&gt;" in hits._repr_html_() and "<svg" in hits._repr_html_()


def test_hits_are_saved_and_a_failure_leaves_no_file(drugs, tmp_path):
    hits = drugs.similar(ASPIRIN, measure="tanimoto", top=3)
    table = pandas.read_csv(hits.save(tmp_path / "hits.csv.gz"))
    assert table.similarity.tolist() == pytest.approx([hit.similarity for hit in hits])
    with pytest.warns(graphsieve.GraphSieveWarning, match="does not keep"):
        assert [mol.GetProp("_Name") for mol in Chem.SDMolSupplier(str(hits.save(tmp_path / "hits.sdf")))] == hits.ids
    assert hits.save(tmp_path / "hits.html").read_text().count("<svg") == 3
    with pytest.raises(graphsieve.InvalidInputError, match="cannot be written"):
        hits.save(tmp_path / "hits.csv.xz")
    assert len(list(tmp_path.iterdir())) == 3


def test_a_screen_puts_each_molecule_in_one_place(server, name, examples, tmp_path):
    alerts = server.load(name, examples / "alerts.smarts", strict=True)
    (tmp_path / "library.csv").write_text("id,smiles,price\na,CCO,1\nb,CC=O,2\nc,C(,3\n")
    for library in tmp_path / "library.csv", pandas.read_csv(tmp_path / "library.csv"):
        with pytest.warns(graphsieve.GraphSieveWarning, match="1 not screened"):
            screening = alerts.screen(library)
        assert (screening.clean.ids, screening.counts(), len(screening.errors)) == (["a"], {"aldehyde": 1}, 1)
        saved = pandas.read_csv(screening.flagged.save(tmp_path / "flagged.csv"))
        for frame in saved, screening.flagged.to_pandas():
            assert frame[["id", "smiles", "alerts", "price"]].values.tolist() == [["b", "CC=O", "aldehyde", 2]]


def test_duplicates_are_grouped(server, name):
    loaded = server.load(name, {"acid": "CC(=O)O", "salt": "CC(=O)[O-].[Na+]", "other": "CCO"})
    assert not loaded.duplicates()
    assert [[member.id for member in group] for group in loaded.duplicates(parent=True)] == [["acid", "salt"]]
