"""Stepping through a result, one picture at a time."""
