"""How one mechanism is shown."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import ClassVar, Generic, Self, TypeVar, cast

from markupsafe import Markup

from mechgame.mechanisms.base import Check, Mechanism
from mechgame.pictures.outcomes.preferences import Preferences, has_truths
from mechgame.pictures.scene import Frame, PlayerResult, Scene
from mechgame.pictures.sums.player_sum import player_sum
from mechgame.values.words import counted
from mechgame.web.markup import join
from mechgame.web.parts import check_list

M = TypeVar("M", bound=Mechanism)


def _reworded(check: Check) -> Check:
    """Stored results keep the paper's word "residue", and players are told "remainder"."""
    detail = re.sub(r"\b(all|the|two|four) residues\b", r"\1 remainders", check.detail)
    return replace(check, detail=detail)


class View(ABC, Generic[M]):
    question: ClassVar[str] = ""
    """This is what a player is asked for their report."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.scenario = scene.scenario
        self.mechanism = cast("M", scene.scenario.mechanism)
        self.names = self.mechanism.names
        self.preferences = Preferences(self.mechanism)
        self.has_truths = has_truths(self.mechanism)

    @abstractmethod
    def headline(self) -> str: ...

    @abstractmethod
    def frames(self) -> list[Frame]:
        """Return the whole reveal, ending on the outcome."""

    @abstractmethod
    def verdicts(self) -> list[PlayerResult]:
        """Tell each seat what it got, and why."""

    def picked(self) -> str:
        """Say in a line what the remainder picked."""
        return self.headline()

    def subject(self) -> Markup:
        """Draw the outcome compactly, as the thing that it is about."""
        return self.frames()[-1].picture

    def needless_checks(self) -> Collection[str]:
        """Name the checks that could not have failed here, or that a picture has already shown."""
        return ()

    def true_checks(self) -> list[Check]:
        """Return the checks that can be made again by the true values."""
        return []

    def checks(self) -> list[Check]:
        """Return the checks that say something of this result, by the truth if there is one."""
        needless = self.needless_checks()
        checks = [_reworded(check) for check in self.scenario.checks if check.name not in needless]
        if not self.has_truths:
            return checks
        true = {check.name: check for check in self.true_checks()}
        return [true.get(c.name) or replace(c, name=f"{c.name}, by the reports") for c in checks]

    def closing_frames(self) -> list[Frame]:
        """Return the wall's step of checks. One line earns a step only if it is a failure."""
        checks = [check for check in self.checks() if not check.of_the_rule]
        if len(checks) < 2 and not any(check.holds is False for check in checks):
            return []
        return [
            Frame("Checks", f"{self.headline()}. What can be said of that?", check_list(checks))
        ]

    def purpose(self, game: int) -> str:
        """Return what one of several games decides."""
        return ""

    def working(self, seat: int) -> Markup:
        """Return a seat's own part in the sums, for its phone."""
        played = self.mechanism.game_set.in_play[seat].items()
        if not played and len(self.scenario.residues) == 1:
            return player_sum(self.scene, seat, 0, [], "No number of yours counted")
        return join(player_sum(self.scene, seat, g, slots, self.purpose(g)) for g, slots in played)

    def interim(self) -> list[Frame]:
        """Return what the room sees between the steps of a round."""
        return []

    @classmethod
    def tables_interim(cls, views: Sequence[Self]) -> list[Frame]:
        """Return `interim` for a room that is split into several tables."""
        return views[0].interim()

    @classmethod
    def tables_reveal(cls, views: Sequence[Self]) -> tuple[list[Frame], str]:
        """Return the frames and headline of a room that is split into several tables."""
        return [view.frames()[-1] for view in views], counted(len(views), "table")

    def turn_frames(self, out: Sequence[int]) -> list[Frame]:
        """Return what the room also sees during live turns, given the options that are out so
        far.
        """
        return []

    def interim_notes(self) -> list[str]:
        """Return what each seat's phone says between the steps of a round."""
        return [""] * len(self.names)
