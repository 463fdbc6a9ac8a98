"""The exceptions and the warning of the package."""

import sys
import warnings
from types import FrameType


class GraphSieveError(Exception):
    """A call failed. Programs should test `reason`, which is stable, such as "COLLECTION_NOT_FOUND".

    `field` is the part of the request at fault, or empty.
    """

    def __init__(self, reason: str, message: str, field: str = "") -> None:
        super().__init__(reason, message, field)
        self.reason = reason
        self.message = message
        self.field = field

    def __str__(self) -> str:
        return f"{self.message} [{self.reason}]"


class InvalidInputError(GraphSieveError, ValueError):
    """A query, a file or an option cannot be used."""


class NotFoundError(GraphSieveError, LookupError):
    """There is no such collection or record."""


class AccessError(GraphSieveError):
    """The key is missing or wrong, or may not do this."""


class UnavailableError(GraphSieveError):
    """The server is out of reach or too busy, and retries did not help."""


class IncompleteError(GraphSieveError):
    """Time ran out, or hits may be missing for another reason. `allow_partial=True` accepts such an answer."""


class GraphSieveWarning(UserWarning):
    """The call succeeded, and there is something to know, such as that records were refused."""


_KINDS = {
    InvalidInputError: (
        "INVALID_ARGUMENT", "INVALID_GRAPH", "MALFORMED_INPUT", "LIMIT_EXCEEDED", "UNSUPPORTED_QUERY", "UNKNOWN_ENGINE",
        "UNKNOWN_PROPERTY", "INVALID_PAGE_TOKEN", "KIND_MISMATCH",
    ),
    NotFoundError: ("COLLECTION_NOT_FOUND", "RECORD_NOT_FOUND"),
    AccessError: ("UNAUTHENTICATED", "PERMISSION_DENIED"),
    UnavailableError: ("UNAVAILABLE", "SHARD_UNAVAILABLE", "LOCK_TIMEOUT", "OVERLOADED"),
    IncompleteError: ("DEADLINE_EXCEEDED", "REVISION_NOT_REACHED"),
}


def error_of(reason: str, message: str, field: str = "") -> GraphSieveError:
    return next((kind for kind, reasons in _KINDS.items() if reason in reasons), GraphSieveError)(reason, message, field)


def warn(message: str) -> None:
    """Warns at the user's own line, however deep in the package the cause is found."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("graphsieve."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GraphSieveWarning, stacklevel=level)
