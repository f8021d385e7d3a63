"""The lab's slow work: done once for each set of numbers and seed, with progress if it is long."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from threading import Lock
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache, cached

from mechgame.randomness.lab.lab_data import LabResults, LabSample
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.conditions import Findings
from mechgame.ui.memory import latest

T = TypeVar("T")
_QUIET_SECONDS = 0.3
_MOST_PICTURES = 100
_SIMULATING = "Simulating generators to compare with"


@dataclass
class Lab:
    results: LabResults
    _drawn: dict[Hashable, Any] = field(default_factory=dict)

    def drawn(self, build: Callable[..., T], *choices: Hashable) -> T:
        """Return `build(results, *choices)`, which is cached."""
        key = (build, choices)
        picture: T | None = self._drawn.get(key)
        if picture is None:
            with st.spinner("Drawing"):
                picture = build(self.results, *choices)
            if len(self._drawn) >= _MOST_PICTURES:
                self._drawn.clear()
            self._drawn[key] = picture
        return picture


@contextmanager
def progress_bar(text: str) -> Iterator[Progress]:
    place, shown = st.empty(), time.monotonic()

    def show(share: float) -> None:
        nonlocal shown
        if time.monotonic() - shown > _QUIET_SECONDS:
            shown = time.monotonic()
            place.progress(min(share, 1.0), text)

    try:
        yield show
    finally:
        place.empty()


def latest_findings(state: Hashable, analyse: Callable[[Progress], Findings]) -> Findings:
    """Return the findings, which the session keeps until the state changes."""
    with progress_bar(_SIMULATING) as progress:
        return latest("findings", state, lambda: analyse(progress))


# Streamlit's own caches would replay the progress bar.
@cached(LRUCache(6), key=lambda sample, seed, _: (sample, seed), lock=Lock())
def _analysed(sample: LabSample, seed: int, progress: Progress) -> Lab:
    return Lab(sample.analysed(seed, progress))


def lab_for(sample: LabSample, seed: int) -> Lab:
    with progress_bar(_SIMULATING) as progress:
        return _analysed(sample, seed, progress)
