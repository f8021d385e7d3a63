"""The three public data sets, which are not shipped. The manual says where they are."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mechgame.randomness.sequences.draws import Ints

CREDITS = {
    "digits": "Oomens et al. 2015, doi:10.3389/fnhum.2015.00319, from the R package casnet",
    "hands": "Brockbank and Vul 2024, Cognitive Psychology 151:101654",
    "taste": "The Open-Source Psychometrics Project, from the R package RNGbias",
}
_HANDS = ("rock", "paper", "scissors")
_HANDS_USED = 150  # later rounds say more about the study's bots than about its people


@dataclass(frozen=True)
class Studies:
    """Each array has a row for each person, and its values start at 0."""

    digits: Ints
    hands: Ints
    picks: Ints

    def fold(self, number: int, folds: int, *, held_out: bool) -> "Studies":
        parts = (self.digits, self.hands, self.picks)
        return Studies(*(p[(np.arange(len(p)) % folds == number) == held_out] for p in parts))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_studies(folder: Path) -> Studies:
    digits, hands = defaultdict(list), defaultdict(list)
    for row in _rows(folder / "oomens2015.csv"):
        digits[row["ID"]].append(int(row["number"]) - 1)
    for row in _rows(folder / "brockbank2024.csv"):
        if row["player_move"] in _HANDS:
            hands[row["player"]].append(_HANDS.index(row["player_move"]))
    picks = [int(row["number"]) - 1 for row in _rows(folder / "openpsychometrics.csv")]
    return Studies(
        np.array(list(digits.values())),
        np.array([moves[:_HANDS_USED] for moves in hands.values()]),
        np.array(picks),
    )
