"""A model of how people fake randomness. `python -m benchmarks.people.fit` fits its weights."""
