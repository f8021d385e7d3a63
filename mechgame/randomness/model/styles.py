"""The styles in which people play. A style weighs each feature of the next move.

People differ: some count and some avoid counting. The fitted styles come from two studies, one
with digits and one with rock-paper-scissors. The stated ones are not fitted to anything. They
cover coins, and well-known habits that those two samples happen to lack.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

import numpy as np

from mechgame.randomness.model.features import FEATURES, Singles, in_64ths
from mechgame.randomness.sequences.draws import Floats

Family = Sequence[tuple[float, Mapping[str, float]]]
"""A family lists styles, each with its share of the family and its weights by feature."""

_STATED: dict[str, Family] = {
    "coins": (
        (0.25, {"back_1": -0.15, "triple_uses": 0.15}),
        (0.35, {"back_1": -0.4}),
        (0.25, {"back_1": -0.2, "third_in_a_row": -0.4, "uses": -0.8, "triple_uses": 0.2}),
        (0.10, {"back_1": -0.8, "third_in_a_row": -0.3}),
        (0.05, {"back_1": 0.4}),
    ),
    "textbook": (
        (0.15, {"back_1": -2.5}),
        (0.3, {"back_1": -1.2, "back_2": -0.4, "rest": 0.2, "up": 0.3, "down": 0.2}),
        (0.35, {"back_1": -1.5, "rest": 0.7, "up": 0.5, "down": 0.4, "pair_uses": 0.4}),
        (0.2, {"back_1": -1.5, "rest": 0.3, "up": 1.3, "down": 0.9, "same_step": 0.7}),
    ),
    "stubborn": (
        (0.6, {"uses": 1}),
        (0.25, {"pair_uses": 1, "triple_uses": 1, "step_uses": 0.5}),
        (0.15, {"back_1": 1.5, "third_in_a_row": 1.5, "uses": 0.5}),
    ),
}
# These are the families' shares among people with two moves on offer, three, and more.
_SHARES = {
    2: {"coins": 0.9, "stubborn": 0.1},
    3: {"hands": 0.65, "coins": 0.15, "textbook": 0.1, "stubborn": 0.1},
    4: {"digits": 0.65, "textbook": 0.25, "stubborn": 0.1},
}


@dataclass(frozen=True)
class Styles:
    shares: Floats
    weights: Singles  # The axes are style and feature.

    def drawn(self, people: int, stream: np.random.Generator) -> Singles:
        """Return the weights of people drawn at random."""
        return self.weights[stream.choice(len(self.shares), people, p=self.shares)]


@dataclass(frozen=True, eq=False)
class Model:
    families: Mapping[str, Family]
    taste: Mapping[str, float]
    """These weigh the traits of a number that is picked once."""

    def styles(self, size: int) -> Styles:
        return self._mixtures[min(size, max(_SHARES))]

    @cached_property
    def _mixtures(self) -> dict[int, Styles]:
        return {size: self._mix(shares) for size, shares in _SHARES.items()}

    def _mix(self, family_shares: Mapping[str, float]) -> Styles:
        families = {**_STATED, **self.families}
        mixed = [
            (share * part, [weights.get(feature, 0) for feature in FEATURES])
            for family, share in family_shares.items()
            for part, weights in families[family]
        ]
        shares, weights = map(np.array, zip(*mixed, strict=True))
        return Styles(shares / shares.sum(), in_64ths(weights))


@cache
def shipped_model() -> Model:
    """Published results and stored experiments depend on these weights: new ones get a new file."""
    text = files(__package__).joinpath("people-1.json").read_text(encoding="utf-8")
    fitted: dict[str, Any] = json.loads(text)
    return Model(fitted["families"], fitted["taste"])
