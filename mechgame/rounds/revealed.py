"""A round's revealed plays as scenarios for the engine. Sealed plays never pass through here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from mechgame.exact import write_integer
from mechgame.games.asking import number_from
from mechgame.mechanisms.base import Method, Report
from mechgame.mechanisms.scenario import Scenario, read_scenario
from mechgame.rounds.round import Origin, Role, Round, Step, StepKind

DEFAULT_TIME = "1"


@dataclass(frozen=True)
class Revealed:
    """The players of one scenario: the whole round, or a pair of it."""

    seats: list[int]
    scenario: Scenario
    reports: dict[str, Any]
    """The scenario as plain data, without numbers."""
    typed: list[list[str | None]]
    """Each player's numbers as they typed them, None where there is none."""
    origins: list[list[Origin | None]]
    """The origin of each number, None where it was not asked for."""
    roles: list[Role]

    @cached_property
    def data(self) -> dict[str, Any]:
        """The scenario as plain data."""
        absent = set(self.scenario.absent)
        players = [
            own if own["name"] in absent else {**own, "numbers": list(map(write_integer, numbers))}
            for own, numbers in zip(self.reports["players"], self.scenario.numbers, strict=True)
        ]
        return {**self.reports, "players": players}

    @cached_property
    def marks(self) -> list[str]:
        """A word for each player whose numbers are not simply their own."""
        return [_mark(role, own) for role, own in zip(self.roles, self.origins, strict=True)]


def _mark(role: Role, origins: Sequence[Origin | None]) -> str:
    if role != Role.HUMAN:
        return f"{role}, missing" if Origin.MISSING in origins else role.value
    return next((o.value for o in (Origin.MISSING, Origin.ROLLED) if o in origins), "")


def _seatings(round_: Round, steps: Sequence[Step]) -> list[list[int]]:
    seats = list(range(len(round_.seats)))
    if round_.kind.method == Method.INTERLEAVED:
        return [seats[first : first + 2] for first in range(0, len(seats), 2)]
    if round_.kind.needs_every_report and steps:
        seats = [seat for seat in seats if steps[0].plays[seat].value]
    return [seats]


def _settings(round_: Round, steps: Sequence[Step], names: Sequence[str]) -> dict[str, Any]:
    settings = dict(round_.settings)
    if "schools" in settings:
        renamed = {seat.name: name for seat, name in zip(round_.seats, names, strict=True)}
        settings["schools"] = [
            {**s, "priorities": [[renamed[n] for n in tier] for tier in s.get("priorities", [])]}
            for s in settings["schools"]
        ]
    if steps and steps[0].kind == StepKind.TASK:
        settings["tasks"] = settings["tasks"][: len(steps)]
    return settings


def option_names(settings: dict[str, Any], names: Sequence[str]) -> Sequence[str]:
    """What players report on: the options, tasks or schools, or else each other."""
    schools = [school["name"] for school in settings.get("schools", [])]
    return settings.get("options") or settings.get("tasks") or schools or names


def eliminated(steps: Sequence[Step], candidates: int) -> list[int]:
    """The candidates out so far. A missed turn removes the last one still listed."""
    out: list[int] = []
    for step in steps:
        if step.kind == StepKind.TURN:
            [play] = step.plays.values()
            choice = play.value.get("eliminate")
            out.append(max(set(range(candidates)).difference(out)) if choice is None else choice)
    return out


def _given(steps: Sequence[Step], seat: int, field: str) -> Any:
    values = (step.plays[seat].value for step in steps if seat in step.plays)
    return next((value[field] for value in values if field in value), None)


def _report(round_: Round, steps: Sequence[Step], seat: int, options: Sequence[str]) -> Any:
    """A seat's report, or a stand-in that leaves the ranges of numbers as they will be."""
    report = round_.kind.report
    if report == Report.LOCATION:
        return _given(steps, seat, "location") or "0"
    if report == Report.TIMES:
        # A missing time equals the partner's, which leaves the task to the parity game.
        chunks = [_given([s], seat, "times") or _given([s], seat ^ 1, "times") for s in steps]
        times = [time for chunk in chunks for time in chunk or [DEFAULT_TIME]]
        return times + [DEFAULT_TIME] * (len(options) - len(times))
    picks = _given(steps, seat, "ranking") or ([0] if report == Report.FAVOURITE else [])
    return [options[pick] for pick in picks]


def _numbers(
    steps: Sequence[Step], seat: int, slots: int
) -> tuple[list[str | None], list[Origin | None]]:
    typed: list[str | None] = []
    origins: list[Origin | None] = []
    for step in steps:
        if step.kind.takes_numbers and (play := step.plays.get(seat)):
            given = play.value.get("numbers") or [None] * (
                1 if step.kind == StepKind.TASK else slots
            )
            typed += given
            origins += [play.origin if "numbers" in play.value else Origin.MISSING] * len(given)
    return typed or [None] * slots, origins or [None] * slots


def _table(
    round_: Round, steps: Sequence[Step], seats: list[int], names: Sequence[str]
) -> Revealed:
    settings = _settings(round_, steps, names)
    options = option_names(settings, names)
    out = eliminated(steps, len(options))
    if out and len(out) == len(options) - 1:
        settings["play"] = [options[candidate] for candidate in out]
    field = round_.kind.report.field
    players = [
        {"name": names[seat], **({field: _report(round_, steps, seat, options)} if field else {})}
        for seat in seats
    ]
    reports = {**settings, "players": players}
    mechanism = read_scenario(reports).mechanism
    typed, origins, numbers, absent = [], [], [], []
    for seat, ranges in zip(seats, mechanism.game_set.ranges, strict=True):
        digits, sources = _numbers(steps, seat, len(ranges))
        typed.append(digits)
        origins.append(sources)
        numbers.append(
            tuple(
                number_from(d or "0", r, names[seat]) for d, r in zip(digits, ranges, strict=True)
            )
        )
        if set(sources) == {Origin.MISSING}:
            absent.append(names[seat])
    scenario = Scenario(mechanism, tuple(numbers), tuple(absent))
    return Revealed(seats, scenario, reports, typed, origins, [round_.seats[s].role for s in seats])


def revealed_scenarios(round_: Round, names: Sequence[str] | None = None) -> list[Revealed]:
    """The round as far as it is revealed, under `names` if the host has changed any."""
    steps = round_.steps[: round_.revealed]
    names = names or round_.names
    return [_table(round_, steps, seats, names) for seats in _seatings(round_, steps)]
