"""On Windows, importing NumPy hangs while another thread is reading the standard input."""

import os
from contextlib import closing

import pytest

from mechgame.whatif.pool import WorkerPool

# A thread that was reading would hold the buffer's lock, and this job would run out of time.
PEEK = """
import os, sys, time
time.sleep(0.1)
os.set_blocking(0, False)
assert sys.stdin.buffer.peek() == b""
os.set_blocking(0, True)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs a pipe that does not block")
def test_nothing_reads_the_standard_input_during_a_job():
    with closing(WorkerPool(1)) as pool:
        assert pool.run(exec, PEEK) is None
        assert pool.run(sum, [1, 2]) == 3
