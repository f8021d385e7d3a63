"""Digits picking from a shrinking list, for the mechanisms that start with an ordering."""

from functools import cached_property
from typing import TypeVar

from markupsafe import Markup

from mechgame.exact import brief
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.pictures.game import game_frames, numbers_frame, sum_frames
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import chip, chips, excerpt, labelled, ordinal
from mechgame.pictures.scene import Frame
from mechgame.pictures.views.base import View

M = TypeVar("M", bound=OrderedMechanism)
_PLACES_STEPPED = 4


class OrderedView(View[M]):
    @cached_property
    def order(self) -> list[int]:
        return self.mechanism.order(self.scenario.residues)

    @cached_property
    def places(self) -> list[str]:
        """For each seat, such as "3rd of 30"."""
        place = {seat: index for index, seat in enumerate(self.order, 1)}
        return [f"{ordinal(place[s])} of {len(place):,}" for s in range(len(place))]

    def purpose(self, game: int) -> str:
        return f"The game for {ordinal(game + 1)} place" if self.mechanism.compact else ""

    def order_chips(self, count: int, current: int | None = None, limit: int = 0) -> Markup:
        def place(index: int) -> Markup:
            seat = self.order[index]
            return chip(
                self.names[seat],
                badge=ordinal(index + 1),
                state="picked" if index == current else "",
                mark=self.scene.mark(seat),
            )

        return chips(count, place, limit or self.scene.roll, () if current is None else [current])

    def _pick_frame(self, digits: list[int], place: int) -> Frame:
        waiting = sorted(self.order[place:])
        digit = digits[place]

        def cell(index: int) -> Markup:
            return tag(f"span.mg-digit.{'picked' if index == place else ''}", digits[index])

        def candidate(index: int) -> Markup:
            name = self.names[waiting[index]]
            return chip(name, badge=index, state="picked" if index == digit else "")

        origin = "One game per place gave these digits"
        if not self.mechanism.compact:
            origin = f"{brief(self.scenario.residues[0])} in factorial base"
        picture = join(
            labelled(origin, tag(".mg-chips", excerpt(len(digits), cell, 12))),
            labelled(
                "Still waiting", chips(len(waiting), candidate, self.scene.limit // 2, [digit])
            ),
            labelled("The order so far", self.order_chips(place + 1, place)),
        )
        caption = (
            f"The {ordinal(place + 1)} digit is {digit}, so number {digit} of those still waiting "
            f"goes {ordinal(place + 1)}: {self.names[self.order[place]]}."
        )
        if place == 0 and not self.mechanism.compact and len(digits) > 1:
            block = self.mechanism.game_set.games[0].modulus // len(digits)
            caption = (
                f"Each player is first in a block of {brief(block)} of the residues. {caption}"
            )
        return Frame("Order", caption, picture)

    def interim(self) -> list[Frame]:
        if self.mechanism.compact:
            first = self.mechanism.game_set.games[0]
            lead = "Each place has its own small game. This one is for first place. "
            frames = [numbers_frame(self.scene), *sum_frames(self.scene, first, lead)]
        else:
            frames = game_frames(self.scene)
        digits = self.mechanism.digits(self.scenario.residues)
        stepped = range(min(len(digits) - 1, _PLACES_STEPPED))
        return [
            *frames,
            *(self._pick_frame(digits, place) for place in stepped),
            Frame(
                "Order", "The digits have picked the whole order.", self.order_chips(len(digits))
            ),
        ]

    def interim_notes(self) -> list[str]:
        return [f"The numbers put you {place}." for place in self.places]
