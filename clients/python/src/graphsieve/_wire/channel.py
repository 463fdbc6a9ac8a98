"""Calls a server: the address, the key, TLS, retries and errors."""

import importlib
import random
import time
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, TypeVar
from urllib.parse import urlsplit

from .._errors import GraphSieveError, error_of
from . import messages as m

grpc = importlib.import_module("grpc")

T = TypeVar("T")
Reply = TypeVar("Reply", bound=m.Message)

# What a failure that did not come from GraphSieve itself, such as a broken connection, is called.
_REASONS = {"RESOURCE_EXHAUSTED": "OVERLOADED", "CANCELLED": "UNAVAILABLE"}
_TRANSIENT = {"UNAVAILABLE", "SHARD_UNAVAILABLE", "LOCK_TIMEOUT", "OVERLOADED"}
_FIRST_PAUSE, _MAX_PAUSE = 0.2, 5.0


class Channel:
    def __init__(self, address: str, api_key: str | None, tls_ca: Path | None, retries: int) -> None:
        url = urlsplit(address if "://" in address else f"http://{address}")
        if url.scheme not in ("http", "https") or not url.hostname:
            raise ValueError(f"the address must be a URL such as http://127.0.0.1:5300, not {address!r}")
        if api_key and not (api_key.isascii() and api_key.isprintable()):
            raise ValueError("the key may have only printable ASCII characters")
        if retries < 0:
            raise ValueError("retries must be at least 0")
        self.address = f"{url.scheme}://{url.netloc}"
        self._metadata = [("authorization", f"Bearer {api_key}")] if api_key else []
        self._retries = retries
        target = url.netloc if url.port else f"{url.netloc}:{443 if url.scheme == 'https' else 80}"
        options = [
            ("grpc.max_receive_message_length", -1),
            ("grpc.initial_reconnect_backoff_ms", 100),
            ("grpc.max_reconnect_backoff_ms", 1000),
            ("grpc.enable_http_proxy", int(url.hostname not in ("localhost", "127.0.0.1", "::1"))),
        ]
        if url.scheme == "https":
            credentials = grpc.ssl_channel_credentials(tls_ca.read_bytes() if tls_ca else None)
            self._channel = grpc.secure_channel(target, credentials, options)
        else:
            self._channel = grpc.insecure_channel(target, options)
        self.on_close: Callable[[], object] = lambda: None

    def close(self) -> None:
        self._channel.close()
        self.on_close()

    def retry(self, attempt: Callable[[], T]) -> T:
        """Runs `attempt` again after a passing failure. It must be a read, or a write that carries a request id."""
        for count in range(self._retries):
            try:
                return attempt()
            except GraphSieveError as error:
                if error.reason not in _TRANSIENT:
                    raise
            time.sleep(min(_MAX_PAUSE, _FIRST_PAUSE * 2 ** count) * random.uniform(0.75, 1.25))
        return attempt()

    def call(self, method: str, request: m.Message, reply: type[Reply]) -> Reply:
        """Makes a call with one reply, and retries it."""
        return self.retry(lambda: self.call_once(method, request, reply))

    def call_once(self, method: str, request: m.Message, reply: type[Reply], timeout: float | None = None) -> Reply:
        try:
            send = self._channel.unary_unary(m.path_of(method))
            return reply.FromString(send(request.SerializeToString(), metadata=self._metadata, timeout=timeout))
        except grpc.RpcError as error:
            raise self._translate(error, method) from None

    def stream(self, method: str, requests: Iterable[m.Message], reply: type[Reply]) -> Iterator[Reply]:
        """Makes a streaming call once. On the wire, a single request is a stream of one."""
        failures: list[Exception] = []

        # gRPC runs this on a thread of its own. A failure must cancel the call, or the server would take a part for the whole.
        def serialized() -> Iterator[bytes]:
            try:
                yield from (request.SerializeToString() for request in requests)
            except Exception as failure:
                failures.append(failure)
                raise

        call = self._channel.stream_stream(m.path_of(method))(serialized(), metadata=self._metadata)
        try:
            yield from map(reply.FromString, call)
        except grpc.RpcError as error:
            raise failures[0] if failures else self._translate(error, method) from None
        finally:
            call.cancel()

    def _translate(self, error: Any, method: str) -> GraphSieveError:
        trailers = dict(error.trailing_metadata() or ())
        status = m.Status.FromString(trailers.get("grpc-status-details-bin", b""))
        for detail in status.details:
            if detail.type_url.endswith("google.rpc.ErrorInfo"):
                info = m.ErrorInfo.FromString(detail.value)
                return error_of(info.reason, status.message, info.metadata.get("field", ""))
        code, message = error.code().name, error.details()
        if code == "UNAVAILABLE":
            message = f"no answer from {self.address}, which must be a running server's gRPC address: {message}"
        elif code == "UNIMPLEMENTED":
            message = f"the server at {self.address} has no call {method}: it is older than this package"
        elif code == "RESOURCE_EXHAUSTED" and "message size" in message:
            code = "LIMIT_EXCEEDED"
        return error_of(_REASONS.get(code, code), message)
