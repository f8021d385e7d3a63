"""What is really at stake for a player, whatever they report."""

from collections.abc import Mapping, Sequence

Truth = Mapping[str, int | str] | Sequence[str] | str
"""As in a scenario: points by option, a time for each task, or a location."""
