"""What the tests and the benchmarks both use. mypy checks it as the benchmarks import it."""
