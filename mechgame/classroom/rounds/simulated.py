"""Simulated players' answers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from random import Random, SystemRandom
from typing import Any

from mechgame.classroom.rounds import learner
from mechgame.classroom.rounds.asks import Ask
from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios, table_truths
from mechgame.classroom.rounds.round import Round, StepKind, Value
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.mechanisms.scenario import read_reports
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import write_quantity
from mechgame.values.origins import Origin

Histories = Mapping[int, learner.History]
"""This holds each seat's earlier numbers."""

UNIFORM, HUMAN_LIKE, LEARNER = "uniform", "human-like", "learner"
_FIXED = re.compile(r"fixed:([0-9]{1,6})")
_LONGEST_RANKING = 30
_HUMAN_MEMORY = 6
_HUMAN_LIES = 0.25
"""This share of reports is chosen so that a rehearsal has lies to show. It is not from data."""
_RANDOM = SystemRandom()


def read_habit(habit: object) -> str:
    """Check that a habit is one of "uniform", "human-like", "learner" and "fixed:N"."""
    if not isinstance(habit, str) or not (
        habit in (UNIFORM, HUMAN_LIKE, LEARNER) or _FIXED.fullmatch(habit)
    ):
        raise InputError(f"{quoted(habit)} is not a way for a simulated player to play.")
    return habit


def simulated_digits(habit: str, bound: int, random: Random = _RANDOM) -> str:
    """Return what such a player types for one number."""
    length = digits_to_ask(bound)
    if fixed := _FIXED.fullmatch(habit):
        return str(int(fixed[1]) % bound).zfill(length or 1)
    if habit == HUMAN_LIKE:
        from mechgame.randomness.model.players import typed_number  # loads NumPy

        return typed_number(bound, random)
    if length is None:
        return str(random.randrange(bound))
    return "".join(str(random.randrange(10)) for _ in range(length))


def picked_numbers(
    round_: Round, tables: list[Revealed] | None = None
) -> dict[int, dict[int, list[int]]]:
    """Return what a finished round adds to each seat's history: no missing or carried number."""
    picked: dict[int, dict[int, list[int]]] = {}
    for table in tables or revealed_scenarios(round_):
        for at, seat in enumerate(table.seats):
            by_range = picked[seat] = {}
            entries = zip(table.typed[at], table.origins[at], table.ranges[at], strict=True)
            for digits, origin, bound in entries:
                if digits and origin != Origin.CARRIED and 1 < bound <= learner.WIDEST_RANGE:
                    by_range.setdefault(bound, []).append(int(digits))
    return picked


@dataclass(frozen=True)
class SeatView:
    """What a simulated player may go by: its own values, and what its table has been shown."""

    round: Round
    table: Revealed
    seat: int
    histories: Histories

    @property
    def has_values(self) -> bool:
        return bool(self.round.truths) and self.round.truths[self.seat] is not None

    def exact_truth(self) -> Any:
        options = self.round.options(self.round.names)
        return self.round.kind.read_truth(self.round.truths[self.seat], options, "deal")

    def supposed_mechanism(self) -> Mechanism:
        """Until the reports are out, suppose that everyone wants what this player wants."""
        round_, seats = self.round, self.table.seats
        data = self.table.reports
        players = [dict(player) for player in data["players"]]
        field = round_.kind.report.field
        if field and not any(step.kind == StepKind.REPORT for step in round_.steps[:-1]):
            data, options = round_.settings, round_.options(round_.names)
            report = round_.kind.sincere_for(self.exact_truth(), options)
            players = [{**player, field: report} for player in players]
        truths = table_truths(round_, seats, round_.names)
        players[seats.index(self.seat)]["truth"] = truths[self.seat]
        return read_reports({**data, "players": players})[0]


def _learner_numbers(view: SeatView, count: int, random: Random) -> list[int | None]:
    seats = view.table.seats
    if not (count and view.has_values and len(seats) <= learner.LARGEST_TABLE):
        return [None] * count
    mechanism, histories = view.supposed_mechanism(), [view.histories.get(s, {}) for s in seats]
    first = sum(step.kind == StepKind.TASK for step in view.round.steps[:-1])
    return [
        learner.best_number(mechanism, seats.index(view.seat), slot, histories, random)
        for slot in range(first, first + count)
    ]


def _next_like_a_person(view: SeatView, bound: int, random: Random) -> int | None:
    past = view.histories.get(view.seat, {}).get(bound, ())[-_HUMAN_MEMORY:]
    if not (past and 1 < bound <= learner.WIDEST_RANGE):
        return None
    return random.choices(range(bound), learner.next_chances(bound, tuple(past)))[0]


def _numbers(habit: str, ask: Ask, view: SeatView | None, random: Random) -> list[str]:
    chosen: list[int | None] = [None] * len(ask.ranges)
    if view and habit == LEARNER:
        chosen = _learner_numbers(view, len(ask.ranges), random)
    elif view and habit == HUMAN_LIKE:
        chosen = [_next_like_a_person(view, bound, random) for bound in ask.ranges]
    return [
        simulated_digits(habit, bound, random) if number is None else str(number)
        for number, bound in zip(chosen, ask.ranges, strict=True)
    ]


def _random_report(ask: Ask, random: Random) -> Value:
    if ask.eliminates:
        return {"eliminate": random.choice(ask.choices)}
    if ask.report == Report.LOCATION:
        return {"location": str(random.randint(0, 10))}
    if ask.report == Report.TIMES:
        return {"times": [str(random.randint(1, 10)) for _ in ask.choices]}
    length = 1 if ask.report == Report.FAVOURITE else _LONGEST_RANKING
    return {"ranking": random.sample(ask.choices, min(length, len(ask.choices)))}


def _sincere_report(ask: Ask, view: SeatView, random: Random) -> Value:
    """Options that are worth the same come in a random order."""
    kind, options, truth = view.round.kind, view.round.options(view.round.names), view.exact_truth()
    if ask.report == Report.LOCATION:
        return {"location": kind.sincere_for(truth, options)}
    if ask.report == Report.TIMES:
        return {"times": [write_quantity(truth[task]) for task in ask.choices]}
    offered = {options[at]: at for at in random.sample(ask.choices, len(ask.choices))}
    if ask.eliminates:
        return {"eliminate": offered[min(offered, key=lambda name: truth.get(name, 0))]}
    ranking = [offered[name] for name in kind.sincere_for(truth, list(offered))]
    while len(ranking) > _LONGEST_RANKING and not truth.get(options[ranking[-1]]):
        ranking.pop()
    return {"ranking": ranking}


def _shaded(report: Value, ask: Ask, view: SeatView, random: Random) -> Value:
    """Lie as people do: put the second best first, overstate times, or shift a location."""
    if ask.eliminates:
        return _random_report(ask, random)
    if ask.report == Report.LOCATION:
        return {"location": write_quantity(view.exact_truth() + random.choice((-2, -1, 1, 2)))}
    if ask.report == Report.TIMES:
        return {"times": [write_quantity(view.exact_truth()[task] + 2) for task in ask.choices]}
    ranking = report["ranking"]
    if ask.report == Report.FAVOURITE:
        return {
            "ranking": [random.choice([at for at in ask.choices if at not in ranking] or ranking)]
        }
    return {"ranking": [*ranking[1::-1], *ranking[2:]]}


def simulated_answer(
    habit: str, ask: Ask, random: Random = _RANDOM, view: SeatView | None = None
) -> Value:
    """The habit shapes the numbers. Without dealt values, the report is random.

    With them it is sincere, but for a human-like player's occasional lie.
    """
    answer: Value = {"numbers": _numbers(habit, ask, view, random)}
    if view and view.has_values and (ask.eliminates or ask.report.field):
        report = _sincere_report(ask, view, random)
        lies = habit == HUMAN_LIKE and random.random() < _HUMAN_LIES
        return answer | (_shaded(report, ask, view, random) if lies else report)
    return answer | _random_report(ask, random)
