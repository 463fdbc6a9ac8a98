"""Imports files and objects into a collection, with progress and safe retries."""

from __future__ import annotations

import hashlib
import os
import sys
import time
import uuid
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Iterator

from ._errors import InvalidInputError, error_of, warn
from ._files import runs
from ._options import ReadOptions
from ._sources import records_of
from ._uploads import Upload, header_of, upload_of
from ._wire import messages as m
from ._wire.channel import Channel


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far a load has come. `fraction` runs from 0 to 1."""

    records: int
    refused: int
    fraction: float


@dataclass(frozen=True, kw_only=True)
class Notice:
    """A refusal, which has a `reason`, or a warning. `position` and `line` count from 1, and are 0 if there is none."""

    file: str
    position: int
    line: int
    reason: str
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else f"{self.file} record {self.position}".lstrip()
        return f"{place}: {self.message}"


@dataclass(frozen=True, kw_only=True)
class LoadReport:
    """The outcome of a load. `warnings` has the first five of each kind."""

    imported: int
    replaced: int
    replaced_by_different_structure: int
    revision: int
    refused: list[Notice]
    warnings: list[Notice]


def notice_of(notice: m.RecordNotice, file: str) -> Notice:
    path = f"{file}/{notice.member}" if notice.member else file
    return Notice(file=path, position=notice.position, line=notice.line, reason=notice.reason, message=notice.message)


class Import:
    """One load. Every attempt has the same request id, so the server goes on after the last record that it committed."""

    def __init__(self, channel: Channel, template: m.ImportHeader, progress: bool | Callable[[Progress], object]) -> None:
        self._channel = channel
        self._template = template
        self._template.request_id = str(uuid.uuid4())
        self._template.summarize_warnings = True
        self._line = _ProgressLine(template.collection)
        self._progress = self._line.show if progress is True else progress or (lambda _: None)
        self._names = [""]

        # Ordered sets, since an attempt may repeat what an earlier one said.
        self._refused: dict[Notice, None] = {}
        self._warnings: dict[Notice, None] = {}

    def run(self, source: Any, options: ReadOptions) -> LoadReport:
        paths = [source] if isinstance(source, (str, os.PathLike)) else source
        if isinstance(paths, Iterator):
            source = paths = list(paths)
        with ExitStack() as stack:
            stack.callback(self._line.end)
            if paths is not source or (isinstance(paths, (list, tuple)) and any(isinstance(path, os.PathLike) for path in paths)):
                summary = self._send_files([stack.enter_context(upload_of(path)) for path in paths], options)
            else:
                summary = self._send_records(records_of(source, options))
        self._explain(summary)
        return LoadReport(
            imported=summary.imported, replaced=summary.replaced, revision=summary.revision, refused=list(self._refused),
            replaced_by_different_structure=summary.replaced_by_different_structure, warnings=list(self._warnings),
        )

    def _send_files(self, uploads: list[Upload], options: ReadOptions) -> m.ImportSummary:
        self._names = [upload.name for upload in uploads]
        headers = [self._header(header_of(upload.name, options), upload.content_id()) for upload in uploads]
        size = sum(upload.content.stat().st_size for upload in uploads)

        def requests() -> Iterator[m.ImportRequest]:
            for header, upload in zip(headers, uploads):
                yield header
                yield from (m.ImportRequest(chunk=chunk) for chunk in upload.chunks())

        return self._channel.retry(lambda: self._attempt(requests(), lambda done: done.bytes_read / max(size, 1)))

    def _send_records(self, records: Iterable[m.Record]) -> m.ImportSummary:
        # All are converted first: a bad object then stores nothing, and a retry needs no second pass over a generator.
        batches = [m.ImportRequest(records=m.RecordBatch(records=run)) for run in runs(records, 4096)]
        digest = hashlib.sha256()
        for batch in batches:
            digest.update(batch.SerializeToString(deterministic=True))
        requests = [self._header(m.ImportHeader(), digest.hexdigest()), *batches]
        count = sum(len(batch.records.records) for batch in batches)
        return self._channel.retry(lambda: self._attempt(requests, lambda done: done.records_read / max(count, 1)))

    def _header(self, reading: m.ImportHeader, content_id: str) -> m.ImportRequest:
        header = m.ImportHeader.FromString(self._template.SerializeToString() + reading.SerializeToString())
        header.content_id = content_id
        return m.ImportRequest(header=header)

    def _attempt(self, requests: Iterable[m.ImportRequest], fraction: Callable[[m.ImportProgress], float]) -> m.ImportSummary:
        summary = None
        try:
            for reply in self._channel.stream("Import", requests, m.ImportResponse):
                for kept, notices in (self._refused, reply.refused), (self._warnings, reply.warnings):
                    kept.update((notice_of(notice, self._names[notice.file]), None) for notice in notices)
                summary = reply.summary if reply.HasField("summary") else None
                done = reply.progress
                share = 1.0 if summary is not None else min(1.0, fraction(done))
                self._progress(Progress(records=done.records_read, refused=done.refused, fraction=share))
        except InvalidInputError as error:
            first = next(iter(self._refused), None)
            if first is None or first.message in error.message:
                raise
            raise error_of(error.reason, f"{error.message}; the first refusal is {first}", error.field) from None
        if summary is None:
            raise error_of("UNAVAILABLE", "the server ended the import with no summary")
        return summary

    def _explain(self, summary: m.ImportSummary) -> None:
        for count, what, notices in (
            (summary.refused, "refused", self._refused), (summary.warnings, "loaded with a warning", self._warnings),
        ):
            if count:
                warn(f"{count:,} {what}, as `last_load` lists. The first is {next(iter(notices), 'not known')}")
        if lost := summary.replaced_by_different_structure:
            warn(f"{lost:,} replaced by a different structure with the same id: repeated_ids='keep' keeps them all")


class _ProgressLine:
    """A line on standard error that rewrites itself, in a terminal or a notebook. A quick load shows none."""

    def __init__(self, collection: str) -> None:
        self._collection = collection
        self._due = time.monotonic() + 0.5
        self._is_shown = False

    def show(self, progress: Progress) -> None:
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if is_watched and (time.monotonic() >= self._due or (self._is_shown and progress.fraction == 1)):
            self._due, self._is_shown = time.monotonic() + 0.2, True
            line = f"\r{self._collection}: {progress.records:,} records read, {progress.fraction:.0%}"
            print(line, end="", file=sys.stderr, flush=True)

    def end(self) -> None:
        if self._is_shown:
            print(file=sys.stderr)
