"""Runs one kind of search, with one set of options, over one collection or several."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Iterable, Sequence

from ._answers import Answer, merge
from ._errors import GraphSieveError, IncompleteError, NotFoundError, error_of, warn
from ._files import runs
from ._options import SearchOptions
from ._parameters import Family
from ._sources import queries_in
from ._structures import query_of_record
from ._wire import messages as m
from ._wire.channel import Channel


@dataclass(frozen=True)
class Search:
    channel: Channel
    collections: Sequence[str]
    family: Family
    options: m.SearchOptions

    @staticmethod
    def of(channel: Channel, collections: Sequence[str], family: Family, given: SearchOptions) -> Search:
        limit, columns = given.get("limit"), given.get("columns") or []
        without: Any = given.get("without")
        if limit is not None and limit < 1:
            raise ValueError("limit must be at least 1")
        sort = given.get("sort") or ""
        order = m.Sort(property=sort.removesuffix(":desc").removesuffix(":asc"), descending=sort.endswith(":desc"))
        excluded = [] if without is None else without if isinstance(without, (list, tuple)) else [without]
        excluded_format = "smarts" if given.get("query_format") == "smarts" else None
        options = m.SearchOptions(
            filter=m.Filter(expression=given["where"]) if given.get("where") else None,
            without=[query for each in excluded for query in queries_in(channel, each, excluded_format)],
            sort=order if sort else None, columns=[columns] if isinstance(columns, str) else columns,
            include_properties=given.get("properties", not columns), include_graphs=given.get("structures", True),
            include_mappings=given.get("mappings"), limit=limit, page_token=given.get("page_token"),
            count_only=given.get("count_only"), engine=given.get("engine"), timeout_seconds=given.get("timeout"),
            allow_partial=given.get("allow_partial"), threads=given.get("threads"), min_revision=given.get("min_revision"),
            allow_unknown_properties=len(collections) > 1,
        )
        search = Search(channel, collections, family, options)
        if len(collections) > 1:
            search._check_union()
        return search

    def but(self, **changes: object) -> Search:
        """The same search, with these fields of its options changed."""
        options = m.SearchOptions.FromString(self.options.SerializeToString())
        for name, value in changes.items():
            setattr(options, name, value)
        return replace(self, options=options)

    def page(self, query: m.Query | None) -> Answer:
        """One page of a single collection's hits."""
        name = self.collections[0]
        request = self._request(name, [] if query is None else [query])
        result = self.channel.call(f"Search{self.family.name}", request, m.AnySearchResponse).result
        return self._checked(Answer(list(result.hits), [name] * len(result.hits), result.summary))

    def whole(self, query: m.Query | None) -> Answer:
        """All hits, from one snapshot of each collection."""
        answer = self._merged("Stream", [] if query is None else [query])[0]
        if isinstance(answer, GraphSieveError):
            raise answer
        return answer

    def batch(self, queries: Iterable[m.Query]) -> list[Answer | GraphSieveError]:
        return [answer for run in runs(queries, 10_000) for answer in self._merged("Batch", run)]

    def _merged(self, verb: str, queries: list[m.Query]) -> list[Answer | GraphSieveError]:
        queries = [self._resolved(query) for query in queries]
        merged: list[Answer | GraphSieveError] = []
        for parts in zip(*(self.channel.retry(lambda: self._stream(verb, name, queries)) for name in self.collections)):
            answers = [part for part in parts if isinstance(part, Answer)]
            try:
                for part in parts:
                    if isinstance(part, GraphSieveError):
                        raise part
                merged.append(self._checked(merge(answers, self.options, self.family.top)))
            except GraphSieveError as error:
                merged.append(error)
        return merged

    def _stream(self, verb: str, collection: str, queries: list[m.Query]) -> list[Answer | GraphSieveError]:
        answers: list[Answer | GraphSieveError] = []
        hits: list[m.Hit] = []
        for reply in self.channel.stream(verb + self.family.name, [self._request(collection, queries)], m.AnySearchResponse):
            hits += reply.result.hits
            if reply.HasField("error"):
                answers.append(error_of(reply.error.reason, reply.error.message, reply.error.field))
                hits = []
            elif reply.result.HasField("summary"):
                answers.append(Answer(hits, [collection] * len(hits), reply.result.summary))
                hits = []
        if len(answers) != max(len(queries), 1):
            raise error_of("UNAVAILABLE", "the server ended the search before it had answered")
        return answers

    def _request(self, collection: str, queries: list[m.Query]) -> m.AnySearchRequest:
        parameters = self.family.parameters
        request = m.AnySearchRequest(
            queries=queries, options=self.options, parameters=None if parameters is None else parameters.SerializeToString(),
        )
        request.options.collection = collection

        # The nearest few of all collections are chosen before they are sorted and cut.
        if len(self.collections) > 1 and self.family.top and self.options.HasField("sort"):
            request.options.limit = 0
        return request

    def _checked(self, answer: Answer) -> Answer:
        if not answer.summary.complete and not self.options.allow_partial:
            problem = answer.summary.incomplete_reason
            raise IncompleteError(problem.reason, f"hits may be missing: {problem.message}", problem.field)
        return answer

    def _resolved(self, query: m.Query) -> m.Query:
        """Among several collections, a record's id means the first record that has it."""
        if len(self.collections) == 1 or query.WhichOneof("structure") != "record_id":
            return query
        for name in self.collections:
            try:
                request = m.GetRecordRequest(collection=name, id=query.record_id)
                return query_of_record(self.channel.call("GetRecord", request, m.GetRecordResponse).record)
            except NotFoundError:
                continue
        return query

    def _check_union(self) -> None:
        if self.options.page_token or self.options.min_revision:
            raise ValueError("page_token and min_revision belong to one collection")
        for query in self.options.without:
            query.CopyFrom(m.Query.FromString(self._resolved(query).SerializeToString()))
        unknown = {*self.options.columns, *{self.options.sort.property} - {"", "id"}}
        for name in self.collections if unknown else ():
            listed = self.channel.call("ListProperties", m.ListPropertiesRequest(collection=name), m.ListPropertiesResponse)
            unknown -= {info.name for info in listed.properties}
        if unknown:
            raise error_of("UNKNOWN_PROPERTY", f"no record has a property named {min(unknown)!r}")


def warn_of_notes(summaries: Iterable[m.Summary]) -> None:
    notes = list(dict.fromkeys(note for summary in summaries for note in summary.notes))
    for note in notes[:5]:
        warn(note)
    if notes[5:]:
        warn(f"there are {len(notes) - 5:,} more notes, in the `notes` of each answer")
