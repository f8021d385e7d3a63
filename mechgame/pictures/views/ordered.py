"""What the mechanisms that start with an ordering share."""

from functools import cached_property
from typing import TypeVar

from mechgame.mechanisms.ordered import OrderedMechanism, Ordering
from mechgame.pictures.scene import Frame
from mechgame.pictures.sums.ordering import order_frames
from mechgame.pictures.views.base import View
from mechgame.web.parts import ordinal

M = TypeVar("M", bound=OrderedMechanism)


class OrderedView(View[M]):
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

    def purpose(self, game: int) -> str:
        return self._purposes[game]

    def interim(self) -> list[Frame]:
        return order_frames(self.scene, self.draws)

    def interim_notes(self) -> list[str]:
        return [f"The numbers put you {place}." for place in self.places]
