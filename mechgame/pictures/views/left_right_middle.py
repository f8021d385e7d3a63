from fractions import Fraction

from markupsafe import Markup

from mechgame.exact import plain
from mechgame.mechanisms.left_right_middle import SITES, LeftRightMiddle
from mechgame.pictures.game import game_frames
from mechgame.pictures.markup import tag
from mechgame.pictures.parts import pin, row, rows, span
from mechgame.pictures.scene import Frame, PlayerResult
from mechgame.pictures.views.base import View


class LeftRightMiddleView(View[LeftRightMiddle]):
    question = "Where on the street do you live? Any number will do, such as 0 to 10"

    @property
    def site(self) -> Fraction:
        return self.mechanism.sites[self.scenario.residues[0]]

    def headline(self) -> str:
        return f"The facility goes to {plain(self.site)}, at {SITES[self.scenario.residues[0]]}"

    def _line(self, built: Fraction | None) -> Markup:
        """A row per player, left to right. A crowd is thinned evenly, and keeps both ends."""
        locations, (left, middle, _, right) = self.mechanism.locations, self.mechanism.sites
        length = right - left
        seats = sorted(range(len(locations)), key=locations.__getitem__)
        shown = min(len(seats), self.scene.limit if self.scene.limit >= 40 else 10)
        seats = [seats[k * (len(seats) - 1) // max(shown - 1, 1)] for k in range(shown)]
        guides = [pin(site - left, length, "guide") for site in (left, middle, right)]

        def player(index: int) -> Markup:
            at = locations[seats[index]]
            home = pin(at - left, length, "dot")
            if built is None:
                return row(self.names[seats[index]], [guides, home], f"at {plain(at)}")
            trip = span(min(at, built) - left, max(at, built) - left, length)
            track = [guides, trip, pin(built - left, length, "line"), home]
            return row(self.names[seats[index]], track, f"{plain(abs(at - built))} away")

        labels = {left: "0", middle: "1 or 2", right: "3"} if length else {left: "any"}
        residues = [pin(site - left, length, "tick", text) for site, text in labels.items()]
        sites = [pin(site - left, length, "tick", plain(site)) for site in labels]
        body = [row("Residue", residues), *map(player, range(shown)), row("Place", sites)]
        return tag(
            ".mg-street",
            rows(len(body), body.__getitem__, len(body)),
            tag("p.mg-note", f"{shown} of {len(locations):,} players are drawn.")
            if shown < len(locations)
            else None,
        )

    def interim(self) -> list[Frame]:
        return [Frame("Street", self.mechanism.preview()[0]["text"], self._line(None))]

    def frames(self) -> list[Frame]:
        last = Frame("Facility", self.scenario.steps[-1]["text"], self._line(self.site))
        return [*self.interim(), *game_frames(self.scene), last]

    def verdicts(self) -> list[PlayerResult]:
        because = self.scenario.steps[-1]["text"]
        return [
            PlayerResult(f"You got a trip of {plain(abs(at - self.site))}", because)
            for at in self.mechanism.locations
        ]

    def interim_notes(self) -> list[str]:
        return [self.mechanism.preview()[0]["text"]] * len(self.names)
