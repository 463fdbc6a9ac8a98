"""Sends files and folders to the server, which reads every format."""

import hashlib
import shutil
import tempfile
import zipfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from ._errors import warn
from ._files import RUN_BYTES, PathLike
from ._options import ReadOptions
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import number_of


@dataclass(frozen=True)
class Upload:
    """`content` is a regular file, so that a retry can read it again."""

    name: str
    content: Path

    def chunks(self) -> Iterator[bytes]:
        with self.content.open("rb") as file:
            yield from iter(lambda: file.read(RUN_BYTES), b"")

    def content_id(self) -> str:
        """Lets the server see that the file was loaded before, so that records with no id are not added twice."""
        digest = hashlib.sha256(f"{self.name}/".encode())
        for chunk in self.chunks():
            digest.update(chunk)
        return digest.hexdigest()


@contextmanager
def upload_of(source: PathLike) -> Iterator[Upload]:
    path = Path(source).expanduser()
    if not path.exists():
        raise FileNotFoundError(f"there is no file or folder {str(source)!r}")
    if path.is_file():
        yield Upload(path.name, path)
        return
    with tempfile.TemporaryDirectory(prefix="graphsieve-") as folder:
        copy = Path(folder, "upload")
        if path.is_dir():
            _archive(path, copy)
        else:
            with path.open("rb") as pipe, copy.open("wb") as file:
                shutil.copyfileobj(pipe, file)
        yield Upload(path.resolve().name, copy)


def header_of(name: str, options: ReadOptions) -> m.ImportHeader:
    return m.ImportHeader(
        file_name=name, format=number_of("Format", options.get("format"), "format"), encoding=options.get("encoding"),
        structure_column=options.get("structure_column"), id_column=options.get("id_column"),
        vertex_label=options.get("vertex_label"), edge_label=options.get("edge_label"),
    )


def read_file(channel: Channel, path: PathLike, options: ReadOptions, as_queries: bool) -> list[m.FileItem]:
    with upload_of(path) as upload:
        header = header_of(upload.name, options)

        def requests() -> Iterator[m.ReadFileRequest]:
            yield m.ReadFileRequest(header=header, as_queries=as_queries)
            yield from (m.ReadFileRequest(chunk=chunk) for chunk in upload.chunks())

        replies = channel.retry(lambda: list(channel.stream("ReadFile", requests(), m.ReadFileResponse)))
    items = [item for reply in replies for item in reply.items]
    warnings = [f"{item.record.id}: {warning}" for item in items for warning in item.warnings]
    if warnings:
        warn(f"{path}: {warnings[0]}" + (f" (and {len(warnings) - 1:,} more warnings)" if warnings[1:] else ""))
    return items


def _archive(folder: Path, target: Path) -> None:
    """The entries have no dates, so the same files give the same bytes. Hidden files are left out."""
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            if path.is_file() and not any(part.startswith(".") for part in name.parts):
                with path.open("rb") as file, archive.open(zipfile.ZipInfo(name.as_posix()), "w", force_zip64=True) as entry:
                    shutil.copyfileobj(file, entry)
