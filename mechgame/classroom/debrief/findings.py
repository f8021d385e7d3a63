"""All the figures on one activity, worked out once for the wall and every phone."""

import threading
from collections import defaultdict
from dataclasses import dataclass
from zlib import crc32

from mechgame.classroom.debrief.earnings import EarningFigures, earning_figures
from mechgame.classroom.debrief.numbers import NumberFigures, number_figures
from mechgame.classroom.debrief.outcomes import OutcomeFigures, outcome_figures
from mechgame.classroom.debrief.reports import (
    FEWEST_REPORTERS,
    Judged,
    ReportFigures,
    judged_reports,
    report_figures,
)
from mechgame.classroom.debrief.rivals import RuleFigures, rival_figures
from mechgame.classroom.debrief.sums import SumFigures, sum_figures
from mechgame.classroom.debrief.tables import ORIGINS, Person, players_by_role, tables_of
from mechgame.classroom.rounds.points import missed_reports
from mechgame.classroom.series.played import PlayedActivity
from mechgame.values.origins import Role

_MOST_KEPT = 8


@dataclass(frozen=True)
class Findings:
    """A figure is None or empty where the activity has nothing to say of it."""

    role: Role
    """This is people if any played, and otherwise whoever rehearsed."""
    crowd: Role
    """Figures that need a crowd describe these: simulated players, if only they are enough."""
    stand_ins: int
    """This counts the players who were not people. Outcomes take them in."""
    missed: int
    """This counts the reports that never came, which can spoil outcomes as lies do."""
    numbers: NumberFigures | None
    earnings: EarningFigures | None
    reports: list[ReportFigures]
    sums: SumFigures | None
    outcomes: OutcomeFigures | None
    rivals: tuple[RuleFigures, RuleFigures] | None
    judged: dict[Person, list[Judged]]
    """This is for each player's own phone, and never for the wall."""


def work_out(played: PlayedActivity) -> Findings:
    # Each activity has a generator of its own, which every screen that shows it shares.
    seed = crc32(played.id.encode())
    present = players_by_role(played.rounds)
    tables = tables_of(played) if present else []
    role = next((role for role in ORIGINS if present[role]), Role.HUMAN)
    crowd = next((role for role in ORIGINS if present[role] >= FEWEST_REPORTERS), role)
    numbers = {who: number_figures(tables, ORIGINS[who], seed) for who in {role, crowd}}
    of_crowd = numbers[crowd]

    reported = [table for table in tables if table.round.truths and table.mechanism.report.field]
    judged = [one for table in reported for one in judged_reports(table)]
    by_person = defaultdict(list)
    for one in judged:
        by_person[one.person].append(one)
    rivals = rival_figures(reported)
    main = [table for table in reported if not table.rival]
    bare = [table for table in tables if not table.mechanism.report.field]
    return Findings(
        role,
        crowd,
        present.total() - present[Role.HUMAN],
        sum(len(missed_reports(round_)) for round_ in played.rounds),
        numbers[role],
        earning_figures(tables, of_crowd.by_person, seed) if of_crowd else None,
        report_figures([one for one in judged if one.role == crowd], discreet=crowd == Role.HUMAN),
        sum_figures(bare, seed),
        outcome_figures(main, seed) if main and not rivals else None,
        rivals,
        dict(by_person),
    )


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
        slot = _slots[key] = _slots.pop(key, _Slot())
        if len(_slots) > _MOST_KEPT:
            del _slots[next(iter(_slots))]
    with slot.lock:
        slot.findings = slot.findings or work_out(played)
        return slot.findings
