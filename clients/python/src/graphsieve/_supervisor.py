"""Runs a server until standard input gives a byte or ends, as it does when the parent is killed.

Usage: _supervisor.py SCRATCH COMMAND...
"""

import os
import shutil
import subprocess
import sys
import threading

_SHUTDOWN_SECONDS = 40


def main() -> None:
    server = subprocess.Popen(sys.argv[2:], stdin=subprocess.DEVNULL)
    is_stopping = threading.Event()

    def stop_when_told() -> None:
        os.read(0, 1)
        is_stopping.set()
        server.terminate()
        threading.Event().wait(_SHUTDOWN_SECONDS)
        server.kill()

    threading.Thread(target=stop_when_told, daemon=True).start()
    server.wait()

    # If the server ended by itself, the parent still wants its log.
    if is_stopping.is_set():
        shutil.rmtree(sys.argv[1], ignore_errors=True)


if __name__ == "__main__":
    main()
