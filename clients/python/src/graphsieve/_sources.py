"""Turns the objects that a user holds into records: DataFrames, lists and dictionaries of structures."""

from __future__ import annotations

import math
import numbers
import os
import re
from typing import Any, Iterable, Iterator, Mapping, TypeAlias

from ._errors import error_of
from ._files import PathLike
from ._options import ReadOptions
from ._records import Record
from ._structures import (
    NetworkXGraph, QueryLike, RDKitMolecule, RecordId, is_graph, is_instance, is_molecule, query_of, record_of_query,
)
from ._uploads import read_file
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import number_of

# A DataFrame and a Series count as iterables.
Source: TypeAlias = PathLike | Record | RDKitMolecule | NetworkXGraph | Mapping[Any, QueryLike] | Iterable[Any]

_ID_NAMES = ("id", "compoundid", "moleculeid", "molid", "chemblid", "moleculechemblid", "cid", "name")


def records_of(source: object, options: ReadOptions) -> Iterator[m.Record]:
    """A missing structure gives an empty record, which the server refuses in its place."""
    format = number_of("Format", options.get("format"), "format")
    if is_instance(source, "pandas", "DataFrame"):
        return _records_of_frame(source, options, format)
    return (_record_of(id, structure, options, format) for id, structure in _named(source))


def items_of(channel: Channel, source: object, options: ReadOptions, as_queries: bool) -> list[m.FileItem]:
    """The structures of a file or of objects as queries, each under a name of its own."""
    if isinstance(source, (str, os.PathLike)):
        return read_file(channel, source, options, as_queries)
    items = []
    uses: dict[str, int] = {}
    for position, record in enumerate(records_of(source, options), 1):
        base = record.id = record.id or str(position)
        while record.id in uses:
            uses[base] += 1
            record.id = f"{base}~{uses[base]}"
        uses[record.id] = 1
        query = m.Query(graph=m.Graph.FromString(record.graph)) if record.graph else m.Query(text=record.text)
        query.format = record.format
        items.append(m.FileItem(record=m.Record(id=record.id, properties=record.properties), query=query))
    return items


def queries_of(channel: Channel, source: object, format: str | None) -> list[m.FileItem]:
    """As `items_of`, and the source may also name records of the collection."""
    options: ReadOptions = {"format": format} if format else {}
    if isinstance(source, (str, os.PathLike)) or is_instance(source, "pandas", "DataFrame"):
        return items_of(channel, source, options, as_queries=True)
    named = list(_named(source))
    stand_ins = _Named((id or query.id, None) if isinstance(query, RecordId) else (id, query) for id, query in named)
    items = items_of(channel, stand_ins, options, as_queries=True)
    for item, (_, query) in zip(items, named):
        if isinstance(query, RecordId):
            item.query.record_id = query.id
    return items


def queries_in(channel: Channel, query: QueryLike, format: str | None) -> list[m.Query]:
    """The query itself, or all those of a file."""
    if not isinstance(query, os.PathLike):
        return [query_of(query, number_of("Format", format, "query_format"))]
    items = queries_of(channel, query, format)
    for item in items:
        if item.HasField("refusal"):
            raise error_of(item.refusal.reason, f"{query}:{item.refusal.line}: {item.refusal.message}")
    if not items:
        raise error_of("MALFORMED_INPUT", f"{query} holds no query")
    return [item.query for item in items]


def one_query(channel: Channel, query: QueryLike, format: str | None) -> m.Query:
    first, *others = queries_in(channel, query, format)
    if others:
        raise error_of("INVALID_ARGUMENT", f"{query} holds {len(others) + 1:,} queries: search for them as a batch")
    return first


class _Named(list[tuple[str, object]]):
    """Pairs of an id and a structure. Unlike a dictionary's keys, the ids may be empty or repeated."""


def _named(source: Any) -> Iterable[tuple[str, object]]:
    if isinstance(source, _Named):
        return source
    if isinstance(source, Record) or is_graph(source) or is_molecule(source):
        return [("", source)]
    if is_instance(source, "pandas", "Series"):
        return zip(_ids_of_index(source.index), _cells(source))
    if isinstance(source, Mapping):
        return ((str(id), structure) for id, structure in source.items())
    return (("", structure) for structure in source)


def _record_of(id: str, structure: Any, options: ReadOptions, format: int) -> m.Record:
    if structure is None:
        return m.Record(id=id)
    if isinstance(structure, str):
        return m.Record(id=id, text=structure, format=format)
    if isinstance(structure, RecordId):
        raise TypeError("a RecordId is only a query: to copy a record, pass collection.get(id)")
    record = record_of_query(query_of(structure, format, options.get("vertex_label"), options.get("edge_label")), id)
    properties: dict[Any, Any]
    if isinstance(structure, Record):
        name, properties = structure.id, structure.properties
    elif is_molecule(structure):
        name, properties = structure.GetProp("_Name") if structure.HasProp("_Name") else "", structure.GetPropsAsDict()
    else:
        name, properties = structure.graph.get("id", ""), {key: value for key, value in structure.graph.items() if key != "id"}
    record.id = id or _id_of(properties.pop(options.get("id_column"), name))
    for key, value in properties.items():
        _set(record, str(key), value)
    return record


def _records_of_frame(frame: Any, options: ReadOptions, format: int) -> Iterator[m.Record]:
    columns = {str(name): _cells(column) for name, column in frame.items()}
    if len(columns) < len(frame.columns):
        raise ValueError("two columns of the DataFrame have the same name")
    structure_column = options.get("structure_column") or _find_structures(columns)
    structures = _take(columns, structure_column)
    if not format and isinstance(next(filter(None, structures), ""), str):
        format = m.FORMAT_SMARTS if "smarts" in structure_column.lower() else m.FORMAT_UNSPECIFIED

    # Other columns of molecules or graphs are no values.
    columns = {name: cells for name, cells in columns.items() if not _holds_objects(cells)}
    plain = {re.sub(r"[\W_]", "", name.lower()): name for name in columns}
    found = None if frame.index.name else next((plain[name] for name in _ID_NAMES if name in plain), None)
    id_column = options.get("id_column") or found
    ids = (
        [""] * len(frame) if id_column == "none"
        else _ids_of_index(frame.index) if id_column is None or (id_column == frame.index.name and id_column not in columns)
        else map(_id_of, _take(columns, id_column))
    )
    for id, structure, *cells in zip(ids, structures, *columns.values()):
        record = _record_of(id, structure, options, format)
        for name, cell in zip(columns, cells):
            _set(record, name, cell)
        yield record


def _cells(column: Any) -> list[Any]:
    cells: list[Any] = column.tolist()
    for index in column.isna().to_numpy().nonzero()[0]:
        cells[index] = None
    return cells


def _take(columns: dict[str, list[Any]], name: str) -> list[Any]:
    if name not in columns:
        raise ValueError(f"the DataFrame has no column {name!r}; its columns are {', '.join(columns)}")
    return columns.pop(name)


def _holds_objects(cells: list[Any]) -> bool:
    first = next((cell for cell in cells if cell is not None), None)
    return is_molecule(first) or is_graph(first)


def _find_structures(columns: dict[str, list[Any]]) -> str:
    for candidates in (
        [name for name in columns if name.lower() in ("smiles", "smarts")],
        [name for name, cells in columns.items() if _holds_objects(cells)],
        [name for name in columns if re.search("smiles|smarts|^(structure|molfile|molblock)$", name.lower())],
    ):
        if len(candidates) > 1:
            raise ValueError(f"the columns {', '.join(candidates)} all hold structures: name one as structure_column")
        if candidates:
            return candidates[0]
    raise ValueError(f"name the DataFrame's structures as structure_column; its columns are {', '.join(columns)}")


def _ids_of_index(index: Any) -> list[str]:
    """Row numbers are no ids, since the rows of a second DataFrame would replace those of the first."""
    return [""] * len(index) if index.name is None and index.dtype.kind in "iu" else [_id_of(label) for label in index]


def _id_of(value: object) -> str:
    """A column of whole numbers becomes one of floats as soon as a value is missing."""
    return "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _set(record: m.Record, name: str, value: Any) -> None:
    """What a property cannot hold exactly, such as a date, an infinity or a very large integer, becomes text."""
    kind = type(value)
    if kind is str:
        record.properties[name].text = value
    elif kind is float and math.isfinite(value) or kind is int and abs(value) <= 2 ** 53:
        record.properties[name].number = value
    elif kind is bool:
        record.properties[name].flag = value
    elif is_instance(value, "numpy", "generic") and type(value.item()) in (str, float, int, bool):
        _set(record, name, value.item())
    elif value is not None and not (isinstance(value, numbers.Real) and value != value):
        record.properties[name].text = str(value)
