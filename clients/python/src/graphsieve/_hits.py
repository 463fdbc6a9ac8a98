"""The hits of one query."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Sequence, overload

from . import _files, _tables
from ._answers import Answer
from ._errors import GraphSieveError, error_of
from ._records import Hit
from ._search import Search, warn_of_notes
from ._wire import messages as m

_FIRST_PAGE, _SHOWN = 200, 12


@dataclass(frozen=True, kw_only=True)
class Stats:
    """The work of a search, summed over the pages that have been fetched."""

    engine: str
    revision: int
    candidates: int
    seconds: float


class Drawing:
    """Drawn hits, which a notebook shows. `pictures` has an SVG element for each, and `html` all of them as cards."""

    def __init__(self, pictures: list[str], html: str) -> None:
        self.pictures = pictures
        self.html = html

    def _repr_html_(self) -> str:
        return self.html


class Hits:
    """All hits of a query. The first are fetched at once, and the rest when they are first needed.

    Iterate, index or slice it, take its `len`, or use `to_pandas`, `save` and `draw`.
    """

    def __init__(self, search: Search, query: m.Query | None, first: Answer, is_paged: bool = False) -> None:
        self._search = search.but(count_only=False)
        self._query = query
        self._hits, self._collections, self._summaries = first.hits, first.collections, [first.summary]
        self._count = first.summary.count if search.options.count_only else None

        # The page token from which the rest is still to be fetched. An empty one is the start.
        self._rest: str | None = None
        if search.options.count_only:
            self._rest = search.options.page_token
        elif is_paged and first.summary.next_page_token:
            self._rest = first.summary.next_page_token

    @staticmethod
    def _of(search: Search, query: m.Query | None) -> Hits:
        # A search for the nearest would do all of its work again for a second page.
        options = search.options
        is_paged = len(search.collections) == 1 and not (options.limit or options.count_only or search.family.scores)
        first = search.but(limit=_FIRST_PAGE).page(query) if is_paged else search.whole(query)
        warn_of_notes([first.summary])
        return Hits(search, query, first, is_paged)

    def count(self) -> int:
        """The number of all hits, whatever the `limit`. The server counts them, and sends none."""
        if self._count is None:
            options = self._search.options
            if self._rest is None and not options.page_token and len(self._hits) != (options.limit or -1):
                return len(self._hits)
            summary = self._search.but(count_only=True).whole(self._query).summary
            self._summaries.insert(0, summary)
            self._count = summary.count
        return self._count

    @property
    def complete(self) -> bool:
        """False if hits may be missing, which only `allow_partial=True` permits."""
        return self.incomplete_reason is None

    @property
    def incomplete_reason(self) -> GraphSieveError | None:
        if self._count is None:
            self._fetch()
        problems = (summary.incomplete_reason for summary in self._summaries if not summary.complete)
        return next((error_of(problem.reason, problem.message, problem.field) for problem in problems), None)

    @property
    def approximate(self) -> bool:
        """True if the engine that was named may miss hits or overstate distances."""
        return self._summaries[0].approximate

    @property
    def notes(self) -> list[str]:
        """What there is to know about how the query was read. Notes are also issued as warnings."""
        return list(self._summaries[0].notes)

    @property
    def next_page_token(self) -> str | None:
        """Set if `limit` cut a collection's hits short. Pass it as `page_token` to go on after them."""
        self._fetch()
        return self._summaries[-1].next_page_token or None

    @property
    def stats(self) -> Stats:
        last, counters = self._summaries[-1], [summary.counters for summary in self._summaries]
        return Stats(
            engine=last.engine, revision=last.revision, candidates=sum(each.candidates for each in counters),
            seconds=sum(each.microseconds for each in counters) / 1e6,
        )

    @property
    def ids(self) -> list[str]:
        return [hit.id for hit in self._fetch()]

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each hit: `id`, `smiles`, any scores, and the properties."""
        return table_of(self._search, [self], None)

    def save(self, path: _files.PathLike) -> Path:
        """Writes the hits in the format that the extension names, such as .sdf, .csv.gz, .xlsx or .html for pictures."""
        return save(self._search, [self], None, path)

    def draw(self, limit: int = _SHOWN) -> Drawing:
        """Draws the first hits, with what each has in common with the query highlighted."""
        if limit < 1:
            raise ValueError("limit must be at least 1")
        shown = self._including(mappings=self._query is not None, limit=limit)
        hits = shown[:limit]
        query = shown._summaries[-1].query_graph
        pictures = _files.draw(self._search.channel, [hit._hit for hit in hits], query)
        title = self._title() + (f"; the first {limit} are drawn" if limit < (self._count or len(self._hits)) else "")
        return Drawing(pictures, _tables.cards_of(title, hits, pictures, len(self._search.collections) > 1))

    def __len__(self) -> int:
        return len(self._fetch())

    def __bool__(self) -> bool:
        return bool(self._hits or (self._fetch() if self._count is None else self._count))

    def __iter__(self) -> Iterator[Hit]:
        index = 0
        while index < len(self._hits) or index < len(self):
            yield self._hit(index)
            index += 1

    @overload
    def __getitem__(self, index: int) -> Hit: ...

    @overload
    def __getitem__(self, index: slice) -> list[Hit]: ...

    def __getitem__(self, index: int | slice) -> Hit | list[Hit]:
        ends = (index.start or 0, -1 if index.stop is None else index.stop) if isinstance(index, slice) else (index,)
        if not all(0 <= end < len(self._hits) for end in ends):
            self._fetch()
        return [self._hit(at) for at in range(len(self._hits))[index]] if isinstance(index, slice) else self._hit(index)

    def __repr__(self) -> str:
        ids = ", ".join(hit.id for hit in self._hits[:5]) + (", ..." if self._hits[5:] else "")
        return f"<{self._title()}{': ' if ids else ''}{ids}>"

    def _repr_html_(self) -> str:
        return self.draw().html

    def _title(self) -> str:
        count = len(self._hits) if self._count is None or self._rest is None else self._count
        more = "more than " if self._rest and self._count is None else ""
        is_whole = all(summary.complete for summary in self._summaries)
        return f"{more}{count:,} {'hit' if count == 1 else 'hits'}{'' if is_whole else ' (incomplete)'}"

    def _hit(self, index: int) -> Hit:
        return Hit(self._search.channel, self._collections[index], self._hits[index], self._summaries[-1].query_graph)

    def _fetch(self) -> list[m.Hit]:
        if self._rest is not None:
            rest = self._search.but(page_token=self._rest).whole(self._query)
            self._hits, self._collections = self._hits + rest.hits, self._collections + rest.collections
            self._summaries.append(rest.summary)
            self._rest = None
        return self._hits

    def _including(self, mappings: bool, limit: int = 0) -> Hits:
        """These hits with their structures, and perhaps mappings. If they came without, the search runs again."""
        options = self._search.options
        if options.include_graphs and (options.include_mappings or not mappings):
            return self
        limit = min(filter(None, (limit, options.limit)), default=0)
        search = self._search.but(include_graphs=True, include_mappings=mappings or options.include_mappings, limit=limit)
        return Hits(search, self._query, search.whole(self._query))


def table_of(search: Search, answers: Sequence[Hits], names: Sequence[str] | None) -> Any:
    """One DataFrame for the hits of several queries. With `names`, it has a column for the query."""
    hits = [hit for answer in answers for hit in answer._fetch()]
    before: dict[str, Sequence[object]] = {}
    if names is not None:
        before["query"] = [name for name, answer in zip(names, answers) for _ in answer._hits]
    if len(search.collections) > 1:
        before["collection"] = [name for answer in answers for name in answer._collections]
    before["id"] = [hit.id for hit in hits]

    is_whole = all(answer.complete for answer in answers)
    scores = search.family.scores + (("lower_bound",) if search.family.scores and not is_whole else ())
    after: dict[str, Sequence[object]] = {
        score: [getattr(hit, score) if hit.HasField(score) else None for hit in hits] for score in scores
    }
    if search.options.include_mappings:
        after["mapping"] = [{pair.query: pair.record for pair in hit.mapping} for hit in hits]
    records = [hit.record for hit in hits]
    frame = _tables.frame_of(search.channel, records, before, after, search.options.columns, search.options.include_graphs)
    frame.attrs["complete"] = is_whole
    return frame


def save(
    search: Search, answers: Sequence[Hits], names: Sequence[str] | None, path: _files.PathLike, complete: bool = True,
) -> Path:
    is_page = _files.uncompressed(Path(path)).lower().endswith((".html", ".htm"))
    answers = [answer._including(mappings=is_page and answer._query is not None) for answer in answers]
    for answer in answers:
        answer._fetch()

    def annotated(index: int, answer: Hits) -> Iterator[m.AnnotatedHit]:
        for hit, collection in zip(answer._hits, answer._collections):
            message = m.AnnotatedHit(hit=hit)
            message.hit.record.id = hit.id
            if hit.record.text:
                message.hit.record.graph = b""
            if names is not None:
                message.values["query"].text = names[index]
            if len(search.collections) > 1:
                message.values["collection"].text = collection
            yield message

    return _files.save_hits(
        search.channel, path, search.options.columns,
        lambda: ((answer._summaries[-1].query_graph, annotated(index, answer)) for index, answer in enumerate(answers)),
        complete and all(answer.complete for answer in answers),
    )
