"""What the phones and the projector both need of a round, worked out once per stage."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

from markupsafe import Markup

from mechgame.classroom.phone.stake import Stake
from mechgame.classroom.rooms.held_results import is_stepped
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.record_picture import terms_picture
from mechgame.classroom.rounds.revealed import Revealed, eliminated
from mechgame.classroom.rounds.round import StepKind
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.terms import option_terms
from mechgame.pictures.scene import PlayerResult, Scene
from mechgame.pictures.views import view_of
from mechgame.pictures.views.base import View
from mechgame.values.origins import Role
from mechgame.web.markup import tag

T = TypeVar("T")
_PRIORITY_NAMES = 600
"""The options share this limit, so that a phone's screen does not grow with the class."""
_SHORT_TERMS = 120
"""Terms of up to this many letters need no list."""


@dataclass
class ShownRound:
    """A round as screens show it. It holds only revealed steps, so it cannot leak a sealed play."""

    runner: RoundRunner
    names: list[str]
    tables: list[Revealed]
    stage: str
    _drawn: dict[str, Any] = field(default_factory=dict)

    def drawn_once(self, name: str, draw: Callable[[], T]) -> T:
        """Draw a part for the first screen that asks at this stage, and then reuse it."""
        if name not in self._drawn:
            self._drawn[name] = draw()
        part: T = self._drawn[name]
        return part

    def stake(self, seat: int) -> Stake | None:
        return Stake.of(self.runner.round, seat, self.options)

    def marked_name(self, seat: int) -> str:
        role = self.runner.round.seats[seat].role
        return self.names[seat] + ("" if role == Role.HUMAN else f" ({role})")

    @cached_property
    def options(self) -> list[str]:
        return list(self.runner.round.options(self.names))

    @cached_property
    def terms(self) -> Markup | None:
        """Return capacities and priorities, which a player must know before playing."""
        terms = option_terms(self.runner.round, self.names, _PRIORITY_NAMES)
        if 0 < sum(map(len, terms)) <= _SHORT_TERMS:
            return tag("p.mg-rule", tag("b", "Set by the host. "), " ".join(terms))
        return terms_picture(terms)

    @cached_property
    def views(self) -> list[View[Any]]:
        return [view_of(Scene.of(table)) for table in self.tables]

    @cached_property
    def verdicts(self) -> dict[int, PlayerResult]:
        pairs = zip(self.tables, self.views, strict=True)
        return {s: v for t, view in pairs for s, v in zip(t.seats, view.verdicts(), strict=True)}

    @cached_property
    def points(self) -> dict[int, Fraction]:
        """This is empty until a round for points has finished."""
        return round_points(self.runner.round, self.runner.tables)

    @cached_property
    def _ascending_points(self) -> list[Fraction]:
        return sorted(self.points.values())

    def place_of(self, seat: int) -> int:
        """Return the seat's place by this round's points. Equal points share a place."""
        return len(self.points) - bisect_right(self._ascending_points, self.points[seat]) + 1

    @cached_property
    def seated(self) -> dict[int, tuple[View[Any], int]]:
        """Map each seat to its table's view and its place at it."""
        pairs = zip(self.tables, self.views, strict=True)
        return {seat: (view, place) for t, view in pairs for place, seat in enumerate(t.seats)}

    def working(self, seat: int) -> Markup | None:
        """Return the seat's own part in the sums, when those have just been revealed."""
        if seat not in self.seated or not is_stepped(self.runner.round):
            return None
        view, place = self.seated[seat]
        return view.working(place)

    def folded_working(self, seat: int) -> Markup | None:
        """A pair reads its table of tasks as it plays, but a line of a long sum can wait."""
        working = self.working(seat)
        if not working or self.runner.round.kind.table_size:
            return working
        return tag("details.mg-hashes", tag("summary", "How the numbers added up"), working)

    @cached_property
    def notes(self) -> dict[int, str]:
        round_ = self.runner.round
        # In the bare game for points, it is the deal that says who wins on what.
        if not round_.revealed and (round_.kind.report.field or round_.truths):
            return {}
        pairs = zip(self.tables, self.views, strict=True)
        return {s: n for t, v in pairs for s, n in zip(t.seats, v.interim_notes(), strict=True)}

    @cached_property
    def eliminated(self) -> list[int]:
        round_ = self.runner.round
        return eliminated(round_.steps[: round_.revealed], len(self.options))

    @cached_property
    def instruction(self) -> str:
        steps = self.runner.round.steps
        if steps[-1].kind == StepKind.TURN:
            [mover] = self.runner.asks
            return f"{self.names[mover]} is eliminating one"
        if steps[-1].kind == StepKind.TASK:
            games = self.runner.plan.count(StepKind.TASK)
            number = self.runner.plan[: len(steps)].count(StepKind.TASK)
            if games != len(self.options):
                return f"Game {number} of {games}"
            noun = self.runner.round.kind.option_list.noun
            return f"{noun} {number} of {games}: {self.options[number - 1]}"
        return "Pick your number" if steps[-1].kind == StepKind.NUMBERS else self.views[0].question


def shown_round(room: Room, runner: RoundRunner) -> ShownRound:
    # A series shows each table's round beside the one before it, and keeps no others.
    kept: dict[object, ShownRound] = room.cached_for_stage("shown", dict)
    round_, place = runner.round, runner.round.place
    key = place and (place.table, place.round % 2, place.rival)
    shown = kept.get(key)
    if shown is None or shown.runner is not runner or shown.stage != round_.stage:
        names, tables = room.seat_names(round_), room.shown_tables(runner)
        shown = kept[key] = ShownRound(runner, names, tables, round_.stage)
    return shown
