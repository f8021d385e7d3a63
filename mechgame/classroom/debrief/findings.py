"""All the figures on one activity, worked out once for the wall and every phone."""

import threading
from dataclasses import dataclass
from zlib import crc32

from mechgame.classroom.debrief.numbers import NumberFigures, number_figures
from mechgame.classroom.debrief.tables import ORIGINS, role_studied, tables_of
from mechgame.classroom.series.played import PlayedActivity
from mechgame.values.origins import Role

_MOST_KEPT = 8


@dataclass(frozen=True)
class Findings:
    role: Role
    numbers: NumberFigures | None


def work_out(played: PlayedActivity) -> Findings:
    # Each activity has a generator of its own, which every screen that shows it shares.
    seed = crc32(played.id.encode())
    tables, role = tables_of(played), role_studied(played.rounds)
    return Findings(role, number_figures(tables, ORIGINS[role], seed))


class _Slot:
    """One activity's findings. A hall of phones asks at once, and all but the first wait."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.findings: Findings | None = None


_slots: dict[tuple[str, int, str], _Slot] = {}
_slots_lock = threading.Lock()


def findings_of(played: PlayedActivity) -> Findings:
    key = (played.id, len(played.rounds), played.rounds[-1].id if played.rounds else "")
    with _slots_lock:
        slot = _slots[key] = _slots.pop(key, None) or _Slot()
        if len(_slots) > _MOST_KEPT:
            del _slots[next(iter(_slots))]
    with slot.lock:
        slot.findings = slot.findings or work_out(played)
        return slot.findings
