"""Playing a draft through the same state machine as a room's round."""

from typing import Any

from mechgame.errors import InputError, quoted
from mechgame.exact import from_digits
from mechgame.mechanisms.reading import read_count, read_names
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.rounds.asks import Ask
from mechgame.rounds.draft import Draft, DraftPlayer
from mechgame.rounds.round import Flow, Role, Seat, Status
from mechgame.rounds.runner import RoundRunner
from mechgame.rounds.setup import Option, Setup
from mechgame.rounds.simulated import read_habit, simulated_digits
from mechgame.typed_text import first_repeated, typed_digits

_COUNTS = {"modulus": "The modulus", "per_player": "Items per player"}


def typed_count(text: str, where: str) -> int | None:
    return read_count(from_digits(typed_digits(text, where)), where, 0) if text.strip() else None


def read_settings(typed: dict[str, str]) -> dict[str, Any]:
    """Settings as a form gives them, where blank means the default."""
    return {
        name: typed_count(text, _COUNTS[name]) if name in _COUNTS else text
        for name, text in typed.items()
        if text.strip()
    }


def _names(typed: list[str], where: str) -> tuple[str, ...]:
    names = read_names([" ".join(name.split()) for name in typed], where)
    if repeated := first_repeated(names):
        raise InputError(f"{where}: duplicate name {quoted(repeated)}. Names must differ.")
    return names


def start(draft: Draft, number: int, *, self_playing: bool) -> RoundRunner:
    """A round of the draft's players. Simulated ones play by themselves if `self_playing`."""
    names = _names([player.name for player in draft.players], "Players")
    seats = [
        Seat(name, Role.SIMULATED, read_habit(p.habit) if self_playing else "")
        if p.habit
        else Seat(name)
        for name, p in zip(names, draft.players, strict=True)
    ]
    name_of = {player.id: name for name, player in zip(names, draft.players, strict=True)}
    titles = _names([option.name for option in draft.options], "Options") if draft.options else ()
    options = [
        Option(
            title,
            typed_count(option.capacity, f"The capacity of {quoted(title)}"),
            [[name_of[id_] for id_ in tier if id_ in name_of] for tier in option.priorities],
        )
        for title, option in zip(titles, draft.options, strict=True)
    ]
    kind = find_mechanism(draft.mechanism)
    if not kind.min_players <= len(seats) <= kind.max_players:
        raise InputError(f"{kind.title} needs {kind.min_players} players, not {len(seats)}.")
    setup = Setup(draft.mechanism, options, read_settings(draft.settings))
    return RoundRunner.start(number, setup.settings(seats), Flow.TOGETHER, seats)


def _answer(draft: Draft, player: DraftPlayer, ask: Ask) -> dict[str, Any]:
    ids = [option.id for option in draft.options] or [peer.id for peer in draft.players]
    picks = [ids.index(id_) for id_ in player.ranking if id_ in ids]
    answer: dict[str, Any] = {
        "ranking": [pick for pick in picks if pick in ask.choices],
        "location": player.location,
        "times": _padded(player.times, len(ask.choices)),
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
    for seat, ask in list(runner.asks.items()):
        player = draft.players[seat]
        try:
            runner.submit(step_id, seat, _answer(draft, player, ask), player.origin, strict=False)
        except InputError as error:
            raise InputError(f"Player {quoted(player.name)}: {error}") from None


def _up_to_numbers(draft: Draft, number: int) -> RoundRunner:
    runner = start(draft, number, self_playing=False)
    if not runner.round.steps[-1].kind.takes_numbers:
        _play_step(draft, runner)
    return runner


def number_ranges(draft: Draft) -> list[list[int]]:
    """The range of each number that the table should ask each player for."""
    asks = _up_to_numbers(draft, 0).asks
    return [list(asks[s].ranges) if s in asks else [] for s in range(len(draft.players))]


def play(draft: Draft, number: int) -> RoundRunner:
    """The whole table at once, as a finished round."""
    runner = _up_to_numbers(draft, number)
    if runner.round.status == Status.OPEN:
        _play_step(draft, runner)
    runner.advance()
    if len(runner.tables[0].scenario.absent) == len(draft.players):
        raise InputError("Nobody has a number yet. Type some, or roll them.")
    return runner
