import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest

from mechgame import InputError
from mechgame.whatif import TooLargeError, odds
from mechgame.whatif.pool import OvertimeError, WorkerPool
from tests.whatif import oracle


@pytest.fixture
def make_pool():
    pools = []
    yield lambda *arguments, **options: pools.append(WorkerPool(*arguments, **options)) or pools[-1]
    for pool in pools:
        pool.close()


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def endless(marker):
    """A job that holds the interpreter, and writes its process's id once it has begun."""
    code = f"import os, pathlib\npathlib.Path({str(marker)!r}).write_text(str(os.getpid()))\n"
    return exec, code + "while True: pass"


def worker_of(marker):
    assert soon(lambda: marker.exists() and marker.read_text())
    return psutil.Process(int(marker.read_text()))


def test_workers_start_lazily_at_low_priority_and_answers_are_cached(make_pool):
    before = psutil.Process().children()
    pool = make_pool(2)
    assert psutil.Process().children() == before
    worker = psutil.Process(pool.run(os.getpid))
    assert worker.pid != os.getpid()
    assert os.name != "posix" or worker.nice() >= 10
    assert pool.run(os.urandom, 16) == pool.run(os.urandom, 16)


def test_refusals_keep_their_kind_and_faults_are_not_taken_for_refusals(make_pool):
    pool = make_pool(1)
    with pytest.raises(TooLargeError, match="work budget"):
        pool.run(partial(odds, budget=1), oracle.crowd("random-priority", 5, "uniform"))
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        pool.run(divmod, 1, 0)


def test_an_endless_job_is_stopped_and_the_pool_carries_on(make_pool, tmp_path):
    pool = make_pool(1, seconds=0.5)
    with pytest.raises(OvertimeError, match=r"limit of 0\.5 seconds"):
        pool.run(*endless(tmp_path / "pid"))
    pool.seconds = 30
    assert pool.run(sum, [1, 2]) == 3


def test_heavy_jobs_leave_a_worker_free_and_a_killed_one_is_replaced(make_pool, tmp_path):
    pool, first, second = make_pool(2), tmp_path / "first", tmp_path / "second"
    with ThreadPoolExecutor() as threads:
        jobs = [threads.submit(pool.run, *endless(first), heavy=True)]
        worker = worker_of(first)
        jobs.append(threads.submit(pool.run, *endless(second), heavy=True))
        assert (pool.run(sum, [1, 2]), second.exists()) == (3, False)
        worker.kill()
        worker_of(second).kill()
        assert all("interrupted" in str(job.exception()) for job in jobs)
    assert pool.run(sum, [3, 4]) == 7


def test_a_full_queue_refuses(make_pool, tmp_path):
    pool = make_pool(1, max_jobs=1)
    with ThreadPoolExecutor() as threads:
        threads.submit(pool.run, *endless(tmp_path / "pid"))
        worker = worker_of(tmp_path / "pid")
        with pytest.raises(InputError, match="busy"):
            pool.run(sum, [1, 2])
        worker.kill()


def test_a_busy_worker_exits_when_its_server_is_killed(tmp_path):
    code = endless(tmp_path / "pid")[1]
    script = f"from mechgame.whatif.pool import WorkerPool; WorkerPool(1, 600).run(exec, {code!r})"
    with subprocess.Popen([sys.executable, "-c", script]) as server:
        try:
            worker = worker_of(tmp_path / "pid")
        finally:
            server.kill()

    def ended():
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    assert soon(ended)
