"""Tables of costs, from a file or a dictionary."""

import csv
import io
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Mapping, TypeAlias

from ._wire import messages as m
from ._wire.channel import Channel


@dataclass(frozen=True, kw_only=True)
class Costs:
    """What it costs to turn a label of the query into one of a record, as in `Costs(vertices={("O", "S"): 0.25})`.

    The pairs mean what the rows of a cost file do: ("*", "*") prices all other pairs, which otherwise cost 1. In an edit
    distance, ("O", None) is the deletion of an O, and (None, "O") its insertion.
    """

    vertices: Mapping[tuple[str | None, str | None], float] = field(default_factory=dict)
    edges: Mapping[tuple[str | None, str | None], float] = field(default_factory=dict)


CostsLike: TypeAlias = Costs | str | os.PathLike[str]


def mutation_costs(channel: Channel, costs: CostsLike | None) -> m.MutationDistance | None:
    return None if costs is None else _read(channel, costs, for_edits=False).mutation


def edit_costs(channel: Channel, costs: CostsLike | None) -> m.EditCosts | None:
    return None if costs is None else _read(channel, costs, for_edits=True).edits


def _read(channel: Channel, costs: CostsLike, for_edits: bool) -> m.ReadCostsResponse:
    content = _table_of(costs) if isinstance(costs, Costs) else Path(costs).expanduser().read_bytes()
    return channel.call("ReadCosts", m.ReadCostsRequest(content=content, for_edits=for_edits), m.ReadCostsResponse)


def _table_of(costs: Costs) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text)
    rows.writerow(["kind", "from", "to", "cost"])
    for kind, pairs in ("vertex", costs.vertices), ("edge", costs.edges):
        rows.writerows([kind, *("(none)" if label is None else label for label in pair), cost] for pair, cost in pairs.items())
    return text.getvalue().encode()
