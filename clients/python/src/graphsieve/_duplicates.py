"""Groups of records that have the same structure."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any, Iterator

from ._errors import error_of, warn
from ._records import optional_module
from ._wire import messages as m
from ._wire.channel import Channel


@dataclass(frozen=True, kw_only=True)
class Duplicate:
    """A member of a group. A plain graph has no `smiles`."""

    collection: str
    id: str
    smiles: str | None


class Duplicates:
    """Iterating gives each group as a list of its members."""

    def __init__(self, channel: Channel, request: m.ListDuplicatesRequest) -> None:
        def attempt() -> list[m.ListDuplicatesResponse]:
            replies = list(channel.stream("ListDuplicates", [request], m.ListDuplicatesResponse))
            if not replies or not replies[-1].HasField("summary"):
                raise error_of("UNAVAILABLE", "the server ended the list of duplicates with no summary")
            return replies

        replies = channel.retry(attempt)
        members = (member for reply in replies for member in reply.members)
        self._groups = [
            [Duplicate(collection=member.collection, id=member.id, smiles=member.smiles or None) for member in group]
            for _, group in groupby(members, lambda member: member.group)
        ]
        for note in replies[-1].summary.notes:
            warn(note)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each member: `group`, from 1, `collection`, `id` and `smiles`."""
        rows = [(number, each.collection, each.id, each.smiles) for number, group in enumerate(self, 1) for each in group]
        return optional_module("pandas").DataFrame(rows, columns=["group", "collection", "id", "smiles"])

    def __len__(self) -> int:
        return len(self._groups)

    def __iter__(self) -> Iterator[list[Duplicate]]:
        return iter(self._groups)

    def __repr__(self) -> str:
        return f"<{len(self):,} groups of duplicates>"
