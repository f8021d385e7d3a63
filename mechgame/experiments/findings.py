"""An experiment's moves, analysed."""

from dataclasses import dataclass

from mechgame.errors import InputError
from mechgame.experiments.design import Condition
from mechgame.experiments.experiment import Experiment, Participant
from mechgame.randomness.analysis import Analysis, analyse_draws
from mechgame.randomness.baseline import Progress
from mechgame.randomness.draws import DEFAULT_SEED, Draw, check_draw_count
from mechgame.randomness.paired import Comparison, compare_conditions
from mechgame.rounds.round import Origin


@dataclass(frozen=True)
class Findings:
    analyses: dict[Condition, Analysis]
    """Of each condition in which a person moved."""
    comparison: Comparison | None
    """Solo against competition, where somebody has done enough of both."""


def human_draws(experiment: Experiment, player: Participant, condition: Condition) -> list[Draw]:
    size = experiment.design.size
    moves = player.moves[condition]
    return [Draw(player.name, move.value, size) for move in moves if move.source == Origin.HUMAN]


def _draws_against_people(experiment: Experiment, player: Participant) -> list[Draw]:
    """A match counts as one with a classmate only up to where a simulated partner took over."""
    people = sum(reply.source == Origin.HUMAN for reply in experiment.replies(player))
    return human_draws(experiment, player, Condition.CLASSMATE)[:people]


def findings_of(experiment: Experiment, progress: Progress | None = None) -> Findings:
    players, conditions = experiment.participants, experiment.design.conditions
    draws = {c: [d for p in players for d in human_draws(experiment, p, c)] for c in conditions}
    check_draw_count(sum(map(len, draws.values())))
    parts = len(conditions) ** 2  # the comparison analyses both conditions again

    def part(done: int, size: int = 1) -> Progress | None:
        return progress and (lambda share: progress((done + share * size) / parts))

    analyses = {
        condition: analyse_draws(own, DEFAULT_SEED, part(done))
        for done, (condition, own) in enumerate(draws.items())
        if own
    }
    if len(analyses) < 2:
        return Findings(analyses, None)
    solo, competing = draws.values()
    if experiment.design.paired:
        competing = [d for p in players for d in _draws_against_people(experiment, p)]
    try:
        return Findings(analyses, compare_conditions(solo, competing, DEFAULT_SEED, part(2, 2)))
    except InputError:  # nobody has done enough of both
        return Findings(analyses, None)
