"""How random the numbers were, round by round and player by player."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from typing import NamedTuple, TypeVar

from mechgame.classroom.debrief.guesses import Guess, Guessed, guess_each
from mechgame.classroom.debrief.tables import Person, Table
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.randomness.model.forecast import WIDEST_JUDGED_WHOLE
from mechgame.randomness.sequences.draws import Draw, collect, digit_draws
from mechgame.randomness.statistics.patterns import Bar
from mechgame.randomness.statistics.twins import by_place, choices, twin_draws
from mechgame.randomness.verdicts.running import (
    EXACT_TEST_AT,
    RunningVerdict,
    judge_running,
    running_verdict,
)
from mechgame.values.origins import Origin

MOST_DIGITS = 40
"""This many of a long number's last digits are read, which bounds the time taken."""
_Key = TypeVar("_Key")


class Tally(NamedTuple):
    """How often each value came up, beside a generator."""

    bars: list[Bar]
    in_tenths: bool

    @classmethod
    def of(cls, draws: Sequence[Draw], seed: int) -> "Tally":
        return cls(choices(draws, twin_draws(draws, seed)), by_place(draws))


@dataclass(frozen=True)
class NumberFigures:
    verdict: RunningVerdict
    tally: Tally
    by_round: dict[int, Guessed]
    generator_by_round: dict[int, Guessed]
    by_person: dict[Person, Guessed]
    digits: bool
    """This says whether any number was long, and so counted digit by digit."""
    wide: bool
    """This says whether any range was so wide that a guess named a tenth of it."""


class _Chosen(NamedTuple):
    round: int
    person: Person
    draw: Draw
    digit: bool


def _chosen(table: Table, origin: Origin) -> Iterator[_Chosen]:
    revealed = table.revealed
    for place, person in enumerate(table.people):
        entries = revealed.typed[place], revealed.origins[place], revealed.ranges[place]
        for typed, source, bound in zip(*entries, strict=True):
            if typed is None or source != origin or bound == 1:
                continue
            if length := digits_to_ask(bound):
                # A shorter number had to stay below its bound, so its first digit was not free.
                free = typed[len(typed) < length :][-MOST_DIGITS:]
                draws = digit_draws(repr(person), free)
            else:
                draws = [Draw(repr(person), int(typed), bound)]
            yield from (_Chosen(table.number, person, draw, bool(length)) for draw in draws)


def _added(keys: Sequence[_Key], guesses: Sequence[Guess]) -> dict[_Key, Guessed]:
    grouped = defaultdict(list)
    for key, guess in zip(keys, guesses, strict=True):
        grouped[key].append(guess)
    return {key: Guessed.of(some) for key, some in grouped.items()}


def _verdict(rounds: Sequence[Sequence[Draw]]) -> RunningVerdict:
    """Where only the first numbers were told from a generator's, cite those and not the totals."""
    verdict = running_verdict(rounds)
    sizes = enumerate(accumulate(map(len, rounds)), 1)
    first = next((count for count, size in sizes if size >= EXACT_TEST_AT), len(rounds))
    if verdict.status != "detected" or first == len(rounds):
        return verdict
    opening = running_verdict(rounds[:first])
    lasting = judge_running(collect(chain(*rounds)), None, None)
    if opening.status != "detected" or lasting.status == "detected":
        return verdict
    return replace(opening, sentence=f"Not random at the start: {opening.text}.")


def number_figures(tables: Sequence[Table], origin: Origin, seed: int) -> NumberFigures | None:
    """Describe the numbers of one origin. A rival rule's rounds only repeat them."""
    chosen = [one for table in tables if not table.rival for one in _chosen(table, origin)]
    if not chosen:
        return None
    draws, rounds = [one.draw for one in chosen], [one.round for one in chosen]
    in_round = defaultdict(list)
    for one in chosen:
        in_round[one.round].append(one.draw)
    guesses = guess_each(draws)
    return NumberFigures(
        _verdict(list(in_round.values())),
        Tally.of(draws, seed),
        _added(rounds, guesses),
        _added(rounds, guess_each(twin_draws(draws, seed))),
        _added([one.person for one in chosen], guesses),
        any(one.digit for one in chosen),
        any(draw.range > WIDEST_JUDGED_WHOLE for draw in draws),
    )
