"""The connection to a server."""

from __future__ import annotations

import os
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, Callable, Iterator, Mapping, Sequence

from ._collection import Collection, RepeatedIds
from ._costs import CostsLike, edit_costs
from ._errors import GraphSieveError, warn
from ._files import PathLike
from ._loading import Progress
from ._options import Kind, Measure, ReadOptions
from ._parameters import tversky_of
from ._records import Comparison
from ._searchable import Searchable
from ._sources import Source, one_query
from ._structures import QueryLike
from ._wire import messages as m
from ._wire.channel import Channel
from ._wire.enums import number_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

DEFAULT_RETRIES = 5
_SERVING = 1


def connect(
    address: str | None = None, *, api_key: str | None = None, tls_ca: PathLike | None = None, retries: int = DEFAULT_RETRIES,
) -> Client:
    """Connects to a server's gRPC address; by default `GRAPHSIEVE_SERVER`, or http://127.0.0.1:5300.

    `api_key` defaults to `GRAPHSIEVE_API_KEY`. For an https address, `tls_ca` is a PEM file of the authorities to trust, and
    defaults to `GRAPHSIEVE_TLS_CA`. A call that fails for a passing reason is made up to `retries` more times.
    """
    address = address or os.environ.get("GRAPHSIEVE_SERVER") or "http://127.0.0.1:5300"
    if tls_ca and not address.lower().startswith("https://"):
        raise ValueError("tls_ca needs an address that starts with https://")
    tls_ca = tls_ca or os.environ.get("GRAPHSIEVE_TLS_CA")
    api_key = os.environ.get("GRAPHSIEVE_API_KEY", "") if api_key is None else api_key
    return Client(Channel(address, api_key.strip(), Path(tls_ca).expanduser() if tls_ca else None, retries))


class Client:
    """A server, from `connect` or `local`. Threads may share it. `client["drugs"]` is the collection of that name."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self.address = channel.address

    def load(
        self, name: str, source: Source, *, strict: bool = False, repeated_ids: RepeatedIds = "replace",
        progress: bool | Callable[[Progress], object] = True, **reading: Unpack[ReadOptions],
    ) -> Collection:
        """Adds records to a collection, which is created if need be, and returns it. See `Collection.load`."""
        collection = self[name]
        collection.load(source, strict=strict, repeated_ids=repeated_ids, progress=progress, **reading)
        return collection

    def create(
        self, name: str, *, kind: Kind | None = None, engines: Sequence[str] = (),
        index_settings: Mapping[str, float] | None = None,
    ) -> Collection:
        """Creates an empty collection. One of the kind "patterns" reads every structure as SMARTS or as a drawn query."""
        request = m.CreateCollectionRequest(
            collection=name, kind=number_of("CollectionKind", kind, "kind"), request_id=str(uuid.uuid4()),
            settings=m.CollectionSettings(engines=engines, index_settings=index_settings),
        )
        collection = self[name]
        collection._await(self._channel.call("CreateCollection", request, m.CreateCollectionResponse).collection.revision)
        return collection

    def collections(self) -> list[str]:
        """The names of the server's collections."""
        names: list[str] = []
        request = m.ListCollectionsRequest()
        while True:
            page = self._channel.call("ListCollections", request, m.ListCollectionsResponse)
            names += (collection.name for collection in page.collections)
            if not page.next_page_token:
                return names
            request.page_token = page.next_page_token

    def union(self, first: str | Collection, *others: str | Collection) -> Searchable:
        """Several collections to search as one. Each hit names its `collection`."""
        names = (each if isinstance(each, str) else each.name for each in (first, *others))
        return Searchable(self._channel, list(dict.fromkeys(names)))

    def compare(
        self, query: QueryLike, target: QueryLike, *, measure: Measure | None = None, tversky: tuple[float, float] | None = None,
        costs: CostsLike | None = None, fingerprint_radius: int | None = None, fingerprint_bits: int | None = None,
        query_format: str | None = None, timeout: float | None = None, allow_partial: bool = False,
    ) -> Comparison:
        """Measures two structures, which need not be in any collection; by default, their edit distance."""
        request = m.CompareGraphsRequest(
            query=one_query(self._channel, query, query_format), target=one_query(self._channel, target, query_format),
            measure=number_of("SimilarityMeasure", measure, "measure"), tversky=tversky_of(tversky), timeout_seconds=timeout,
            costs=edit_costs(self._channel, costs), fingerprint_radius=fingerprint_radius, fingerprint_bits=fingerprint_bits,
            allow_partial=allow_partial,
        )
        reply = self._channel.call("CompareGraphs", request, m.CompareGraphsResponse)
        for note in reply.notes:
            warn(note)
        return Comparison(reply)

    def is_ready(self) -> bool:
        """Whether the server answers, and is ready to search."""
        try:
            return self._channel.call_once("Check", m.HealthCheck(), m.HealthCheck, timeout=5).status == _SERVING
        except GraphSieveError:
            return False

    def close(self) -> None:
        """Closes the connection, and stops the server if `local` started it."""
        self._channel.close()

    def __getitem__(self, name: str) -> Collection:
        return Collection(self._channel, name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.collections())

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Client of {self.address}>"
