"""Turns text, RDKit molecules and NetworkX graphs into messages. It imports neither library before the user has."""

from __future__ import annotations

import numbers
import os
import sys
from dataclasses import dataclass
from typing import Any, Iterable, Protocol, TypeAlias

from ._records import Record
from ._wire import messages as m


@dataclass(frozen=True)
class RecordId:
    """A query that is a record of the collection, as in `drugs.similar(RecordId("caffeine"))`."""

    id: str


class RDKitMolecule(Protocol):
    def GetNumAtoms(self) -> int: ...


class NetworkXGraph(Protocol):
    def is_multigraph(self) -> bool: ...


Structure: TypeAlias = str | Record | RDKitMolecule | NetworkXGraph
QueryLike: TypeAlias = Structure | RecordId | os.PathLike[str]


def is_instance(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_molecule(value: object) -> bool:
    return is_instance(value, "rdkit.Chem", "Mol")


def is_graph(value: object) -> bool:
    return is_instance(value, "networkx", "Graph")


def query_of(structure: object, format: int = 0, vertex_label: str | None = None, edge_label: str | None = None) -> m.Query:
    if isinstance(structure, str):
        return m.Query(text=structure, format=format)
    if isinstance(structure, RecordId):
        return m.Query(record_id=structure.id)
    if isinstance(structure, Record):
        return query_of_record(structure._whole())
    if is_molecule(structure):
        return _query_of_molecule(structure)
    if is_graph(structure):
        return m.Query(graph=_graph_of(structure, vertex_label, edge_label))
    if structure is None:
        raise TypeError("the structure is None, which is what RDKit gives for text that it cannot read")
    raise TypeError(f"a structure is text, a Record, an RDKit molecule or a NetworkX graph, not {type(structure).__name__}")


def query_of_record(record: m.Record) -> m.Query:
    return m.Query(text=record.text, format=record.format) if record.text else m.Query(graph=m.Graph.FromString(record.graph))


def record_of_query(query: m.Query, id: str) -> m.Record:
    return m.Record(id=id, text=query.text, format=query.format, graph=query.graph.SerializeToString())


def _query_of_molecule(molecule: Any) -> m.Query:
    chem = sys.modules["rdkit.Chem"]

    # Only a molfile holds coordinates, which give the bonds their lengths, and a drawing's query features.
    is_pattern = any(part.HasQuery() for part in (*molecule.GetAtoms(), *molecule.GetBonds()))
    if molecule.GetNumConformers() and (is_pattern or molecule.GetConformer().Is3D()):
        return m.Query(text=chem.MolToMolBlock(molecule), format=m.FORMAT_SDF)
    if is_pattern:
        return m.Query(text=chem.MolToSmarts(molecule), format=m.FORMAT_SMARTS)
    write = chem.MolToCXSmiles if len(molecule.GetStereoGroups()) else chem.MolToSmiles
    return m.Query(text=write(molecule), format=m.FORMAT_SMILES)


def _graph_of(graph: Any, vertex_label: str | None, edge_label: str | None) -> m.Graph:
    if graph.is_directed():
        raise ValueError("the graph is directed: pass graph.to_undirected()")
    nodes, edges = list(graph.nodes(data=True)), list(graph.edges(data=True))
    _require(vertex_label, (data for _, data in nodes), "node")
    _require(edge_label, (data for _, _, data in edges), "edge")
    indexes = {node: index for index, node in enumerate(graph)}
    is_numbered = all(isinstance(node, numbers.Integral) for node in graph)
    return m.Graph(
        vertices=[
            m.Vertex(label=_label(data, vertex_label), weight=data.get("weight"), number=int(node) if is_numbered else None)
            for node, data in nodes
        ],
        edges=[
            m.Edge(source=indexes[one], target=indexes[other], label=_label(data, edge_label), weight=data.get("weight"))
            for one, other, data in edges
        ],
    )


def _label(data: dict[str, Any], attribute: str | None) -> str:
    return str(data.get(attribute or "label", ""))


def _require(attribute: str | None, elements: Iterable[dict[str, Any]], what: str) -> None:
    found = [attribute in data for data in elements]
    if attribute and found and not any(found):
        raise ValueError(f"no {what} of the graph has the attribute {attribute!r}")
