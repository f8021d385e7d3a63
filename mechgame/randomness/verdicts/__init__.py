"""Calibrated verdicts on a player, a group, or conditions compared."""
