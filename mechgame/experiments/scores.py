"""Who won each move of a match."""

from collections.abc import Iterable
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from mechgame.experiments.design import FIRST_MACHINE, Condition, MoveSet
from mechgame.experiments.experiment import Experiment, Participant


class ScoredMove(NamedTuple):
    against: int
    """This is the partner's move, or the machine's guess."""
    result: int
    """This is 1 for a win, 0 for a draw and -1 for a loss."""


def payoffs(experiment: Experiment, place: int) -> list[list[int]]:
    """Return a player's result by their own move and then their partner's.

    Even places want even sums.
    """
    moves = range(experiment.design.size)
    if experiment.design.alphabet == MoveSet.HANDS:
        return [[(move - other + 1) % 3 - 1 for other in moves] for move in moves]
    return [[-1 if (move + other + place) % 2 else 1 for other in moves] for move in moves]


def machine_seed(experiment: Experiment, participant: Participant) -> str:
    """Derive a seed for one player, so that showing it afterwards gives nobody else's away."""
    return sha256(f"{experiment.seed}:{participant.place}:machine".encode()).hexdigest()[:20]


def seal(seed: str) -> str:
    """Return the commitment to a seed that a player sees before their first move."""
    return sha256(seed.encode()).hexdigest()[:20]


def machine_guesses(
    experiment: Experiment, participant: Participant, moves: tuple[int, ...]
) -> list[int]:
    if experiment.design.machine == FIRST_MACHINE:
        return _guesses(experiment.design.size, experiment.seed + participant.place, moves)
    return _guesses(experiment.design.size, machine_seed(experiment, participant), moves)


@lru_cache(maxsize=4096)  # the projector asks for every finished player's score at each redraw
def _guesses(size: int, seed: int | str, moves: tuple[int, ...]) -> list[int]:
    """The first machine's seed is a number."""
    # These load NumPy, which other phones' screens do not need.
    from mechgame.randomness.model.machine import Machine
    from mechgame.randomness.statistics.predictor import Predictor

    machine = Predictor(size, seed) if isinstance(seed, int) else Machine(size, seed)
    guesses = []
    for move in moves:
        guesses.append(machine.guess())
        machine.observe(move)
    return guesses


def scored_moves(
    experiment: Experiment, participant: Participant, condition: Condition
) -> list[ScoredMove]:
    """Score each move that has been answered."""
    values = tuple(move.value for move in participant.moves[condition])
    if condition == Condition.MACHINE:
        guesses = zip(machine_guesses(experiment, participant, values), values, strict=True)
        return [ScoredMove(guess, -1 if guess == move else 1) for guess, move in guesses]
    if condition == Condition.SOLO:
        return []
    table = payoffs(experiment, participant.place)
    replies = zip(values, experiment.replies(participant), strict=False)
    return [ScoredMove(reply.value, table[move][reply.value]) for move, reply in replies]


def score(played: Iterable[ScoredMove]) -> tuple[int, int]:
    """Return wins and losses."""
    results = [scored.result for scored in played]
    return results.count(1), results.count(-1)
