"""The steps of a round, what each seat is asked at each, and the check of an answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from mechgame.classroom.rounds.revealed import (
    Revealed,
    eliminated,
    reports_by_task,
    unplayed_mechanism,
)
from mechgame.classroom.rounds.round import Flow, Round, StepKind, Value
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.games.asking import digits_to_ask, number_from
from mechgame.mechanisms.reading import MAX_PLAYERS, read_list, read_object
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import write_quantity
from mechgame.values.typed_text import typed_digits, typed_quantity


@dataclass(frozen=True)
class Ask:
    report: Report = Report.NONE
    choices: Sequence[int] = ()
    """These are the options to rank, to time or to eliminate from."""
    eliminates: bool = False
    ranges: Sequence[int] = ()
    """This is the range of each number. One of 1 is not shown, as it can only be 0."""
    labels: Sequence[str] = ()
    """This says what each number is for, or nothing."""
    rankable: Sequence[int] = ()
    """A table's ranking may hold any of these, including options that do not count."""


def flows(kind: type[Mechanism]) -> list[Flow]:
    return [flow for flow in Flow if flow != Flow.TURNS or kind.turns]


def plan(round_: Round) -> list[StepKind]:
    kind = round_.kind
    if round_.flow == Flow.TURNS:
        turns = len(round_.options(round_.names)) - 1
        return [StepKind.NUMBERS, *[StepKind.TURN] * turns]
    if round_.flow == Flow.TOGETHER:
        if kind.ranges_follow_reports:
            return [StepKind.REPORT, StepKind.NUMBERS]
        return [StepKind.ENTRY if kind.report.field else StepKind.NUMBERS]
    tasks = len(unplayed_mechanism(round_).game_set.ranges[0]) if StepKind.TASK in kind.steps else 0
    return [step for step in kind.steps for _ in range(tasks if step == StepKind.TASK else 1)]


def _turn(round_: Round, table: Revealed) -> dict[int, Ask]:
    mechanism = table.scenario.mechanism
    candidates = len(mechanism.options)
    out = eliminated(round_.steps[:-1], candidates)
    mover = table.seats[mechanism.movers(table.scenario.residues)[len(out)]]
    return {mover: Ask(choices=sorted(set(range(candidates)).difference(out)), eliminates=True)}


def _table_asks(round_: Round, mechanism: Mechanism, seats: Sequence[int]) -> dict[int, Ask]:
    step = round_.steps[-1].kind
    slots, task = slice(None if step.takes_numbers else 0), None
    reports = step in (StepKind.REPORT, StepKind.ENTRY)
    if step == StepKind.TASK:
        done = sum(earlier.kind == step for earlier in round_.steps[:-1])
        slots, task = slice(done, done + 1), [done] if reports_by_task(round_) else None
        # Without a step of its own, the report comes with the first game.
        reports = bool(task) or (done == 0 and StepKind.REPORT not in mechanism.steps)
    asks, rankable = {}, range(len(mechanism.options))
    in_play, labels = mechanism.game_set.in_play, mechanism.number_labels[slots]
    for place, seat in enumerate(seats):
        ranges = mechanism.game_set.ranges[place]
        if reports and mechanism.report.field:
            choices = task or mechanism.candidates_for(place)
            asks[seat] = Ask(
                mechanism.report, choices, ranges=ranges[slots], labels=labels, rankable=rankable
            )
        elif set(range(len(ranges))[slots]).intersection(chain(*in_play[place].values())):
            asks[seat] = Ask(ranges=ranges[slots], labels=labels)
    return asks


def current_asks(round_: Round, tables: Sequence[Revealed]) -> dict[int, Ask]:
    """Return the seats that the current step waits for, with the question for each."""
    if round_.steps[-1].kind == StepKind.TURN:
        return _turn(round_, tables[0])
    # Revealed task by task, a table lacks the games still to come.
    whole = unplayed_mechanism(round_) if reports_by_task(round_) else None
    asks: dict[int, Ask] = {}
    for table in tables:
        asks |= _table_asks(round_, whole or table.scenario.mechanism, table.seats)
    return asks


def _text(value: object, where: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{where} is missing.")
    return value


def _each(value: object, count: int, where: str) -> Sequence[Any]:
    values = read_list(value, where, MAX_PLAYERS)
    if len(values) != count:
        raise InputError(f"{where}: give {count}, not {len(values)}.")
    return values


def _choice(value: object, choices: Sequence[int]) -> int:
    if not isinstance(value, int) or isinstance(value, bool) or value not in choices:
        raise InputError(f"{quoted(value)} is not one of the choices.")
    return value


def _read_report(ask: Ask, given: Any, strict: bool) -> Any:
    if ask.report == Report.LOCATION:
        return write_quantity(typed_quantity(_text(given, "The location"), "Location"))
    if ask.report == Report.TIMES:
        texts = _each(given, len(ask.choices), "Times")
        times = [typed_quantity(_text(text, "A time"), "Time") for text in texts]
        if min(times) < 0:
            raise InputError("A time cannot be negative.")
        return list(map(write_quantity, times))
    choices = ask.choices if strict else ask.rankable
    ranking = [_choice(pick, choices) for pick in read_list(given, "The ranking", MAX_PLAYERS)]
    if len(set(ranking)) < len(ranking):
        raise InputError("The ranking has an option twice.")
    if not ranking and ask.report == Report.FAVOURITE:
        raise InputError("Pick a favourite.")
    return ranking


def _read_number(given: object, bound: int, strict: bool) -> str:
    if bound == 1:
        return "0"
    digits = typed_digits(_text(given, "A number"), "Number")
    length = digits_to_ask(bound)
    if strict and length and len(digits) != length:
        raise InputError(f"Type all {length} digits. You have {len(digits)}.")
    number = number_from(digits, bound, "Number")
    return digits if length else str(number)


def read_answer(ask: Ask, answer: object, *, strict: bool = True) -> Value:
    """Return an answer in its stored form.

    A table, where everyone sees the warnings, is not strict: it may leave a player's numbers
    out, give a short number for a long range, or rank options that do not count.
    """
    given = read_object(answer, "A play")
    value: Value = {}
    if ask.eliminates:
        value["eliminate"] = _choice(given.get("eliminate"), ask.choices)
    if field := ask.report.field:
        value[field] = _read_report(ask, given.get(field), strict)
    if ask.ranges and (strict or "numbers" in given):
        numbers = _each(given.get("numbers"), len(ask.ranges), "Numbers")
        value["numbers"] = [
            _read_number(number, bound, strict)
            for number, bound in zip(numbers, ask.ranges, strict=True)
        ]
    return value
