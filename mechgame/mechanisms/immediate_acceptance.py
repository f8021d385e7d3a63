"""Immediate acceptance, the Boston mechanism (Abdulkadiroğlu and Sönmez, 2003).

In round k every unplaced student applies to their k-th choice, even if it is full, and
acceptances are final. Aiming high can therefore cost a student their second choice.
"""

from collections.abc import Iterator, Sequence
from itertools import count

from mechgame.mechanisms.algorithms.proposals import Pairs, School
from mechgame.mechanisms.school_choice import SchoolChoice


class ImmediateAcceptance(SchoolChoice):
    key = "immediate-acceptance"
    title = "Immediate acceptance"

    def match(self, schools: Sequence[School], order: Sequence[int]) -> Pairs:
        played = self.rounds(schools, order)
        return [pair for applied, rejected in played for pair in set(applied) - set(rejected)]

    def rounds(
        self, schools: Sequence[School], order: Sequence[int]
    ) -> Iterator[tuple[Pairs, Pairs]]:
        def tier(application: tuple[int, int]) -> int:
            student, at = application
            return schools[at].tiers.get(student, schools[at].bottom_tier)

        free, unplaced = [school.capacity for school in schools], order
        for choice in count():
            trying = (student for student in unplaced if choice < len(self.rankings[student]))
            applied = [(student, self.rankings[student][choice]) for student in trying]
            if not applied:
                return
            rejected = set()
            # The sort is stable, so the order breaks ties within a tier.
            for student, at in sorted(applied, key=tier):
                if free[at]:
                    free[at] -= 1
                else:
                    rejected.add((student, at))
            yield sorted(applied), sorted(rejected)
            unplaced = [student for student, at in applied if (student, at) in rejected]
