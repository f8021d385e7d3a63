"""Students applying to schools in rounds. A subclass words it for its mechanism."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar, TypeVar

from markupsafe import Markup

from mechgame.mechanisms.base import Check
from mechgame.mechanisms.school_choice import SchoolChoice
from mechgame.pictures.outcomes.allocation import allocation, fill_notes, spare_label
from mechgame.pictures.outcomes.checks import efficient_swaps, stable
from mechgame.pictures.outcomes.preferences import passed_over
from mechgame.pictures.players import Token, player_groups
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.subjects.people import FEW
from mechgame.pictures.subjects.schools import schools
from mechgame.pictures.views.ordered import OrderedView
from mechgame.values.words import counted, listed
from mechgame.web.markup import join
from mechgame.web.parts import State, note, ordinal

M = TypeVar("M", bound=SchoolChoice)
_NO_SCHOOL = "No school"


def _school_of(by_school: Mapping[str, Sequence[str]]) -> dict[str, str]:
    return {student: school for school, students in by_school.items() for student in students}


class SchoolChoiceView(OrderedView[M]):
    question = "Rank the schools that you would go to"
    ordering_for = "the queue that breaks ties"
    kept: ClassVar[str]
    """This word, such as "held", describes a student whom a school has not turned away."""
    round_rule: ClassVar[str]
    """This is what the schools do with a round's applications."""
    ending: ClassVar[str]
    refusal: ClassVar[str]
    """This is why a school was out of reach, to follow its name."""

    @cached_property
    def bundles(self) -> dict[str, list[str]]:
        return {n: [s] if s else [] for n, s in self.scenario.outcome["assignment"].items()}

    @cached_property
    def _capacities(self) -> list[int]:
        return [school.capacity for school in self.mechanism.schools]

    @cached_property
    def _queue(self) -> list[tuple[Token, str | None]]:
        """Return everyone in the order that breaks ties, with their place if there is just
        one order.
        """
        if len(self.draws) > 1:
            return [(token, None) for token in self.scene.tokens]
        return [(self.scene.tokens[seat], ordinal(k)) for k, seat in enumerate(self.order, 1)]

    def headline(self) -> str:
        return self.preferences.first_choices(self.bundles)

    def subject(self) -> Markup:
        seats = enumerate(self.bundles.items())
        firsts = {name for seat, (name, got) in seats if self.preferences.rank(seat, got) == 1}
        marked = not self.scene.reports_unnamed

        def token(player: Token, place: str | None) -> Token:
            state: State = "picked" if marked and player.name in firsts else ""
            return player.shown(badge=place, state=state, group="".join(self.bundles[player.name]))

        key = f"{self.headline()}{' (highlighted)' if marked and firsts else ''}."
        if len(self.draws) == 1 and len(self.names) <= FEW:
            key += " “1st” is a place in the queue."
        capacities = dict(zip(self.mechanism.options, self._capacities, strict=True))
        return schools([token(*entry) for entry in self._queue], capacities, key)

    def true_checks(self) -> list[Check]:
        name = "Pareto efficient for students"
        efficient = efficient_swaps(name, self.mechanism, self.bundles, self._capacities)
        return [stable(self.mechanism, self.bundles), efficient]

    def _schools(self, held: dict[str, str], new: dict[str, str], out: dict[str, str]) -> Markup:
        nowhere = spare_label(_NO_SCHOOL, self.mechanism.options)

        def token(player: Token, place: str | None) -> Token:
            if school := held.get(player.name):
                if player.name in new:
                    return player.shown(badge=place, state="new", group=school, kind="new")
                return player.shown(badge=place, group=school, kind=self.kept)
            if school := out.get(player.name):
                return player.shown(badge=place, state="out", group=school, kind="turned away")
            return player.shown(badge=place, state="faint", group=nowhere)

        tokens = sorted(
            (token(*entry) for entry in self._queue), key=lambda entry: entry.state == "out"
        )
        notes = fill_notes(self.mechanism.options, Counter(held.values()), self._capacities)
        key = f"Outlined: applied just now, and {self.kept}. Struck through: turned away."
        unnamed = self.scene.reports_unnamed
        return join(player_groups(tokens, notes, unnamed=unnamed), None if unnamed else note(key))

    def _round_frames(self) -> list[Frame]:
        rounds = [step for step in self.scenario.steps if step["kind"] == "proposals"]
        held: dict[str, str] = {}
        frames, shown = [], milestones(len(rounds))
        for number, step in enumerate(rounds):
            new, out = _school_of(step["applied"]), _school_of(step["rejected"])
            held |= new
            for student in out:
                held.pop(student, None)
            if number in shown:
                caption = (
                    f"Round {number + 1}: {counted(len(new), 'application')} to the school ranked "
                    f"{'next' if number else 'first'}, and {len(out) or 'nobody'} turned away. "
                    f"{self.round_rule}"
                )
                frames.append(Frame("Applications", caption, self._schools(held, new, out)))
        return frames

    def frames(self) -> list[Frame]:
        picture = allocation(self.scene, self.bundles, self._capacities, _NO_SCHOOL)
        return [*self.interim(), *self._round_frames(), Frame("Matching", self.ending, picture)]

    def verdicts(self) -> list[PlayerResult]:
        verdicts = []
        for seat, (name, place) in enumerate(zip(self.names, self.places, strict=True)):
            ranking, bundle = self.mechanism.ranking_of[name], self.bundles[name]
            reason = "The school you ranked first kept you." if bundle else "You ranked no school."
            if full := passed_over(ranking, bundle):
                reason = f"{listed(full, 4)} {self.refusal}."
            because = f"The numbers put you {place}, which breaks ties in priority. {reason}"
            verdicts.append(PlayerResult(self.preferences.you_got(seat, bundle), because))
        return verdicts
