"""Records and hits, as views of the server's messages."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _files
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import word_of

Value: TypeAlias = str | float | bool


def optional_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        extra = name.partition(".")[0]
        raise ModuleNotFoundError(f"this needs {extra}: install it, or graphsieve[{extra}]", name=name) from error


def value_of(message: m.Value) -> Value:
    # Asking for the kind is slow, and only a value that is empty, zero or false needs it.
    value: Value = message.number or message.text or message.flag or getattr(message, message.WhichOneof("kind") or "flag")
    return value


class Record:
    """A molecule, pattern or graph, with its id and properties. It can be a query, or be loaded into a collection."""

    def __init__(self, channel: Channel, id: str, message: m.Record) -> None:
        self._channel = channel
        self._message = message
        self.id = id

    @property
    def properties(self) -> dict[str, Value]:
        return {name: value_of(value) for name, value in sorted(self._message.properties.items())}

    @property
    def text(self) -> str | None:
        """The SMILES, SMARTS or molfile that was stored. A plain graph has none."""
        return self._whole().text or None

    @property
    def format(self) -> str | None:
        """The format of `text`: "smiles", "smarts" or "sdf"."""
        return word_of("Format", self._whole().format)

    @property
    def smiles(self) -> str | None:
        """A molecule's own SMILES or, if it came from a molfile, one that the server writes."""
        return None if self.format in (None, "smarts") else _files.lines_of(self._channel, [self._message])[0]

    def to_rdkit(self) -> Any:
        """An RDKit molecule. It keeps drawn hydrogens, so atom n of a mapping has index n, or n - 1 from a molfile."""
        chem = optional_module("rdkit.Chem")
        if self.text is None:
            raise ValueError(f"{self.id!r} is a plain graph: use to_networkx()")
        if self.format == "sdf":
            return chem.MolFromMolBlock(self.text, removeHs=False)
        parameters = chem.SmilesParserParams()
        parameters.removeHs = False
        return chem.MolFromSmarts(self.text) if self.format == "smarts" else chem.MolFromSmiles(self.text, parameters)

    def to_networkx(self) -> Any:
        """The graph that searches see. Its nodes are the numbers that mappings use, with `label` and any `weight`."""
        message = m.Graph.FromString(self._whole().graph)
        if not message.vertices:
            raise ValueError(f"{self.id!r} has only its text: load it into a collection to get its graph")
        graph = optional_module("networkx").Graph()
        graph.graph.update(self.properties)
        nodes = [vertex.number if vertex.HasField("number") else index for index, vertex in enumerate(message.vertices)]
        graph.add_nodes_from(zip(nodes, map(_attributes, message.vertices)))
        graph.add_edges_from((nodes[edge.source], nodes[edge.target], _attributes(edge)) for edge in message.edges)
        return graph

    def _whole(self) -> m.Record:
        if not self._message.text and not self._message.graph:
            raise ValueError(f"{self.id!r} came without its structure, since the search had structures=False")
        return self._message

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id!r}>"

    def _repr_svg_(self) -> str | None:
        return _files.draw(self._channel, [m.Hit(record=self._whole())], None)[0] or None


@dataclass(frozen=True, kw_only=True)
class Difference:
    """One step from the query towards the record: a vertex or an edge that is "inserted", "deleted" or "changed"."""

    kind: str
    query_vertices: tuple[int, ...]
    record_vertices: tuple[int, ...]
    query_label: str
    record_label: str
    cost: float


@dataclass(frozen=True, kw_only=True)
class Coverage:
    """The vertices in the environments whose bits two fingerprints share."""

    query_vertices: tuple[int, ...]
    record_vertices: tuple[int, ...]


class Match:
    """How a query relates to a record or to another structure. What a search does not measure is None or empty."""

    _match: m.Hit | m.CompareGraphsResponse

    @property
    def distance(self) -> float | None:
        return self._match.distance if self._match.HasField("distance") else None

    @property
    def similarity(self) -> float | None:
        return self._match.similarity if self._match.HasField("similarity") else None

    @property
    def lower_bound(self) -> float | None:
        """Set in an incomplete answer, where the least distance lies between this and `distance`."""
        return self._match.lower_bound if self._match.HasField("lower_bound") else None

    @property
    def mapping(self) -> dict[int, int]:
        """The record's vertex for each mapped vertex of the query. A search needs `mappings=True`."""
        return {pair.query: pair.record for pair in self._match.mapping}

    @property
    def differences(self) -> list[Difference]:
        return [
            Difference(
                kind=word_of("DifferenceKind", step.kind) or "", query_vertices=tuple(step.query_vertices),
                record_vertices=tuple(step.record_vertices), query_label=step.query_label, record_label=step.record_label,
                cost=step.cost,
            )
            for step in self._match.differences
        ]

    @property
    def coverage(self) -> Coverage | None:
        """What Tanimoto gives in place of a mapping."""
        if not self._match.HasField("coverage"):
            return None
        covered = self._match.coverage
        return Coverage(query_vertices=tuple(covered.query_vertices), record_vertices=tuple(covered.record_vertices))


class Hit(Record, Match):
    """A record that answers a query."""

    def __init__(self, channel: Channel, collection: str, hit: m.Hit, query: m.Graph) -> None:
        super().__init__(channel, hit.id, hit.record)
        self._match = self._hit = hit
        self._query = query
        self.collection = collection

    def _repr_svg_(self) -> str | None:
        self._whole()
        return _files.draw(self._channel, [self._hit], self._query)[0] or None


class Comparison(Match):
    """The distance between two structures."""

    def __init__(self, reply: m.CompareGraphsResponse) -> None:
        self._match = reply
        self.complete = reply.complete

    def __repr__(self) -> str:
        return f"<Comparison distance={self.distance} similarity={self.similarity}{'' if self.complete else ' incomplete'}>"


def _attributes(element: m.Vertex | m.Edge) -> dict[str, Value]:
    return {"label": element.label, "weight": element.weight} if element.HasField("weight") else {"label": element.label}
