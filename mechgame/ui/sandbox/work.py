"""What the sandbox shares across the server: its workers, and scenarios too long for a link."""

import os
import threading
from dataclasses import replace
from typing import Any

from mechgame.values.errors import InputError
from mechgame.whatif.budget import FULL_BUDGET, PAGE_BUDGET, TooLargeError
from mechgame.whatif.pool import WorkerPool, bytes_cache
from mechgame.whatif.sandbox.answers import answer
from mechgame.whatif.sandbox.opening import Opened
from mechgame.whatif.sandbox.question import Question

CLASS_SIZE = 30
POOL = WorkerPool(max(2, min(4, (os.cpu_count() or 1) - 1)))
UNLINKED = bytes_cache(128 * 2**20)
UNLINKED_LOCK = threading.Lock()

_TOO_LARGE = (
    "This scenario is too large for this question. Try another question, fewer players or "
    "options, or download its file and run mechgame odds with a larger --budget."
)


def budget_for(opened: Opened, question: Question) -> int:
    scaled = PAGE_BUDGET * max(CLASS_SIZE, len(opened.names)) // CLASS_SIZE
    return FULL_BUDGET if question.deep else min(scaled, FULL_BUDGET)


def answered(opened: Opened, question: Question) -> dict[str, Any]:
    """The full budget is used unasked if nothing less gives an answer."""
    budget = budget_for(opened, question)
    try:
        found = POOL.run(answer, opened.text, question, budget, heavy=budget > FULL_BUDGET // 5)
    except TooLargeError:
        if budget == FULL_BUDGET:
            raise InputError(_TOO_LARGE) from None
        return answered(opened, replace(question, deep=True))
    return {**found, "improvable": not found["settled"] and budget < FULL_BUDGET}
