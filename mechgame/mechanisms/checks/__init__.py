"""Properties of an outcome, and the deterministic rules that it is compared with."""
