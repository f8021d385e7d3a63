"""One thing that a class plays: a round, or a series of them."""

from dataclasses import dataclass

from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.setup import Setup


@dataclass(frozen=True)
class Activity:
    title: str
    setup: Setup
    question: str = ""
    deal: Deal | None = None
    """With a deal, the activity is played for points."""
    rounds: int = 1
    table_size: int | None = None
    """From 2 to 6. Without it, the whole class plays at one table."""
    reshuffle: bool = False
    """With this, partners change every round."""
    rival: str | None = None
    """Each round is played again under this mechanism, with the same values and numbers."""

    @property
    def is_series(self) -> bool:
        return self.rounds > 1 or self.table_size is not None or self.rival is not None
