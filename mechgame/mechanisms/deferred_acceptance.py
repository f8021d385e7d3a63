"""Student-proposing deferred acceptance (Gale and Shapley; Walsh, section 6)."""

from collections.abc import Iterator, Sequence

from mechgame.mechanisms.algorithms import proposals
from mechgame.mechanisms.algorithms.proposals import Pairs, School
from mechgame.mechanisms.school_choice import SchoolChoice


class DeferredAcceptance(SchoolChoice):
    key = "deferred-acceptance"
    title = "Deferred acceptance"

    def match(self, schools: Sequence[School], order: Sequence[int]) -> Pairs:
        return proposals.match(self.rankings, schools, order)

    def rounds(
        self, schools: Sequence[School], order: Sequence[int]
    ) -> Iterator[tuple[Pairs, Pairs]]:
        return proposals.rounds(self.rankings, schools, order)
