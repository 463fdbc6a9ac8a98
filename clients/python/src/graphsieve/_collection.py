"""A collection: its records, its settings and its searches."""

from __future__ import annotations

import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Callable, Literal, Mapping, Sequence

from . import _files
from ._errors import GraphSieveError, NotFoundError, warn
from ._loading import Import, LoadReport, Progress
from ._options import ReadOptions, check_names
from ._records import Record
from ._searchable import Searchable
from ._sources import Source
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import number_of, word_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

RepeatedIds = Literal["keep", "replace", "refuse"]

_FORMATS = {"smi": "smiles", "sma": "smarts", "sd": "sdf", "xlsx": "excel", "ndjson": "jsonl", "lg": "gspan", "pq": "parquet"}


@dataclass(frozen=True, kw_only=True)
class CollectionInfo:
    """`kind` is "molecules", "patterns" or "graphs", or None until the first record settles it."""

    name: str
    kind: str | None
    records: int
    revision: int
    engines: list[str]
    index_settings: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class PropertyInfo:
    """`type` is "number", "text", "flag" or "mixed", and `count` the number of records that have the property."""

    name: str
    type: str
    count: int
    computed: bool
    description: str


@dataclass(frozen=True, kw_only=True)
class IndexInfo:
    """`state` is "not_built", "building", "ready" or "failed"."""

    family: str
    name: str
    state: str
    bytes: int
    failure: str | None


class Collection(Searchable):
    """A named set of records on a server. A write returns once searches see it.

    `last_load` is the report of the latest load that was made through this object.
    """

    def __init__(self, channel: Channel, name: str) -> None:
        super().__init__(channel, [name])
        self.name = name
        self.last_load: LoadReport | None = None

    def load(
        self, source: Source, *, strict: bool = False, repeated_ids: RepeatedIds = "replace",
        progress: bool | Callable[[Progress], object] = True, **reading: Unpack[ReadOptions],
    ) -> LoadReport:
        """Adds records. The source is one of:

        - the path of a file, an archive or a folder, or a list of `Path`s;
        - a DataFrame, whose other columns become properties;
        - a list, a Series or a dictionary by id of SMILES, RDKit molecules, NetworkX graphs or `Record`s.

        Records that cannot be read are refused with a warning; with `strict`, one refusal stores nothing and raises.
        `reading` takes `format`, `structure_column`, `id_column`, `encoding`, `vertex_label` and `edge_label`.
        """
        check_names(reading, ReadOptions)
        repeats = number_of("RepeatedIds", repeated_ids, "repeated_ids")
        header = m.ImportHeader(collection=self.name, strict=strict, repeated_ids=repeats)
        self.last_load = report = Import(self._channel, header, progress).run(source, reading)
        self._await(report.revision)
        return report

    def get(self, id: str) -> Record:
        request = m.GetRecordRequest(collection=self.name, id=id)
        return Record(self._channel, id, self._channel.call("GetRecord", request, m.GetRecordResponse).record)

    def delete(self, *ids: str) -> int:
        """Deletes records, and returns how many of them there were."""
        if not ids:
            return 0
        request = m.DeleteRecordsRequest(collection=self.name, ids=ids, request_id=str(uuid.uuid4()))
        reply = self._channel.call("DeleteRecords", request, m.DeleteRecordsResponse)
        self._await(reply.revision)
        return reply.deleted

    def export(self, path: _files.PathLike, *, format: str | None = None) -> Path:
        """Writes every record to a file that `load` reads back, by default in the format that the extension names."""
        target = Path(path).expanduser()
        extension = Path(_files.uncompressed(target)).suffix[1:].lower()
        number = number_of("Format", format or _FORMATS.get(extension, extension), "the format")
        request = m.ExportRequest(collection=self.name, format=number)
        return self._channel.retry(lambda: _files.download(target, self._channel.stream("Export", [request], m.ExportResponse)))

    def info(self) -> CollectionInfo:
        about = self._describe()
        return CollectionInfo(
            name=about.name, kind=word_of("CollectionKind", about.kind), records=about.record_count, revision=about.revision,
            engines=list(about.settings.engines), index_settings=dict(about.settings.index_settings),
        )

    def properties(self) -> list[PropertyInfo]:
        """The stored and computed properties, which `where`, `sort` and `columns` can name."""
        reply = self._channel.call("ListProperties", m.ListPropertiesRequest(collection=self.name), m.ListPropertiesResponse)
        return [
            PropertyInfo(
                name=info.name, type=word_of("PropertyType", info.type) or "", count=info.count, computed=info.computed,
                description=info.description,
            )
            for info in reply.properties
        ]

    def indexes(self) -> list[IndexInfo]:
        reply = self._channel.call("ListIndexes", m.ListIndexesRequest(collection=self.name), m.ListIndexesResponse)
        return [
            IndexInfo(
                family=index.family, name=index.name, state=word_of("IndexState", index.state) or "", bytes=index.bytes,
                failure=index.failure or None,
            )
            for index in reply.indexes
        ]

    def update(self, *, engines: Sequence[str] | None = None, index_settings: Mapping[str, float] | None = None) -> None:
        """Replaces the engines whose indexes are built ahead, or the index settings. What is not given stays."""
        old = self._describe().settings
        settings = m.CollectionSettings(
            engines=old.engines if engines is None else engines,
            index_settings=old.index_settings if index_settings is None else index_settings,
        )
        request = m.UpdateCollectionRequest(collection=self.name, settings=settings, request_id=str(uuid.uuid4()))
        self._await(self._channel.call("UpdateCollection", request, m.UpdateCollectionResponse).collection.revision)

    def drop(self, *, missing_ok: bool = False) -> None:
        """Removes the collection and all of its records, for good."""
        try:
            # With the uid, a retry cannot remove a later collection of the same name.
            request = m.DropCollectionRequest(collection=self.name, uid=self._describe().uid)
        except NotFoundError:
            if missing_ok:
                return
            raise
        self._channel.call("DropCollection", request, m.DropCollectionResponse)

    def __len__(self) -> int:
        return self._describe().record_count

    def _describe(self) -> m.Collection:
        request = m.GetCollectionRequest(collection=self.name)
        return self._channel.call("GetCollection", request, m.GetCollectionResponse).collection

    def _await(self, revision: int) -> None:
        try:
            request = m.ListIndexesRequest(collection=self.name, min_revision=revision)
            self._channel.call_once("ListIndexes", request, m.ListIndexesResponse, timeout=600)
        except GraphSieveError as error:
            warn(f"the write is stored, but searches may not see it yet; min_revision={revision} waits for it: {error}")
