"""An experiment's moves, analysed."""

from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.experiments.experiment import Experiment, Participant
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Draw
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.conditions import Findings, analyse_conditions
from mechgame.values.origins import Origin


def alphabet_of(design: Design) -> Alphabet:
    if design.alphabet in (MoveSet.NUMBERS, MoveSet.BITS):
        return Alphabet(design.size, int(design.labels[0]))
    return Alphabet(design.size, symbols=design.labels)


def human_draws(experiment: Experiment, player: Participant, condition: Condition) -> list[Draw]:
    size = experiment.design.size
    moves = player.moves[condition]
    return [Draw(player.name, move.value, size) for move in moves if move.source == Origin.HUMAN]


def _draws_against_people(experiment: Experiment, player: Participant) -> list[Draw]:
    """A match counts as one with a classmate only up to where a simulated partner took over."""
    people = sum(reply.source == Origin.HUMAN for reply in experiment.replies(player))
    return human_draws(experiment, player, Condition.CLASSMATE)[:people]


def findings_of(experiment: Experiment, progress: Progress | None = None) -> Findings:
    players, design = experiment.participants, experiment.design
    draws: dict[str, list[Draw]] = {
        condition.value: [d for p in players for d in human_draws(experiment, p, condition)]
        for condition in design.conditions
    }
    matches = [d for p in players for d in _draws_against_people(experiment, p)]
    compared = {Condition.CLASSMATE.value: matches}
    alphabet = alphabet_of(design)
    return analyse_conditions(draws, DEFAULT_SEED, progress, alphabet=alphabet, compared=compared)
