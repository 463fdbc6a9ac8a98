"""Runs the installed program as a server that lasts as long as this process needs it."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import weakref
from pathlib import Path
from typing import Sequence

from ._client import DEFAULT_RETRIES, Client
from ._errors import UnavailableError
from ._files import PathLike
from ._wire.channel import Channel


class LocalClient(Client):
    """The client of a server that `local` started. `page_url` is the address of its web page."""

    def __init__(self, channel: Channel, page_url: str) -> None:
        super().__init__(channel)
        self.page_url = page_url

    def __enter__(self) -> "LocalClient":
        return self


def local(
    folder: PathLike | None = None, *, sample: bool = False, program: PathLike | None = None, settings: Sequence[str] = (),
    timeout: float = 120,
) -> LocalClient:
    """Starts `graphsieve serve` on free loopback ports, and waits up to `timeout` seconds until it is ready.

    The data is kept in `folder`; with none, it is deleted when the server stops. That happens on `close`, at the end of a
    `with` block, once nothing refers to the server any more, and when Python exits or is killed. `program` defaults to
    `GRAPHSIEVE_PROGRAM`, or the `graphsieve` on the path. `settings` are further arguments, as `["--max-calls=64"]`.
    With `sample`, the collection "sample" holds some well-known molecules.
    """
    executable = _find(program or os.environ.get("GRAPHSIEVE_PROGRAM"))
    scratch = Path(tempfile.mkdtemp(prefix="graphsieve-"))
    log, data = scratch / "log", scratch / "data" if folder is None else Path(folder).expanduser().resolve()
    command = [executable, "serve", "--data", str(data), "--host", "127.0.0.1", "--port", "0", "--http-port", "0", *settings]
    if sample:
        command.append("--sample")

    # In a session of its own, the server outlives the interrupt that stops a notebook's cell.
    with log.open("wb") as output:
        supervisor = subprocess.Popen(
            [sys.executable, "-I", str(Path(__file__).with_name("_supervisor.py")), str(scratch), *command],
            stdin=subprocess.PIPE, stdout=output, stderr=output, bufsize=0, start_new_session=True,
        )
    owner = os.getpid()
    try:
        deadline = time.monotonic() + timeout
        while not (addresses := re.search(r"gRPC at (\S+).*web page.*? at (\S+)\s", log.read_text(errors="replace"), re.DOTALL)):
            _pause(supervisor, log, deadline)
        client = LocalClient(Channel(addresses[1], None, None, DEFAULT_RETRIES), addresses[2])

        # The server is ready before it has loaded the sample.
        while not client.is_ready() or ("--sample" in command and "'sample' holds" not in log.read_text(errors="replace")):
            _pause(supervisor, log, deadline)
    except BaseException:
        _stop(supervisor, scratch, owner)
        raise

    # Collections and hits hold the channel, and may outlive the client.
    client._channel.on_close = weakref.finalize(client._channel, _stop, supervisor, scratch, owner)
    return client


def _find(program: PathLike | None) -> str:
    found = shutil.which(os.path.expanduser(program or "graphsieve"))
    if found is None and not program:
        found = shutil.which("graphsieve", path=Path.home() / ".dotnet" / "tools")
    if found is None:
        raise FileNotFoundError(
            f"there is no program {str(program or 'graphsieve')!r}: install it, and put it on the path or in GRAPHSIEVE_PROGRAM"
        )
    return str(found)


def _pause(supervisor: "subprocess.Popen[bytes]", log: Path, deadline: float) -> None:
    if supervisor.poll() is not None or time.monotonic() > deadline:
        outcome = "was not ready in time" if supervisor.returncode is None else "did not start"
        raise UnavailableError("UNAVAILABLE", f"the server {outcome}: {log.read_text(errors='replace')[-2000:].strip()}")
    time.sleep(0.05)


def _stop(supervisor: "subprocess.Popen[bytes]", scratch: Path, owner: int) -> None:
    # A forked process inherits this duty, but not the server.
    if os.getpid() == owner:
        with contextlib.suppress(OSError):
            supervisor.communicate(b"\n")
        shutil.rmtree(scratch, ignore_errors=True)
