"""A play in words."""

from collections.abc import Sequence

from mechgame.mechanisms.base import Report
from mechgame.rounds.revealed import option_names
from mechgame.rounds.round import Play, Round


def describe_play(round_: Round, play: Play, names: Sequence[str] = ()) -> str:
    """Such as "ranking Pizza, Tacos; number 3". Peers go by `names`, where some are hidden."""
    parts = []
    for field, given in play.value.items():
        values = given if isinstance(given, list) else [given]
        if field in ("ranking", "eliminate"):
            options = option_names(round_.settings, names or round_.names)
            values = [options[position] for position in values]
        label = field.removesuffix("s") if len(values) == 1 else field
        if field == "ranking" and round_.kind.report == Report.FAVOURITE:
            label = "a vote for"
        parts.append(f"{label} {', '.join(values) or 'empty'}")
    return "; ".join(parts) or "nothing"
