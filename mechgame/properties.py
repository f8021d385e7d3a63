"""Checks of an outcome: stability, efficiency, envy and approximation."""

from mechgame.mechanisms.checks.properties import (
    approximation_ratio,
    blocking_pairs,
    is_envy_free_up_to_one,
    is_pareto_efficient,
    is_pareto_optimal_choice,
    is_sd_efficient,
    is_sd_envy_free,
    is_stable,
)

__all__ = [
    "approximation_ratio",
    "blocking_pairs",
    "is_envy_free_up_to_one",
    "is_pareto_efficient",
    "is_pareto_optimal_choice",
    "is_sd_efficient",
    "is_sd_envy_free",
    "is_stable",
]
