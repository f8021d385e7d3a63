"""Playing a draft or a file through the same state machine as a room's round."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from mechgame.classroom.rounds.asks import Ask
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.draft import Draft, DraftOption, DraftPlayer
from mechgame.classroom.rounds.draft_scenario import draft_of, settings_of, truth_in
from mechgame.classroom.rounds.round import Flow, Seat, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.simulated import read_habit, simulated_digits
from mechgame.mechanisms.reading import read_names
from mechgame.mechanisms.scenario import find_mechanism, read_scenario
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin, Role
from mechgame.values.typed_text import first_repeated

Row = TypeVar("Row", DraftOption, DraftPlayer)


def _tidy_rows(rows: Sequence[Row], where: str) -> list[Row]:
    names = read_names([row.name.strip() for row in rows], where)
    if repeated := first_repeated(names):
        raise InputError(f"{where}: duplicate name {quoted(repeated)}. Names must differ.")
    return [replace(row, name=name) for row, name in zip(rows, names, strict=True)]


def _tidied(draft: Draft) -> Draft:
    """Typed names must differ by more than case and spacing."""
    players = _tidy_rows(draft.players, "Players")
    return replace(
        draft, players=players, options=draft.options and _tidy_rows(draft.options, "Options")
    )


def _start(draft: Draft, number: int, *, self_playing: bool = False) -> RoundRunner:
    seats = [
        Seat(p.name, Role.SIMULATED, read_habit(p.habit) if self_playing else "")
        if p.habit
        else Seat(p.name)
        for p in draft.players
    ]
    kind = find_mechanism(draft.mechanism)
    if not kind.min_players <= len(seats) <= kind.max_players:
        raise InputError(f"{kind.title} needs {kind.min_players} players, not {len(seats)}.")
    truths = tuple(truth_in(draft, player) for player in draft.players)
    deal = Deal(truths, as_given=True) if any(truth is not None for truth in truths) else None
    return RoundRunner.start(number, settings_of(draft), Flow.TOGETHER, seats, deal=deal)


def start_passing(draft: Draft, number: int) -> RoundRunner:
    """Start a round that the draft's players enter one by one.

    Simulated ones play by themselves.
    """
    return _start(_tidied(draft), number, self_playing=True)


def _answer(player: DraftPlayer, ask: Ask, position_of: Mapping[int, int]) -> dict[str, Any]:
    answer: dict[str, Any] = {
        "ranking": [position_of[id_] for id_ in player.ranking if id_ in position_of],
        "location": player.location,
        "times": _padded(player.times, len(ask.choices)) if ask.report.field == "times" else [],
    }
    typed = _padded(player.numbers, len(ask.ranges))
    if player.habit:
        answer["numbers"] = [simulated_digits(read_habit(player.habit), r) for r in ask.ranges]
    elif any(map(str.strip, typed)) or set(ask.ranges) == {1}:
        answer["numbers"] = typed
    return answer


def _padded(texts: list[str], length: int) -> list[str]:
    return [*texts, *[""] * length][:length]


def _play_step(draft: Draft, runner: RoundRunner) -> None:
    step_id = runner.round.step_id
    position_of = {row.id: position for position, row in enumerate(draft.candidates)}
    for seat, ask in list(runner.asks.items()):
        player = draft.players[seat]
        try:
            answer = _answer(player, ask, position_of)
            runner.submit(step_id, seat, answer, player.origin, strict=False)
        except InputError as error:
            raise InputError(f"Player {quoted(player.name)}: {error}") from None


def _play_whole(draft: Draft, number: int) -> RoundRunner:
    runner = _start(draft, number)
    while runner.round.status == Status.OPEN:
        _play_step(draft, runner)
    runner.advance()
    return runner


def awaiting_numbers(draft: Draft) -> RoundRunner:
    """Play the table as far as its numbers, so that the round can say what it asks of each seat."""
    runner = _start(_tidied(draft), 0)
    if not runner.round.steps[-1].kind.takes_numbers:
        _play_step(draft, runner)
    return runner


def number_asks(draft: Draft) -> dict[int, Ask]:
    """Return the numbers that the table should ask of each seat."""
    return awaiting_numbers(draft).asks


def play(draft: Draft, number: int) -> RoundRunner:
    """Play the whole table at once, and return the finished round."""
    runner = _play_whole(_tidied(draft), number)
    if len(runner.tables[0].scenario.absent) == len(draft.players):
        raise InputError("Nobody has a number yet. Type some, or roll them.")
    return runner


def play_scenario(
    scenario: Mapping[str, Any], rolled: Collection[str], number: int, *, human: bool = False
) -> RoundRunner:
    """Nobody can tell who made up a file's numbers, so the person who brings it says."""
    read_scenario(scenario)
    draft, rolled = draft_of(scenario), set(rolled)
    given = Origin.HUMAN if human else Origin.PREFILLED
    for player in draft.players:
        player.origins = [Origin.ROLLED if player.name in rolled else given] * len(player.numbers)
    return _play_whole(draft, number)
