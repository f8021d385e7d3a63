"""One process of the pool. It reads pickled jobs from its parent, and writes pickled replies."""

import os
import pickle
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress

import psutil

from mechgame.values.errors import InputError
from mechgame.whatif.budget import TooLargeError

NICENESS = 10
_WATCH_SECONDS = 0.5


def _end_with(server_id: int) -> None:
    """However the server dies, this process ends too, even in mid-job.

    Waiting for the pipe to close will not do. On Windows, importing NumPy hangs while another
    thread is reading the standard input.
    """
    with suppress(psutil.NoSuchProcess):
        server = psutil.Process(server_id)
        while server.is_running() and (psutil.WINDOWS or server.status() != psutil.STATUS_ZOMBIE):
            time.sleep(_WATCH_SECONDS)
    os._exit(0)


def _reply(request: bytes) -> bytes:
    error: Exception
    try:
        job, arguments = pickle.loads(request)
        return pickle.dumps((job(*arguments), None))
    except InputError as refusal:
        error = (TooLargeError if isinstance(refusal, TooLargeError) else InputError)(str(refusal))
    except Exception:
        error = RuntimeError(traceback.format_exc())
    return pickle.dumps((None, error))


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    threading.Thread(target=_end_with, args=[int(sys.argv[1])], daemon=True).start()
    try:
        while True:
            pickle.dump(_reply(pickle.load(sys.stdin.buffer)), replies)
            replies.flush()
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
