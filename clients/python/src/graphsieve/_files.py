"""Has the server write and draw hits, and puts the files that it sends on disk."""

import csv
import gzip
import io
import os
import uuid
from pathlib import Path
from typing import Callable, Iterable, Iterator, Sequence, TypeAlias, TypeVar

from ._errors import warn
from ._wire import messages as m
from ._wire.channel import Channel

PathLike: TypeAlias = str | os.PathLike[str]
M = TypeVar("M", bound=m.Message)

RUN_BYTES = 512 << 10


def runs(messages: Iterable[M], max_count: int) -> Iterator[list[M]]:
    """Groups messages into runs that each fit a request."""
    run: list[M] = []
    size = 0
    for message in messages:
        run.append(message)
        size += message.ByteSize()
        if size >= RUN_BYTES or len(run) == max_count:
            yield run
            run, size = [], 0
    if run:
        yield run


def draw(channel: Channel, hits: Sequence[m.Hit], query: m.Graph | None) -> list[str]:
    requests = (m.DrawHitsRequest(hits=run, query_graph=query) for run in runs(hits, 50))
    return [picture for request in requests for picture in channel.call("DrawHits", request, m.DrawHitsResponse).pictures]


def lines_of(channel: Channel, records: Sequence[m.Record]) -> list[str | None]:
    """The SMILES or SMARTS of each record. Only molfiles go to the server."""
    lines: list[str | None] = [record.text or None for record in records]
    drawn = [
        m.AnnotatedHit(hit=m.Hit(record=m.Record(id=str(index), text=record.text, format=m.FORMAT_SDF)))
        for index, record in enumerate(records) if record.format == m.FORMAT_SDF
    ]
    if drawn:
        requests = [m.WriteHitsRequest(file_name="lines.csv", hits=run) for run in runs(drawn, 10_000)]
        table = channel.retry(lambda: b"".join(part.chunk for part in channel.stream("WriteHits", requests, m.WriteHitsResponse)))
        for row in csv.DictReader(io.StringIO(table.decode("utf-8-sig"), newline="")):
            lines[int(row["id"])] = row.get("smiles") or row.get("smarts")
    return lines


def save_hits(
    channel: Channel, path: PathLike, columns: Sequence[str],
    groups: Callable[[], Iterable[tuple[m.Graph | None, Iterable[m.AnnotatedHit]]]], complete: bool = True,
) -> Path:
    """`groups` gives each query's graph with its hits. A file that may lack hits says so in its name."""
    target = Path(path).expanduser()
    name = uncompressed(target)
    if not complete:
        stem = Path(name).stem
        target = target.with_name(f"{stem}.incomplete{target.name[len(stem):]}")
        warn(f"hits may be missing, so they go to {target}")

    def requests() -> Iterator[m.WriteHitsRequest]:
        yield m.WriteHitsRequest(file_name=name, columns=columns)
        for query, hits in groups():
            yield from (m.WriteHitsRequest(hits=run, query_graph=query) for run in runs(hits, 10_000))

    return channel.retry(lambda: download(target, channel.stream("WriteHits", requests(), m.WriteHitsResponse)))


def uncompressed(path: Path) -> str:
    return path.stem if path.suffix.lower() == ".gz" else path.name


def download(path: Path, replies: Iterable[m.WriteHitsResponse | m.ExportResponse]) -> Path:
    """The file gets its name only once it is whole, so a failure leaves an earlier file as it was."""
    if not path.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {str(path.parent)!r}")
    target = path.resolve()
    part = target.with_name(f"{target.name}.{uuid.uuid4().hex[:8]}.part")
    dropped: list[str] = []
    try:
        with part.open("xb") as raw, raw if uncompressed(path) == path.name else gzip.GzipFile(path.name, "wb", 6, raw) as file:
            for reply in replies:
                file.write(reply.chunk)
                dropped += reply.warnings
        part.replace(target)
    finally:
        part.unlink(missing_ok=True)
    for warning in dropped:
        warn(f"{path}: {warning}")
    return path
