"""What the mechanisms that start with an ordering share."""

from functools import cached_property
from typing import ClassVar, TypeVar

from mechgame.mechanisms.ordered import OrderedMechanism, Ordering
from mechgame.pictures.scene import Frame
from mechgame.pictures.sums.ordering import order_frames
from mechgame.pictures.sums.player_sum import LONG, shortened
from mechgame.pictures.views.base import View
from mechgame.web.parts import ordinal

M = TypeVar("M", bound=OrderedMechanism)


class OrderedView(View[M]):
    ordering_for: ClassVar[str] = "this queue"

    @cached_property
    def draws(self) -> list[Ordering]:
        return list(self.mechanism.orderings(self.scenario.residues))

    @cached_property
    def order(self) -> list[int]:
        """Return the first draw's order, which for most mechanisms is the only one."""
        return self.draws[0].order

    @cached_property
    def places(self) -> list[str]:
        """Describe each seat's place, such as "3rd of 30"."""
        places: list[list[str]] = [[] for _ in self.names]
        for draw in self.draws:
            among = f" ({draw.title})" if draw.title else ""
            for place, seat in enumerate(draw.order, 1):
                places[seat].append(f"{ordinal(place)} of {len(draw.order):,}{among}")
        return [", and ".join(seat_places) for seat_places in places]

    @cached_property
    def _purposes(self) -> dict[int, str]:
        return {
            game: f"{draw.lead}The game for {ordinal(place)} place" if draw.compact else draw.title
            for draw in self.draws
            for place, game in enumerate(draw.games, 1)
        }

    def picked(self) -> str:
        if len(self.scenario.residues) > 1:
            return f"The remainders pick {self.ordering_for}"
        [remainder], [game] = self.scenario.residues, self.mechanism.game_set.games
        among = f", one of {game.modulus:,}" if game.modulus <= LONG else ""
        return f"Remainder {shortened(remainder)} picks {self.ordering_for}{among}"

    def purpose(self, game: int) -> str:
        return self._purposes[game]

    def interim(self) -> list[Frame]:
        return order_frames(self.scene, self.draws)

    def interim_notes(self) -> list[str]:
        return [f"The numbers put you {place}." for place in self.places]
