"""What each player earned by their truth, and what their report earned over a sincere one."""

from dataclasses import dataclass
from fractions import Fraction

from mechgame.mechanisms.base import Method
from mechgame.mechanisms.scenario import Scenario
from mechgame.values.errors import InputError
from mechgame.values.words import counted

MAX_RERUN_SIZE = 100_000_000
"""This bounds the work of all reruns together, in the units of `Mechanism.rerun_size`."""


@dataclass(frozen=True)
class PlayerScore:
    """All but the name is None for a player without a truth."""

    name: str
    points: Fraction | None
    sincere: bool | None
    gain: Fraction | None


def points_of(scenario: Scenario) -> list[Fraction | None]:
    """Return each seat's points, or None where it has no truth."""
    mechanism = scenario.mechanism
    return [
        None if truth is None else mechanism.payoff(seat, scenario.outcome)
        for seat, truth in enumerate(mechanism.truths)
    ]


def _gain(scenario: Scenario, seat: int) -> Fraction:
    """Where the game comes last, a report can change the games, so the numbers cannot be kept."""
    mechanism = scenario.mechanism
    sincere = mechanism.played_sincerely(seat, scenario.residues)
    if mechanism.method is Method.GAME_LAST:
        return mechanism.expected_payoff(seat) - sincere.expected_payoff(seat)
    otherwise = sincere.decide(scenario.residues)
    return mechanism.payoff(seat, scenario.outcome) - mechanism.payoff(seat, otherwise)


def sincerity_of(scenario: Scenario) -> list[bool | None]:
    """Say whether each seat played sincerely, or None where it has no truth. This is cheap."""
    mechanism = scenario.mechanism
    return [
        None if truth is None else mechanism.is_sincere(seat, scenario.residues)
        for seat, truth in enumerate(mechanism.truths)
    ]


def score_players(scenario: Scenario) -> list[PlayerScore]:
    """Score every seat, at the cost of one rerun for each that was not sincere."""
    mechanism, sincerity = scenario.mechanism, sincerity_of(scenario)
    liars = sincerity.count(False)
    if liars > (most := max(1, MAX_RERUN_SIZE // mechanism.rerun_size)):
        raise InputError(
            f"This scenario is too large to score: each of {counted(liars, 'insincere report')} "
            f"needs a rerun, and at this size the limit is {most:,}. Give fewer players a truth."
        )
    scores = []
    for seat, points in enumerate(points_of(scenario)):
        sincere = sincerity[seat]
        gain = None if sincere is None else Fraction(0) if sincere else _gain(scenario, seat)
        scores.append(PlayerScore(mechanism.names[seat], points, sincere, gain))
    return scores
