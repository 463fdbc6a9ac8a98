import networkx
import pandas
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

import graphsieve


def test_a_dataframe_keeps_the_types_of_its_cells(server, name):
    frame = pandas.DataFrame({
        "ID": [7, 8], "SMILES": ["CCO", "CCN"], "code": ["12", ""], "mass": [0.0, float("nan")], "active": [False, True],
        "count": pandas.array([None, 3], dtype="Int64"), "day": pandas.to_datetime(["2020-01-02", None]),
    })
    loaded = server.load(name, frame)
    assert loaded.get("7").properties == {"code": "12", "mass": 0, "active": False, "day": "2020-01-02 00:00:00"}
    assert [type(value) for value in loaded.get("8").properties.values()] == [bool, str, float]
    assert loaded.records().to_pandas()[["id", "smiles", "code"]].values.tolist() == [["7", "CCO", "12"], ["8", "CCN", ""]]


def test_rows_with_no_id_are_neither_added_twice_nor_replaced_by_others(server, name):
    first, second = pandas.DataFrame({"smiles": ["CCO", "CCN"]}), pandas.DataFrame({"smiles": ["CCC"]})
    assert [len(server.load(name, frame)) for frame in (first, first, second)] == [2, 2, 3]


def test_a_named_index_gives_the_ids(server, name):
    frame = pandas.DataFrame({"key": ["a"], "name": ["ethanol"], "mol": [Chem.MolFromSmiles("OCC")]}).set_index("key")
    record = server.load(name, frame).get("a")
    assert (record.smiles, record.properties) == ("CCO", {"name": "ethanol"})


def test_refused_records_are_reported_by_place_and_the_rest_are_loaded(server, name):
    with pytest.warns(graphsieve.GraphSieveWarning, match="2 refused"):
        report = server[name].load(["CCO", "C(", None, "CCN"])
    assert (report.imported, [notice.position for notice in report.refused]) == (2, [2, 3])


def test_a_strict_load_stores_nothing_and_names_the_line(server, name, tmp_path):
    (tmp_path / "bad.smi").write_text("CCO a\nC( b\n")
    with pytest.raises(graphsieve.InvalidInputError, match="bad.smi:2|line 2"):
        server.load(name, tmp_path / "bad.smi", strict=True)
    assert name not in server


def test_repeated_ids_warn_of_a_lost_structure_unless_kept(server, name):
    frame = pandas.DataFrame({"id": ["a", "a"], "smiles": ["CCO", "CCN"]})
    with pytest.warns(graphsieve.GraphSieveWarning, match="kept as"):
        assert server.load(name, frame, repeated_ids="keep").records().ids == ["a", "a~2"]
    with pytest.warns(graphsieve.GraphSieveWarning) as caught:
        assert len(server.load(name + "2", frame)) == 1
    assert "different structure" in str(caught[-1].message)


def test_a_folder_and_a_list_of_paths_load_with_progress(server, name, tmp_path):
    (tmp_path / "a.smi").write_text("CCO a\n")
    (tmp_path / "b.smi").write_text("CCN b\n")
    steps = []
    assert server.load(name, str(tmp_path), progress=steps.append).records().ids == ["a", "b"]
    assert steps[-1] == graphsieve.Progress(records=2, refused=0, fraction=1)
    assert server[name].load(tmp_path.glob("*.smi")).replaced == 2


def test_rdkit_molecules_keep_their_names_properties_stereo_and_bond_lengths(server, name):
    flat, solid = Chem.MolFromSmiles("C[C@H](N)C(=O)O"), Chem.AddHs(Chem.MolFromSmiles("CCO"))
    flat.SetProp("_Name", "alanine")
    flat.SetDoubleProp("pka", 2.3)
    solid.SetProp("_Name", "ethanol")
    AllChem.EmbedMolecule(solid, randomSeed=1)
    loaded = server.load(name, [flat, solid])
    assert loaded.subgraph(flat, stereo=True)[0].properties == {"pka": 2.3}
    assert not loaded.subgraph("C[C@@H](N)C(=O)O", stereo=True)
    assert all(1.3 < weight < 1.6 for _, _, weight in loaded.get("ethanol").to_networkx().edges(data="weight"))
    assert [Chem.CanonSmiles(smiles) for smiles in loaded.records().to_pandas().smiles] == [Chem.MolToSmiles(flat), "CCO"]


def test_networkx_graphs_map_by_their_own_numbers(server, name):
    kite = networkx.Graph([(10, 20), (20, 30), (30, 40), (40, 20)], size="small")
    loaded = server.load(name, {"kite": kite, "ring": networkx.cycle_graph("abcde")})
    [hit] = loaded.subgraph(networkx.cycle_graph(3), mappings=True)
    assert (hit.id, sorted(hit.mapping.values()), hit.properties) == ("kite", [20, 30, 40], {"size": "small"})
    assert set(map(frozenset, hit.to_networkx().edges)) == set(map(frozenset, kite.edges))
    with pytest.raises(ValueError, match="directed"):
        loaded.subgraph(networkx.DiGraph([(0, 1)]))


def test_a_collection_is_created_changed_exported_and_dropped(server, drugs, name, tmp_path):
    copy = server.create(name, kind="molecules")
    copy.load(drugs.subgraph("O=C1CCN1"))
    copy.update(engines=["ctree"])
    assert (copy.info().kind, copy.info().engines) == ("molecules", ["ctree"])
    assert "class" in [info.name for info in copy.properties()] and "ctree" in [index.name for index in copy.indexes()]
    assert copy.delete("meropenem", "nothing") == 1
    assert server.load(name + "2", copy.export(tmp_path / "all.csv.gz")).records().ids == copy.records().ids
    copy.drop()
    with pytest.raises(graphsieve.NotFoundError) as caught:
        copy.subgraph("C")
    assert caught.value.reason == "COLLECTION_NOT_FOUND"
