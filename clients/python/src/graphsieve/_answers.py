"""A query's answer, and the merging of the answers of several collections into the order that one would give."""

import re
from dataclasses import dataclass
from typing import Any

from ._records import value_of
from ._wire import messages as m


@dataclass(frozen=True)
class Answer:
    """`collections` names the source of each hit."""

    hits: list[m.Hit]
    collections: list[str]
    summary: m.Summary


def merge(answers: list[Answer], options: m.SearchOptions, top: int | None) -> Answer:
    if len(answers) == 1:
        return answers[0]

    # Each sort is stable, so ties keep the order of the collections and then of writing.
    rows = [row for answer in answers for row in zip(answer.hits, answer.collections)]
    if rows and rows[0][0].HasField("distance"):
        rows = sorted(rows, key=lambda row: (row[0].distance, row[0].id))[:top]
    if options.HasField("sort"):
        by_id = options.sort.property == "id"
        valued = [row for row in rows if by_id or row[0].HasField("sort_value")]
        valued.sort(key=lambda row: _natural(row[0].id) if by_id else _ranked(row[0].sort_value), reverse=options.sort.descending)
        rows = valued + [row for row in rows if not by_id and not row[0].HasField("sort_value")]
    rows = rows[:options.limit or None]

    summaries = [answer.summary for answer in answers]
    total = sum(summary.count for summary in summaries)
    summary = m.Summary(
        count=min(total, top or total) if options.count_only else len(rows),
        complete=all(summary.complete for summary in summaries),
        incomplete_reason=next((summary.incomplete_reason for summary in summaries if not summary.complete), None),
        approximate=any(summary.approximate for summary in summaries),
        engine=summaries[0].engine,
        notes=dict.fromkeys(note for summary in summaries for note in summary.notes),
        query_graph=summaries[0].query_graph,
        counters=m.Counters(
            candidates=sum(summary.counters.candidates for summary in summaries),
            microseconds=sum(summary.counters.microseconds for summary in summaries),
        ),
    )
    return Answer([hit for hit, _ in rows], [name for _, name in rows], summary)


def _ranked(message: m.Value) -> tuple[Any, ...]:
    return ("number", "text", "flag").index(message.WhichOneof("kind") or "flag"), value_of(message)


def _natural(id: str) -> tuple[Any, ...]:
    """A run of digits is compared by its value with another, and as a digit with any other character."""
    return [("0", int(run)) if run else (other, 0) for run, other in re.findall(r"([0-9]+)|(.)", id, re.DOTALL)], id
