"""Mechanisms that play a game, not toss a coin (Toby Walsh, IJCAI 2024), computed exactly.

The public interface is this module's `__all__`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mechgame import baselines, properties
from mechgame.former_paths import keep_former_paths
from mechgame.library.playing import check, run, score
from mechgame.library.results import (
    AnalysisResult,
    LieResult,
    OddsResult,
    ResponsesResult,
    RunResult,
    ScoreResult,
)
from mechgame.values.errors import InputError

keep_former_paths()

__all__ = [
    "AnalysisResult",
    "InputError",
    "LieResult",
    "OddsResult",
    "ResponsesResult",
    "RunResult",
    "ScoreResult",
    "analyse",
    "baselines",
    "best_responses",
    "chances",
    "check",
    "compare",
    "find_lie",
    "load",
    "odds",
    "properties",
    "run",
    "score",
]

_LOADED_ON_USE = {
    "mechgame.files.loading": ("load",),
    "mechgame.library.analysis": ("analyse", "compare"),
    "mechgame.library.questions": ("best_responses", "chances", "find_lie", "odds"),
}

if TYPE_CHECKING:
    from mechgame.files.loading import load
    from mechgame.library.analysis import analyse, compare
    from mechgame.library.questions import best_responses, chances, find_lie, odds
else:

    def __getattr__(name: str) -> Any:
        for home, names in _LOADED_ON_USE.items():
            if name in names:
                return getattr(import_module(home), name)
        raise AttributeError(f"module 'mechgame' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]
