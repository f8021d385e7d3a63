"""An activity played round after round, at tables, without the host."""
