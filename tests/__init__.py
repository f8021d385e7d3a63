"""The tests, in folders named as the package's are. `support` serves the benchmarks too."""
