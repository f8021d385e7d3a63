"""A few low-priority worker processes that answer the sandbox's questions.

Exact arithmetic holds the interpreter's lock, so in the server it would slow live rooms.
`multiprocessing` does not suit: it imports the launcher again, and cannot stop one job.
"""

import hashlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from queue import Empty, LifoQueue
from typing import Any, TypeVar, cast

from cachetools import LRUCache, TTLCache

from mechgame.values.errors import InputError

T = TypeVar("T")

SECONDS = 20
MAX_JOBS = 64
CACHE_BYTES = 64 * 2**20
_HEAVY_REQUEST_BYTES = 300_000
_BUSY = "The sandbox is busy with other people's questions. Try again in a moment."


def bytes_cache(capacity: int) -> LRUCache[str, bytes]:
    """Every entry counts for 200 bytes more, so that tiny ones are bounded too."""
    return LRUCache(capacity, getsizeof=lambda value: len(value) + 200)


class OvertimeError(InputError):
    """A job was stopped at the time limit."""


class _Worker:
    """A process that starts on its first job, and again after it is killed."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, request: bytes, seconds: float) -> bytes:
        if self.process is None or self.process.poll() is not None:
            self.stop()
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", "mechgame.whatif.worker", str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
            )
        process, deadline = self.process, time.monotonic() + seconds
        assert process.stdin and process.stdout
        timer = threading.Timer(seconds, process.kill)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump(request, process.stdin)
            process.stdin.flush()
            return cast("bytes", pickle.load(process.stdout))
        except (OSError, EOFError, pickle.UnpicklingError):
            self.stop()
            if time.monotonic() < deadline:
                raise InputError("The calculation was interrupted. Try again.") from None
            raise OvertimeError(
                f"This took over the limit of {seconds:g} seconds, and was stopped. "
                "Use fewer players or options."
            ) from None
        finally:
            timer.cancel()

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            with suppress(OSError, ValueError):
                self.process.communicate()
            self.process = None


class WorkerPool:
    """Jobs are pure functions, so equal requests share one run and its cached answer."""

    def __init__(self, size: int, seconds: float = SECONDS, max_jobs: int = MAX_JOBS) -> None:
        self.seconds, self._max_jobs = seconds, max_jobs
        self._workers = [_Worker() for _ in range(size)]
        self._idle: LifoQueue[_Worker] = LifoQueue()  # The worker that was used last is used first.
        for worker in self._workers:
            self._idle.put(worker)
        self._heavy = threading.Semaphore(max(1, size - 1))
        self._answers = bytes_cache(CACHE_BYTES)
        self._running: dict[str, Future[bytes]] = {}
        # An overrun is remembered only briefly, as the machine may just have been busy.
        self._overtime: TTLCache[str, str] = TTLCache(max_jobs, ttl=3 * seconds)
        self._lock = threading.Lock()

    def run(self, job: Callable[..., T], *arguments: Any, heavy: bool = False) -> T:
        """`heavy` jobs always leave one worker free for the quick ones."""
        request = pickle.dumps((job, arguments))
        value, error = pickle.loads(
            self._reply(request, heavy or len(request) > _HEAVY_REQUEST_BYTES)
        )
        if error:
            raise error
        return cast("T", value)

    def close(self) -> None:
        for worker in self._workers:
            worker.stop()

    def _reply(self, request: bytes, heavy: bool) -> bytes:
        key = hashlib.sha256(request).hexdigest()
        new_future: Future[bytes] = Future()
        with self._lock:
            if (known := self._answers.get(key)) is not None:
                return known
            if (refusal := self._overtime.get(key)) is not None:
                raise OvertimeError(refusal)
            if key not in self._running and len(self._running) >= self._max_jobs:
                raise InputError(_BUSY)
            future = self._running.setdefault(key, new_future)
        if future is new_future:
            try:
                new_future.set_result(self._compute(request, heavy))
            except Exception as error:
                new_future.set_exception(error)
            with self._lock:
                del self._running[key]
                if isinstance(failure := new_future.exception(), OvertimeError):
                    self._overtime[key] = str(failure)
                elif failure is None:
                    with suppress(ValueError):  # The answer may be larger than the whole cache.
                        self._answers[key] = new_future.result()
        return future.result()

    def _compute(self, request: bytes, heavy: bool) -> bytes:
        with ExitStack() as held:
            if heavy:
                if not self._heavy.acquire(timeout=self.seconds):
                    raise InputError(_BUSY)
                held.callback(self._heavy.release)
            try:
                worker = self._idle.get(timeout=self.seconds)
            except Empty:
                raise InputError(_BUSY) from None
            held.callback(self._idle.put, worker)
            return worker.ask(request, self.seconds)
