"""The answers of many queries."""

from pathlib import Path
from typing import Any, Iterator, Mapping, Sequence

from ._answers import Answer
from ._errors import GraphSieveError, error_of, warn
from ._files import PathLike
from ._hits import Hits, save, table_of
from ._search import Search, warn_of_notes
from ._wire import messages as m


def answers_of(search: Search, items: Sequence[m.FileItem]) -> list[Answer | GraphSieveError]:
    """An answer or an error for each item, whether it was read or refused."""
    answers = iter(search.batch(item.query for item in items if not item.HasField("refusal")))
    return [
        error_of(item.refusal.reason, f"line {item.refusal.line}: {item.refusal.message}") if item.HasField("refusal")
        else next(answers)
        for item in items
    ]


class Batch(Mapping[str, Hits]):
    """The hits of each query, by its name and in the queries' order. A query with no name has its position from 1.

    With `allow_partial=True`, the queries that failed are in `errors` instead. Otherwise the first of them raises.
    """

    def __init__(self, search: Search, items: Sequence[m.FileItem]) -> None:
        self._search = search
        self._answers: dict[str, Hits] = {}
        self.errors: dict[str, GraphSieveError] = {}
        for item, answer in zip(items, answers_of(search, items)):
            name = item.record.id
            if isinstance(answer, Answer):
                self._answers[name] = Hits(search, item.query, answer)
            elif search.options.allow_partial:
                self.errors[name] = answer
            else:
                raise type(answer)(answer.reason, f"query {name!r}: {answer.message}", answer.field)
        warn_of_notes(hits._summaries[0] for hits in self._answers.values())
        if self.errors:
            warn(f"{len(self.errors):,} of {len(items):,} queries failed, as `errors` lists")

    @property
    def complete(self) -> bool:
        return not self.errors and all(hits.complete for hits in self.values())

    def counts(self) -> dict[str, int]:
        """The number of all hits of each query. With `count_only=True`, the batch fetches nothing else."""
        return {name: hits.count() for name, hits in self.items()}

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each hit of each query, whose name is in the column `query`."""
        frame = table_of(self._search, list(self.values()), list(self))
        frame.attrs["complete"] = self.complete
        return frame

    def save(self, path: PathLike) -> Path:
        """Writes all hits, each with its `query`, in the format that the extension names."""
        return save(self._search, list(self.values()), list(self), path, complete=not self.errors)

    def __getitem__(self, name: str) -> Hits:
        return self._answers[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._answers)

    def __len__(self) -> int:
        return len(self._answers)

    def __repr__(self) -> str:
        return f"<Batch of {len(self):,} answers{f' and {len(self.errors):,} errors' if self.errors else ''}>"
