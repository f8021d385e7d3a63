"""A page's visits are served in batches, so that actions which arrive together share one sync
to the disk.
"""

import asyncio
import logging
from collections import deque
from dataclasses import dataclass, field
from typing import Any

from mechgame.values.errors import InputError
from mechgame.web.database.database import StorageError
from mechgame.web.light_page.base import Action, Page, Visit

ACTIONS_PER_BATCH = 128
"""The limit lets the first answers of a burst leave early, and a host's click get its turn."""
FAULT = "This page hit a fault in mechgame. What was received is safe: try again."

Answer = dict[str, Any]
"""This is the action's reply, or its `error` and `cause`, with the `screen` that follows it."""


@dataclass
class _Job:
    visit: Visit
    action: Action | None
    done: asyncio.Future[Answer]
    answer: Answer = field(default_factory=dict)


def _refusal(error: Exception) -> Answer:
    if isinstance(error, InputError):
        return {"error": str(error), "cause": type(error).__name__}
    logging.getLogger("mechgame").error("A phone's request failed.", exc_info=error)
    return {"error": FAULT, "cause": "Fault"}


def _next_batch(waiting: deque[_Job]) -> list[_Job]:
    """Take a batch.

    Visits with no action are not counted, so a reveal reaches every phone before any asks again.
    """
    batch, actions = [], 0
    while waiting and actions < ACTIONS_PER_BATCH:
        batch.append(job := waiting.popleft())
        actions += job.action is not None
    return batch


class Writer:
    """Each group has one batch in a thread at a time, and the next gathers meanwhile."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._waiting: dict[str, deque[_Job]] = {}
        self._serving: set[asyncio.Task[None]] = set()

    async def answer(self, visit: Visit, action: Action | None = None) -> Answer:
        """What the action wrote is on disk when this returns."""
        if seconds := self._page.delay(visit):
            await asyncio.sleep(seconds)
        group = self._page.group(visit)
        if group not in self._waiting:
            self._waiting[group] = deque()
            self._serving.add(task := asyncio.create_task(self._serve(group)))
            task.add_done_callback(self._serving.discard)
        job = _Job(visit, action, asyncio.get_running_loop().create_future())
        self._waiting[group].append(job)
        return await job.done

    async def _serve(self, group: str) -> None:
        waiting = self._waiting[group]
        try:
            while batch := _next_batch(waiting):
                await asyncio.to_thread(self._run, group, batch)
                for job in batch:
                    if not job.done.cancelled():
                        job.done.set_result(job.answer)
        finally:
            del self._waiting[group]

    def _run(self, group: str, batch: list[_Job]) -> None:
        if acting := [job for job in batch if job.action is not None]:
            self._commit(group, acting)
        for job in batch:
            try:
                job.answer["screen"] = self._page.screen(job.visit)
            except Exception as error:
                job.answer = job.answer or _refusal(error)

    def _commit(self, group: str, jobs: list[_Job]) -> None:
        try:
            with self._page.hold(group), self._page.database.transaction():
                for job in jobs:
                    job.answer = self._act(job)
        except Exception as error:
            if len(jobs) == 1 or isinstance(error, StorageError):
                refusal = _refusal(error)
                for job in jobs:
                    job.answer = dict(refusal)
            else:  # All were undone, but only the one at fault should fail.
                for job in jobs:
                    self._commit(group, [job])

    def _act(self, job: _Job) -> Answer:
        assert job.action is not None
        try:
            return {**(self._page.act(job.visit, job.action) or {}), "done": True}
        except StorageError:
            raise
        except InputError as error:
            return _refusal(error)
