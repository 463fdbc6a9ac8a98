"""Splits a library into the molecules that have an alert and those that have none."""

from collections import Counter
from pathlib import Path
from typing import Any, Iterator, Sequence

from . import _files, _tables
from ._answers import Answer
from ._batch import answers_of
from ._errors import GraphSieveError, warn
from ._records import Record
from ._search import Search, warn_of_notes
from ._structures import record_of_query
from ._wire import messages as m
from ._wire.channel import Channel


class Screened:
    """The clean or the flagged records of a screen, in the library's order."""

    def __init__(self, channel: Channel, records: list[m.Record], alerts: list[str] | None) -> None:
        self._channel = channel
        self._records = records
        self._alerts = alerts

    @property
    def ids(self) -> list[str]:
        return [record.id for record in self._records]

    def to_pandas(self) -> Any:
        """A DataFrame with `id`, `smiles`, the `alerts` of flagged records, and the properties."""
        added = {} if self._alerts is None else {"alerts": self._alerts}
        return _tables.frame_of(self._channel, self._records, {"id": self.ids}, added, ())

    def save(self, path: _files.PathLike) -> Path:
        """Writes the records in the format that the extension names."""
        def annotated() -> Iterator[m.AnnotatedHit]:
            for index, record in enumerate(self._records):
                values = None if self._alerts is None else {"alerts": m.Value(text=self._alerts[index])}
                yield m.AnnotatedHit(hit=m.Hit(record=record), values=values)

        return _files.save_hits(self._channel, path, (), lambda: [(None, annotated())])

    def __len__(self) -> int:
        return len(self._records)

    def __iter__(self) -> Iterator[Record]:
        return (Record(self._channel, record.id, record) for record in self._records)

    def __repr__(self) -> str:
        return f"<{len(self):,} {'clean' if self._alerts is None else 'flagged'} records>"


class Screening:
    """The outcome of a screen. `alerts` has the names of each flagged record's alerts, by its id.

    A record that could not be read or searched is neither `clean` nor `flagged`, and is in `errors`.
    """

    def __init__(self, search: Search, items: Sequence[m.FileItem]) -> None:
        self.alerts: dict[str, list[str]] = {}
        self.errors: dict[str, GraphSieveError] = {}
        clean: list[m.Record] = []
        flagged: list[m.Record] = []
        answers = answers_of(search, items)
        for item, answer in zip(items, answers):
            if isinstance(answer, GraphSieveError):
                self.errors[item.record.id] = answer
                continue
            record = record_of_query(item.query, item.record.id)
            for name, value in item.record.properties.items():
                record.properties[name].CopyFrom(value)
            (flagged if answer.hits else clean).append(record)
            if answer.hits:
                self.alerts[record.id] = [hit.id for hit in answer.hits]
        self.clean = Screened(search.channel, clean, None)
        self.flagged = Screened(search.channel, flagged, ["; ".join(names) for names in self.alerts.values()])
        warn_of_notes(answer.summary for answer in answers if isinstance(answer, Answer))
        for id, error in list(self.errors.items())[:1]:
            warn(f"{len(self.errors):,} not screened, and neither clean nor flagged, as `errors` lists. {id!r}: {error}")

    def counts(self) -> dict[str, int]:
        """How many records have each alert, from the commonest."""
        return dict(Counter(name for names in self.alerts.values() for name in names).most_common())

    def __repr__(self) -> str:
        return f"<Screening: {len(self.clean):,} clean, {len(self.flagged):,} flagged, {len(self.errors):,} not screened>"
