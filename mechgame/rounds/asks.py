"""The steps of a round, what each seat is asked at each, and the check of an answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mechgame.algorithms.elimination import movers
from mechgame.errors import InputError, quoted
from mechgame.exact import write_quantity
from mechgame.games.asking import digits_to_ask, number_from
from mechgame.mechanisms.base import Mechanism, Method, Report
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.reading import MAX_PLAYERS, read_list, read_object
from mechgame.rounds.revealed import Revealed, eliminated, option_names
from mechgame.rounds.round import Flow, Round, StepKind, Value
from mechgame.typed_text import typed_digits, typed_quantity


@dataclass(frozen=True)
class Ask:
    report: Report = Report.NONE
    choices: Sequence[int] = ()
    """The options to rank, to time or to eliminate from."""
    eliminates: bool = False
    ranges: Sequence[int] = ()
    """The range of each number. One of 1 is not shown, as it can only be 0."""


def flows(kind: type[Mechanism]) -> list[Flow]:
    return [flow for flow in Flow if flow != Flow.TURNS or "play" in kind.fields]


def plan(round_: Round) -> list[StepKind]:
    kind = round_.kind
    options = len(option_names(round_.settings, round_.names))
    if kind.report == Report.NONE:
        return [StepKind.NUMBERS]
    if round_.flow == Flow.TURNS:
        return [StepKind.NUMBERS, *[StepKind.TURN] * (options - 1)]
    if round_.flow == Flow.TOGETHER and not kind.ranges_follow_reports:
        return [StepKind.ENTRY]
    return {
        Method.GAME_FIRST: [StepKind.NUMBERS, StepKind.REPORT],
        Method.GAME_LAST: [StepKind.REPORT, StepKind.NUMBERS],
        Method.INTERLEAVED: [StepKind.TASK] * options,
    }[kind.method]


def _turn(round_: Round, table: Revealed) -> dict[int, Ask]:
    mechanism = table.scenario.mechanism
    assert isinstance(mechanism, OrderedMechanism)
    candidates = len(mechanism.options)
    out = eliminated(round_.steps[:-1], candidates)
    mover = movers(mechanism.order(table.scenario.residues), candidates)[len(out)]
    return {mover: Ask(choices=sorted(set(range(candidates)).difference(out)), eliminates=True)}


def current_asks(round_: Round, tables: Sequence[Revealed]) -> dict[int, Ask]:
    """The seats that the current step waits for, with the question for each."""
    kind = round_.steps[-1].kind
    if kind == StepKind.TURN:
        return _turn(round_, tables[0])
    if kind == StepKind.TASK:
        task = Ask(Report.TIMES, [len(round_.steps) - 1], ranges=[2])
        return dict.fromkeys(range(len(round_.seats)), task)
    asks = {}
    for table in tables:
        mechanism = table.scenario.mechanism
        in_play = mechanism.game_set.slots_in_play()
        for place, seat in enumerate(table.seats):
            ranges = () if kind == StepKind.REPORT else mechanism.game_set.ranges[place]
            if kind != StepKind.NUMBERS:
                asks[seat] = Ask(mechanism.report, mechanism.candidates_for(place), ranges=ranges)
            elif in_play[place]:
                asks[seat] = Ask(ranges=ranges)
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


def _choice(value: object, ask: Ask) -> int:
    if not isinstance(value, int) or isinstance(value, bool) or value not in ask.choices:
        raise InputError(f"{quoted(value)} is not one of the choices.")
    return value


def _read_report(ask: Ask, given: Any) -> Any:
    if ask.report == Report.LOCATION:
        return write_quantity(typed_quantity(_text(given, "The location"), "Location"))
    if ask.report == Report.TIMES:
        texts = _each(given, len(ask.choices), "Times")
        times = [typed_quantity(_text(text, "A time"), "Time") for text in texts]
        if min(times) < 0:
            raise InputError("A time cannot be negative.")
        return list(map(write_quantity, times))
    ranking = [_choice(pick, ask) for pick in read_list(given, "The ranking", MAX_PLAYERS)]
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
    """An answer in its stored form.

    A table, where everyone sees the warnings, is not strict: it may leave a player's numbers
    out, or give a short number for a long range.
    """
    given = read_object(answer, "A play")
    value: Value = {}
    if ask.eliminates:
        value["eliminate"] = _choice(given.get("eliminate"), ask)
    if field := ask.report.field:
        value[field] = _read_report(ask, given.get(field))
    if ask.ranges and (strict or "numbers" in given):
        numbers = _each(given.get("numbers"), len(ask.ranges), "Numbers")
        value["numbers"] = [
            _read_number(number, bound, strict)
            for number, bound in zip(numbers, ask.ranges, strict=True)
        ]
    return value
