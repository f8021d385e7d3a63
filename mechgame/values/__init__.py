"""Exact numbers, typed text, plurals and the one error, which every other package uses."""
