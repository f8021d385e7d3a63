"""The modular game against simulated players who learn a participant's habits.

With m numbers on offer there are m players, and the sum modulo m names the winner. Whatever the
others play, exactly one move wins for the participant, who has seat 0. The others agree on which
move that will be, so a participant who is truly random wins 1 round in m, and nobody else can
count on as much.
"""

from collections.abc import Sequence
from random import Random

from mechgame.experiments.studies.design import StudyDesign


def winning_move(chances: Sequence[float], seed: str, position: int) -> int:
    """Draw among the moves that the others expect less than chance would, the rarest most often."""
    even = 1 / len(chances)
    # The small floor lets them draw at all when they expect nothing in particular.
    weights = [max(even - chance, 0) + even / 1_000 for chance in chances]
    return Random(f"{seed}:{position}").choices(range(len(chances)), weights)[0]


def others_numbers(design: StudyDesign, winning: int, seed: str, position: int) -> list[int]:
    """Return what each simulated player plays, so that the winning move makes a remainder of 0."""
    random, low = Random(f"{seed}:{position}:numbers"), design.minimum
    numbers = [random.randint(low, design.maximum) for _ in range(design.size - 2)]
    missing = -(low + winning + sum(numbers))
    return [*numbers, low + (missing - low) % design.size]
