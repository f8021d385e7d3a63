"""Experiments in which people produce a long sequence of moves, alone or against someone."""
