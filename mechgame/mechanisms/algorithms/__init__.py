"""Exact algorithms on seats and option numbers, under the mechanisms and baselines."""
