"""The paper's deterministic mechanisms and optima, to compare an outcome with."""

from mechgame.mechanisms.checks.baselines import (
    MinWork,
    fixed_order_elimination,
    max_distance,
    median_location,
    min_work,
    optimal_location,
    optimal_makespan,
)

__all__ = [
    "MinWork",
    "fixed_order_elimination",
    "max_distance",
    "median_location",
    "min_work",
    "optimal_location",
    "optimal_makespan",
]
