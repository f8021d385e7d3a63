"""A round's revealed plays as scenarios for the engine. Sealed plays never pass through here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from mechgame.classroom.rounds.round import Flow, Round, Status, Step, StepKind
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.games.asking import number_from
from mechgame.mechanisms.scenario import Scenario, read_scenario
from mechgame.values.exact import write_integer
from mechgame.values.origins import Origin, Role, mark_of

DEFAULT_TIME = "1"


@dataclass(frozen=True)
class Revealed:
    """The players of one scenario: the whole round, or a pair of it."""

    seats: list[int]
    scenario: Scenario
    reports: dict[str, Any]
    """This is the scenario as plain data, without numbers."""
    typed: list[list[str | None]]
    """These are each player's numbers as they typed them, None where there is none."""
    origins: list[list[Origin | None]]
    """This is the origin of each number, None where it was not asked for."""
    roles: list[Role]
    ranges: Sequence[Sequence[int]]
    """This is the range that each number was asked in."""
    for_points: bool
    """This is known from the start, though the scenario has its truths only at the end."""

    @cached_property
    def data(self) -> dict[str, Any]:
        """Return the scenario as plain data."""
        absent = set(self.scenario.absent)
        players = [
            player
            if player["name"] in absent
            else {**player, "numbers": list(map(write_integer, numbers))}
            for player, numbers in zip(self.reports["players"], self.scenario.numbers, strict=True)
        ]
        return {**self.reports, "players": players}

    @cached_property
    def marks(self) -> list[str]:
        """Return a word for each player whose numbers are not simply their own."""
        return [
            mark_of(role, origins) for role, origins in zip(self.roles, self.origins, strict=True)
        ]


def picks(
    round_: Round, table: Revealed, place: int
) -> list[tuple[str | None, Origin | None, int]]:
    """Return a player's numbers as they picked them, each with its origin and its range's size.

    A form's numbers count from its lowest, as the lab's ranges start at 0.
    """
    played = list(zip(table.typed[place], table.origins[place], table.ranges[place], strict=True))
    if not (form := round_.form):
        return played
    return [
        entry if number is None else (str(number - form.low), entry[1], form.size)
        for entry, number in zip(played, form.typed[table.seats[place]], strict=True)
    ]


def _seatings(round_: Round, steps: Sequence[Step]) -> list[list[int]]:
    seats = list(range(len(round_.seats)))
    if size := round_.kind.table_size:
        return [seats[first : first + size] for first in range(0, len(seats), size)]
    if round_.kind.needs_every_report and steps:
        seats = [seat for seat in seats if steps[0].plays[seat].value]
    return [seats]


def reports_by_task(round_: Round) -> bool:
    """Return whether each step asks for the times of one task."""
    kind = round_.kind
    stepwise = round_.flow == Flow.STAGED and kind.steps == (StepKind.TASK,)
    return stepwise and kind.report == Report.TIMES


def _settings(round_: Round, steps: Sequence[Step], names: Sequence[str]) -> dict[str, Any]:
    listing, settings = round_.kind.option_list, round_.settings
    if listing.priorities and names != round_.names:
        renamed = dict(zip(round_.names, names, strict=True))
        options = [
            option._replace(priorities=[[renamed[n] for n in tier] for tier in option.priorities])
            for option in listing.entries(settings)
        ]
        return {**settings, **listing.fields_for(options)}
    if steps and reports_by_task(round_):
        return {**settings, **listing.fields_for(listing.entries(settings)[: len(steps)])}
    return dict(settings)


def eliminated(steps: Sequence[Step], candidates: int) -> list[int]:
    """Return the candidates out so far. A missed turn removes the last one still listed."""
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


def _times(steps: Sequence[Step], seats: Sequence[int], seat: int, tasks: int) -> list[str]:
    """A missing time equals a partner's, which leaves the task to the game."""
    times: list[str] = []
    for step in steps:
        given = (_given([step], reporter, "times") for reporter in chain([seat], seats))
        times += next(filter(None, given), [DEFAULT_TIME] * (step.kind == StepKind.TASK))
    return (times + [DEFAULT_TIME] * tasks)[:tasks]


def _report(
    report: Report, steps: Sequence[Step], seats: Sequence[int], seat: int, options: Sequence[str]
) -> Any:
    """Return a seat's report, or a stand-in that leaves the ranges of numbers as they will be."""
    if report == Report.LOCATION:
        return _given(steps, seat, "location") or "0"
    if report == Report.TIMES:
        return _times(steps, seats, seat, len(options))
    picks = _given(steps, seat, "ranking") or ([0] if report == Report.FAVOURITE else [])
    return [options[pick] for pick in picks]


def _numbers(
    steps: Sequence[Step], seat: int, slots: int
) -> tuple[list[str | None], list[Origin | None]]:
    typed: list[str | None] = [None] * slots
    origins: list[Origin | None] = [None] * slots
    for at, step in enumerate(step for step in steps if step.kind.takes_numbers):
        if play := step.plays.get(seat):
            first, count = (at, 1) if step.kind == StepKind.TASK else (0, slots)
            span = slice(first, first + count)
            typed[span] = play.value.get("numbers") or [None] * count
            origins[span] = [play.origin if "numbers" in play.value else Origin.MISSING] * count
    return typed, origins


def table_truths(round_: Round, seats: Sequence[int], names: Sequence[str]) -> list[Any]:
    """Return every seat's values. Values for players go by the names of those in `seats`."""
    if not round_.kind.ranks_peers or round_.kind.option_list.names(round_.settings):
        return round_.truths
    seated = {round_.names[seat]: names[seat] for seat in seats}
    return [
        truth and {seated[name]: points for name, points in truth.items() if name in seated}
        for truth in round_.truths
    ]


def _table(
    round_: Round, steps: Sequence[Step], seats: list[int], names: Sequence[str]
) -> Revealed:
    kind, settings = round_.kind, _settings(round_, steps, names)
    options = kind.option_names(settings, [names[seat] for seat in seats])
    out = eliminated(steps, len(options))
    if kind.turns and out and len(out) == len(options) - 1:
        settings[kind.turns.name] = [options[candidate] for candidate in out]
    players: list[dict[str, Any]] = [{"name": names[seat]} for seat in seats]
    if field := kind.report.field:
        for seat, player in zip(seats, players, strict=True):
            player[field] = _report(kind.report, steps, seats, seat, options)
    if round_.truths and steps and round_.status == Status.FINISHED:
        truths = table_truths(round_, seats, names)
        for seat, player in zip(seats, players, strict=True):
            if truths[seat] is not None:
                player["truth"] = truths[seat]
    reports = {**settings, "players": players}
    mechanism = read_scenario(reports).mechanism
    asked = final = mechanism.game_set.ranges
    if _unseats_after_numbers(round_, seats):
        whole = unplayed_mechanism(round_).game_set.ranges
        asked = tuple(whole[seat] for seat in seats)
    typed, origins, numbers, absent = [], [], [], []
    for seat, ranges, bounds in zip(seats, asked, final, strict=True):
        digits, sources = _numbers(steps, seat, len(ranges))
        typed.append(digits)
        origins.append(sources)
        given = (number_from(d or "0", r, names[seat]) for d, r in zip(digits, ranges, strict=True))
        # Only a stored round whose range shrank has a number that needs reducing here.
        numbers.append(tuple(number % bound for number, bound in zip(given, bounds, strict=True)))
        if set(sources) == {Origin.MISSING}:
            absent.append(names[seat])
    scenario = Scenario(mechanism, tuple(numbers), tuple(absent))
    roles = [round_.seats[seat].role for seat in seats]
    return Revealed(seats, scenario, reports, typed, origins, roles, asked, bool(round_.truths))


def _unseats_after_numbers(round_: Round, seats: Sequence[int]) -> bool:
    unseats = round_.kind.needs_every_report and 0 < len(seats) < len(round_.seats)
    return unseats and round_.steps[0].kind.takes_numbers


def range_shrinks(round_: Round) -> bool:
    """Return whether those who have played would be left a smaller range than they picked in.

    No round finishes like that now, but some that earlier versions stored did.
    """
    seats = sorted(seat for seat, play in round_.steps[0].plays.items() if play.value)
    if not _unseats_after_numbers(round_, seats):
        return False
    table = _table(round_, [], seats, round_.names)
    return table.ranges != table.scenario.mechanism.game_set.ranges


def unplayed_mechanism(round_: Round) -> Mechanism:
    """Return the first table's mechanism before anyone has played, for the shape of its games."""
    return _table(round_, [], _seatings(round_, [])[0], round_.names).scenario.mechanism


def revealed_scenarios(round_: Round, names: Sequence[str] | None = None) -> list[Revealed]:
    """Return the round as far as it is revealed, under `names` if the host has changed any."""
    steps = round_.steps[: round_.revealed]
    names = names or round_.names
    return [_table(round_, steps, seats, names) for seats in _seatings(round_, steps)]
