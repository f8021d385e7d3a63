"""What players think of what they got: by the truth where there is one, else by their ranking."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mechgame.mechanisms.base import Mechanism
from mechgame.values.words import listed
from mechgame.web.parts import ordinal

Bundles = Mapping[str, Sequence[str]]
_RANKS_SHOWN = 4


def has_truths(mechanism: Mechanism) -> bool:
    return any(truth is not None for truth in mechanism.truths)


def passed_over(ranking: Sequence[str], bundle: Sequence[str]) -> Sequence[str]:
    """Return what a player ranked above the best that they got."""
    return ranking[: min(map(ranking.index, bundle), default=len(ranking))]


@dataclass(frozen=True)
class Preferences:
    mechanism: Mechanism

    def better(self, seat: int, bundle: Sequence[str]) -> Sequence[str]:
        """Return what the seat strictly prefers to the best of a bundle, or to nothing."""
        mechanism = self.mechanism
        if mechanism.truths[seat] is None:
            ranking = mechanism.ranking_of[mechanism.names[seat]]
            return passed_over(ranking, [item for item in bundle if item in ranking])
        best = max((mechanism.worth(seat, item) for item in bundle), default=0)
        return [option for option in mechanism.options if mechanism.worth(seat, option) > best]

    def rank(self, seat: int, bundle: Sequence[str]) -> int | None:
        """Return the place of a bundle's best item, which equals share."""
        return len(self.better(seat, bundle)) + 1 if bundle else None

    def rankings_down_to(self, bundles: Bundles) -> dict[str, list[str]]:
        """Rank only what each would rather have, then what they hold, so no tie counts as envy."""
        seats = enumerate(bundles.items())
        return {name: [*self.better(seat, bundle), *bundle] for seat, (name, bundle) in seats}

    def label(self, rank: int | None) -> str:
        """Word a rank. A ranking may be a lie, so only a truth shows what is a "1st choice"."""
        if rank is None:
            return "nothing"
        if rank > _RANKS_SHOWN:
            return "a lower one"
        if has_truths(self.mechanism):
            return f"their {ordinal(rank)} choice"
        return f"what they ranked {ordinal(rank)}"

    def first_choices(self, bundles: Bundles) -> str:
        firsts = sum(self.rank(seat, bundle) == 1 for seat, bundle in enumerate(bundles.values()))
        what = "their first choice" if has_truths(self.mechanism) else "what they ranked first"
        return f"{firsts:,} of {len(bundles):,} got {what}"

    def you_got(self, seat: int, bundle: Sequence[str]) -> str:
        if len(bundle) != 1:
            return f"You got {listed(bundle, 5)}"
        place = ordinal(len(self.better(seat, bundle)) + 1)
        if self.mechanism.truths[seat] is None:
            return f"You got {bundle[0]}, which you ranked {place}"
        return f"You got {bundle[0]}, your {place} choice"
