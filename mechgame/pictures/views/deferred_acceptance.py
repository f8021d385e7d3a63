from collections.abc import Mapping, Sequence
from functools import cached_property

from markupsafe import Markup

from mechgame.mechanisms.base import listed
from mechgame.mechanisms.deferred_acceptance import DeferredAcceptance
from mechgame.pictures.allocation import first_choices, passed_over, rank_counts, you_got
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import State, bars, chip, chips, excerpt, labelled, note
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.views.ordered import OrderedView

BySchool = Mapping[str, Sequence[str]]


class DeferredAcceptanceView(OrderedView[DeferredAcceptance]):
    question = "Rank the schools that you would go to"
    option_noun = "School"

    @cached_property
    def rankings(self) -> dict[str, list[str]]:
        return self.mechanism.named_rankings(self.mechanism.rankings)

    @cached_property
    def bundles(self) -> dict[str, list[str]]:
        return {n: [s] if s else [] for n, s in self.scenario.outcome["assignment"].items()}

    def headline(self) -> str:
        return first_choices(self.rankings, self.bundles)

    def _schools(self, held: BySchool, applied: BySchool, rejected: BySchool) -> Markup:
        options, most = self.mechanism.options, self.scene.limit // 4
        each = max(2, -(-self.scene.roll // min(len(options), most)))

        def school(index: int) -> Markup:
            name = options[index]
            out, new = rejected.get(name, []), set(applied.get(name, []))
            students = [*sorted(held[name], key=lambda student: student not in new), *out]

            def student(place: int) -> Markup:
                state: State = "new" if students[place] in new else ""
                return chip(students[place], state="out" if place >= len(held[name]) else state)

            seats = f"{len(held[name]):,} of {self.mechanism.schools[index].capacity:,}"
            turned_away = range(len(held[name]), len(students))[: each // 2]
            return tag(
                ".mg-card",
                tag(".mg-card-title", tag("bdi", name), tag("span", seats)),
                chips(len(students), student, each, turned_away),
            )

        busy = [index for index, name in enumerate(options) if name in applied]
        return tag(".mg-cards", excerpt(len(options), school, most, busy))

    def frames(self) -> list[Frame]:
        rounds = [step for step in self.scenario.steps if step["kind"] == "proposals"]
        held: dict[str, list[str]] = {name: [] for name in self.mechanism.options}
        frames, shown = self.interim(), milestones(len(rounds))
        key = note("Outlined: applying now. Struck through: turned away. The order breaks ties.")
        for number, step in enumerate(rounds):
            for school, students in step["applied"].items():
                out = set(step["rejected"].get(school, []))
                held[school] = [s for s in [*held[school], *students] if s not in out]
            if number in shown:
                picture = self._schools(held, step["applied"], step["rejected"])
                frames.append(Frame("Applications", step["text"], join(picture, key)))
        ranks = bars(rank_counts(self.rankings, self.bundles), self.scene.limit)
        caption = "Nobody has a school left to try, so every held seat is now final."
        if unplaced := [name for name, bundle in self.bundles.items() if not bundle]:
            caption += f" Without a school: {listed(unplaced, 5)}."
        picture = join(self._schools(held, {}, {}), labelled("What students got", ranks))
        return [*frames, Frame("Matching", caption, picture)]

    def verdicts(self) -> list[PlayerResult]:
        verdicts = []
        for name, place in zip(self.names, self.places, strict=True):
            ranking, bundle = self.rankings[name], self.bundles[name]
            reason = "Your first choice kept you." if bundle else "You ranked no school."
            if full := passed_over(ranking, bundle):
                reason = f"{listed(full, 4)} filled up with students ahead of you."
            because = f"The numbers put you {place}, which breaks ties in priority. {reason}"
            verdicts.append(PlayerResult(you_got(ranking, bundle), because))
        return verdicts
