"""The lab's charts put together, for its page and for an offline report."""

from dataclasses import replace

from markupsafe import Markup

from mechgame.randomness.lab.habits import habit_charts
from mechgame.randomness.lab.lab_data import LabResults, LabSample
from mechgame.randomness.lab.residues import residue_card
from mechgame.randomness.lab.sums import bases, distance_card, needs_stretching, shape_card
from mechgame.randomness.lab.verdicts import group_verdict, player_charts
from mechgame.randomness.sequences.draws import DEFAULT_SEED
from mechgame.randomness.sequences.human_numbers import HumanNumbers
from mechgame.randomness.statistics.patterns import stretch
from mechgame.randomness.statistics.sums import Basis
from mechgame.web.markup import join, tag
from mechgame.web.parts import note

_COMMON_RANGE = 10


def sum_charts(study: LabResults, size: int, basis: Basis) -> Markup:
    residues, remark = residue_card(study, size), None
    if needs_stretching(study, size):
        remark = note(
            f"Too few numbers came from {study.alphabet(size)}, so for the distances every number "
            f"was moved from its own range to the same place in 0 to {_COMMON_RANGE - 1}."
        )
        size = _COMMON_RANGE
        draws = tuple(stretch(study.sample.draws, size, study.seed))
        study = replace(study, sample=replace(study.sample, draws=draws))
    beside = join(shape_card(study, size, basis), residues)
    cards = distance_card(study, size, basis), beside and tag(".lab-story", beside)
    return join(tag(".lab-cards", cards), remark)


def main_charts(numbers: HumanNumbers, seed: int = DEFAULT_SEED) -> Markup:
    """Return the verdict and the charts for the most used range."""
    if not numbers.draws:
        return note("No person has typed a number in a finished round.")
    study = LabSample(numbers.draws, numbers.residues, round_sizes=numbers.round_sizes).analysed(
        seed
    )
    size = study.sizes[0]
    return tag(
        ".lab-story",
        group_verdict(study),
        note(f"The charts show choices from {study.alphabet(size)}. The seed is {seed}."),
        habit_charts(study, size),
        sum_charts(study, size, bases(study, size)[0]),
        player_charts(study),
    )
