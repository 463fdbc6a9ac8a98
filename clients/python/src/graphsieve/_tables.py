"""Makes DataFrames, and the cards that a notebook shows."""

from html import escape
from typing import Any, Mapping, Sequence

from . import _files
from ._records import Hit, Value, optional_module, value_of
from ._wire import messages as m
from ._wire.channel import Channel

_MAX_CARD_VALUES = 6


def frame_of(
    channel: Channel, records: Sequence[m.Record], before: Mapping[str, Sequence[object]], after: Mapping[str, Sequence[object]],
    named: Sequence[str], has_structures: bool = True,
) -> Any:
    """The structures go between the columns `before` and `after`, and then come the `named` properties and the others."""
    pandas = optional_module("pandas")
    table: dict[str, Sequence[object]] = dict(before)
    if has_structures and (not records or records[0].text):
        is_patterns = any(record.format == m.FORMAT_SMARTS for record in records[:1])
        table["smarts" if is_patterns else "smiles"] = _files.lines_of(channel, records)
    table.update(after)
    properties = _columns_of(records)
    for name in dict.fromkeys([*named, *sorted(properties)]):
        heading = name
        while heading in table or (heading != name and heading in properties):
            heading += "_"
        table[heading] = properties.get(name) or [None] * len(records)
    return pandas.DataFrame(table, dtype=None if records else object)


def _columns_of(records: Sequence[m.Record]) -> dict[str, list[Value | None]]:
    columns: dict[str, list[Value | None]] = {}
    for row, record in enumerate(records):
        properties = record.properties
        for name in properties:
            if name not in columns:
                columns[name] = [None] * len(records)
            columns[name][row] = value_of(properties[name])
    return columns


def cards_of(title: str, hits: Sequence[Hit], pictures: Sequence[str], with_collections: bool) -> str:
    """The styles are inline, since a notebook shares one page among its cells. The pictures need a white ground."""
    cards = []
    for hit, picture in zip(hits, pictures):
        score = {"distance": hit.distance} if hit.similarity is None else {"similarity": hit.similarity}
        values = [("collection", hit.collection if with_collections else None), *score.items(), *hit.properties.items()]
        lines = [f"{escape(name)}: {_shown(value)}" for name, value in values if value is not None][:_MAX_CARD_VALUES]
        picture = picture.replace("<svg ", '<svg style="max-width:100%;max-height:100%" ', 1) or "Too large to draw"
        cards.append(
            '<div style="width:220px;padding:8px;border:1px solid #ccc;border-radius:6px;background:#fff;color:#222;'
            f'overflow-wrap:anywhere"><b>{escape(hit.id)}</b>'
            f'<div style="height:160px;display:flex;align-items:center;justify-content:center">{picture}</div>'
            f'<small>{"<br>".join(lines)}</small></div>'
        )
    return f'<p>{escape(title)}</p><div style="display:flex;flex-wrap:wrap;gap:8px">{"".join(cards)}</div>'


def _shown(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else f"{value:.5g}"
    text = str(value)
    return escape(text if len(text) <= 80 else f"{text[:79]}…")
