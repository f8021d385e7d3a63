from fractions import Fraction
from functools import cache
from operator import itemgetter

from markupsafe import Markup

from mechgame.mechanisms.left_right_middle import SITES, LeftRightMiddle
from mechgame.pictures.players import Token, dots_key, player_grid, players_per_dot
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.subjects.street import piles, short_quantity, street
from mechgame.pictures.sums.game import game_frames
from mechgame.pictures.views.base import View
from mechgame.values.exact import plain
from mechgame.web.markup import join, tag
from mechgame.web.parts import pin, row, span

_MOST_ROWS = 8


class LeftRightMiddleView(View[LeftRightMiddle]):
    question = "Where on the street do you live? Any number will do, such as 0 to 10"

    @property
    def site(self) -> Fraction:
        return self.mechanism.sites[self.scenario.residues[0]]

    @property
    def _ending(self) -> str:
        if self.has_truths:  # A trip from a reported home may be false.
            return f"{self.picked()}."
        longest = max(abs(at - self.site) for at in self.mechanism.locations)
        return f"{self.picked()}. The longest trip is {plain(longest)}."

    @property
    def _sites(self) -> dict[Fraction, str]:
        """Say which remainders pick each site."""
        left, middle, _, right = self.mechanism.sites
        return {left: "0", middle: "1 or 2", right: "3"} if right > left else {left: "any"}

    @property
    def _preview(self) -> str:
        return str(self.mechanism.preview()[0]["text"]).replace("Residue", "Remainder")

    def picked(self) -> str:
        [residue] = self.scenario.residues
        return f"Remainder {residue} builds at {SITES[residue]}: {plain(self.site)}"

    def subject(self) -> Markup:
        return street(self._tokens(None), self._sites, self.site, unnamed=self.scene.for_points)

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
                return f"said {short_quantity(at)}"
            return (
                f"at {short_quantity(at)}"
                if built is None
                else f"{short_quantity(abs(at - built))} away"
            )

        return [(at - self.mechanism.sites[0], player.shown(said(at))) for at, player in homes]

    def _street(self, built: Fraction | None) -> Markup:
        left, *_, right = self.mechanism.sites
        length, homes = right - left, self._tokens(built)
        labels = self._sites
        guides = [pin(site - left, length, "guide") for site in labels]
        facility = None if built is None else pin(built - left, length, "line")
        lines = [row("Remainder", (pin(at - left, length, "tick", x) for at, x in labels.items()))]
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
            lines.append(
                row("Homes", [guides, facility, piles(homes, length, players_per_dot(len(homes)))])
            )
            tokens = [token for _, token in homes]
            names = dots_key(tokens) if self.scene.reports_unnamed else player_grid(tokens)
        lines.append(
            row("Place", (pin(at - left, length, "tick", short_quantity(at)) for at in labels))
        )
        return join(tag(".mg-street", tag(".mg-rows", lines)), names)

    def interim(self) -> list[Frame]:
        return [Frame("Street", self._preview, self._street(None))]

    def frames(self) -> list[Frame]:
        last = Frame("Facility", self._ending, self._street(self.site))
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        return [
            PlayerResult(f"You got a trip of {plain(abs(at - self.site))}", self._ending)
            for at in map(self.mechanism.truth_of, range(len(self.names)))
        ]

    def interim_notes(self) -> list[str]:
        return [self._preview] * len(self.names)
