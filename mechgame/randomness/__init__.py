"""Measures, verdicts and chart data on how random people's numbers were."""

from mechgame.randomness.report import analyse
from mechgame.randomness.sequences.draws import Draw, digit_draws
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.statistics.predictor import Predictor
from mechgame.randomness.verdicts.analysis import Analysis, analyse_draws

__all__ = [
    "MEASURES",
    "Analysis",
    "Draw",
    "Predictor",
    "analyse",
    "analyse_draws",
    "digit_draws",
]
