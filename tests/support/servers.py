"""A real server in a process of its own, on loopback."""

import socket
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

import psutil

HOST = "127.0.0.1"
START_SECONDS = 90


def free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return int(probe.getsockname()[1])


class Process:
    """A command that listens on a port, with its output in a log file."""

    def __init__(
        self,
        command: Sequence[str],
        port: int,
        folder: Path,
        environment: Mapping[str, str] | None = None,
    ) -> None:
        self.command, self.port, self.folder = list(command), port, folder
        self.url = f"http://{HOST}:{port}"
        self.log = folder / f"server-{port}.log"
        self._environment = environment

    def start(self) -> None:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder, env=self._environment, stdout=log, stderr=log
            )
        deadline = time.monotonic() + START_SECONDS
        # Only a connection is tried, so that a test's own request is the server's first.
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError), socket.create_connection((HOST, self.port), 1):
                return
            time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"The server did not start:\n{self.log.read_text()}")

    def kill(self) -> None:
        """End the process as `kill -9` does, with no chance to tidy up."""
        self.process.kill()
        self.process.wait()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(psutil.Error):
            for child in psutil.Process(self.process.pid).children(recursive=True):
                child.kill()
        self.kill()


def mechgame_server(folder: Path, *flags: str, python: str = sys.executable) -> Process:
    """Prepare `mechgame serve`, with its database in `folder`/data."""
    port = free_port()
    command = [python, "-m", "mechgame", "serve", "--no-browser", "--address", HOST]
    return Process(
        [*command, "--port", str(port), "--data", str(folder / "data"), *flags], port, folder
    )
