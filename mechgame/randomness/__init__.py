"""How random were the humans? Measures, verdicts and chart data. See docs/randomness.md."""

from mechgame.randomness.analysis import Analysis, analyse_draws
from mechgame.randomness.draws import Draw, digit_draws
from mechgame.randomness.measures import MEASURES
from mechgame.randomness.predictor import Predictor
from mechgame.randomness.report import analyse

__all__ = [
    "MEASURES",
    "Analysis",
    "Draw",
    "Predictor",
    "analyse",
    "analyse_draws",
    "digit_draws",
]
