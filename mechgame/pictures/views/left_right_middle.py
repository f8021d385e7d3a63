from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from operator import itemgetter

from markupsafe import Markup

from mechgame.mechanisms.left_right_middle import SITES, LeftRightMiddle
from mechgame.pictures.players import Token, dots, dots_key, player_grid, players_per_dot
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View
from mechgame.values.exact import plain
from mechgame.web.markup import join, tag
from mechgame.web.parts import pin, row, span

_MOST_ROWS = 8
_LOTS = 21
"""These are the stretches of street that dots are piled on.

An odd count has one at the midpoint.
"""


def _label(quantity: Fraction) -> str:
    """Return a label short enough for three to stand side by side on a phone."""
    return plain(quantity, most_digits=6)


def _piles(homes: Sequence[tuple[Fraction, Token]], length: Fraction) -> Markup:
    lots: list[list[Token]] = [[] for _ in range(_LOTS)]
    for at, token in homes:
        lots[round(at * (_LOTS - 1) / length) if length else 0].append(token)
    # Everyone may live at one spot, and that pile must still fit on the wall.
    per_dot = players_per_dot(len(homes))
    tall = "tall" if max(map(len, lots)) > 60 * per_dot else ""
    piles = (
        tag(
            "span.mg-dots",
            dots(residents, per_dot),
            tag("b", len(residents) or None),
            data_count=len(residents),
        )
        for residents in lots
    )
    return tag(f".mg-piles.{tall}", piles)


class LeftRightMiddleView(View[LeftRightMiddle]):
    question = "Where on the street do you live? Any number will do, such as 0 to 10"

    @property
    def site(self) -> Fraction:
        return self.mechanism.sites[self.scenario.residues[0]]

    @property
    def _ending(self) -> str:
        [residue] = self.scenario.residues
        if self.has_truths:  # The working's longest trip is from a reported home.
            return f"Residue {residue} builds at {SITES[residue]}: {plain(self.site)}."
        return str(self.scenario.steps[-1]["text"])

    def headline(self) -> str:
        return f"The facility goes to {plain(self.site)}, at {SITES[self.scenario.residues[0]]}"

    def _tokens(self, built: Fraction | None) -> list[tuple[Fraction, Token]]:
        """Return the players from left to right, each with its distance from the left end."""
        homes = sorted(
            zip(self.mechanism.locations, self.scene.tokens, strict=True), key=itemgetter(0)
        )

        @cache
        def said(at: Fraction) -> str:
            if self.has_truths:  # A report may be false, so it shows no trip.
                return f"said {_label(at)}"
            return f"at {_label(at)}" if built is None else f"{_label(abs(at - built))} away"

        return [(at - self.mechanism.sites[0], player.shown(said(at))) for at, player in homes]

    def _street(self, built: Fraction | None) -> Markup:
        left, middle, _, right = self.mechanism.sites
        length, homes = right - left, self._tokens(built)
        labels = {left: "0", middle: "1 or 2", right: "3"} if length else {left: "any"}
        guides = [pin(site - left, length, "guide") for site in labels]
        facility = None if built is None else pin(built - left, length, "line")
        lines = [row("Residue", (pin(at - left, length, "tick", x) for at, x in labels.items()))]
        names = None
        if len(homes) <= _MOST_ROWS and not self.scene.for_points:
            for at, token in homes:
                trip = (
                    None
                    if built is None or self.has_truths
                    else span(min(at, built - left), max(at, built - left), length)
                )
                track = [guides, trip, facility, pin(at, length, "dot")]
                lines.append(row(token.name, track, token.value, token.mark))
        else:
            lines.append(row("Homes", [guides, facility, _piles(homes, length)]))
            tokens = [token for _, token in homes]
            names = dots_key(tokens) if self.scene.reports_unnamed else player_grid(tokens)
        lines.append(row("Place", (pin(at - left, length, "tick", _label(at)) for at in labels)))
        return join(tag(".mg-street", tag(".mg-rows", lines)), names)

    def interim(self) -> list[Frame]:
        return [Frame("Street", self.mechanism.preview()[0]["text"], self._street(None))]

    def frames(self) -> list[Frame]:
        last = Frame("Facility", self._ending, self._street(self.site))
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        return [
            PlayerResult(f"You got a trip of {plain(abs(at - self.site))}", self._ending)
            for at in map(self.mechanism.truth_of, range(len(self.names)))
        ]

    def interim_notes(self) -> list[str]:
        return [self.mechanism.preview()[0]["text"]] * len(self.names)
