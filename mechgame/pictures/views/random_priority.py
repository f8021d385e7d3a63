from collections import Counter
from functools import cached_property

from markupsafe import Markup

from mechgame.mechanisms.base import listed
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.pictures.allocation import allocation, first_choices, passed_over, you_got
from mechgame.pictures.markup import join
from mechgame.pictures.parts import State, chip, chips, labelled, ordinal
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.views.ordered import OrderedView


class RandomPriorityView(OrderedView[RandomPriority]):
    question = "Rank the ones that you would take"
    option_noun = "Item"

    @cached_property
    def rankings(self) -> dict[str, list[str]]:
        return self.mechanism.named_rankings(self.mechanism.rankings)

    def headline(self) -> str:
        return first_choices(self.rankings, self.scenario.outcome["assignment"])

    def _pick(self, place: int) -> Frame:
        assignment, name = self.scenario.outcome["assignment"], self.names[self.order[place]]
        taken = Counter(item for s in self.order[:place] for item in assignment[self.names[s]])
        copies = dict(zip(self.mechanism.options, self.mechanism.copies, strict=True))
        ranking, bundle = self.rankings[name], assignment[name]

        def choice(rank: int) -> Markup:
            item = ranking[rank]
            state: State = (
                "picked" if item in bundle else "out" if taken[item] == copies[item] else ""
            )
            left = f"{copies[item] - taken[item]} left" if copies[item] > 1 else None
            return chip(item, left, badge=ordinal(rank + 1), state=state)

        half = self.scene.limit // 2
        picture = join(
            labelled("Order", self.order_chips(len(self.order), place, half // 2)),
            labelled(
                f"The ranking of {name}",
                chips(len(ranking), choice, half, [ranking.index(item) for item in bundle]),
            ),
        )
        return Frame(
            "Picks", f"{name} goes {ordinal(place + 1)} and takes {listed(bundle)}.", picture
        )

    def frames(self) -> list[Frame]:
        picture = allocation(self.scene, self.rankings, self.scenario.outcome["assignment"])
        return [
            *self.interim(),
            *map(self._pick, milestones(len(self.order))),
            Frame("Allocation", "In that order, each took the best that was left.", picture),
        ]

    def verdicts(self) -> list[PlayerResult]:
        verdicts = []
        for name, place in zip(self.names, self.places, strict=True):
            ranking, bundle = self.rankings[name], self.scenario.outcome["assignment"][name]
            reason = "Your favourite was still there." if bundle else "You ranked nothing."
            if gone := passed_over(ranking, bundle):
                reason = f"{listed(gone, 4)} had gone by your turn."
            because = f"The numbers put you {place}. {reason}"
            verdicts.append(PlayerResult(you_got(ranking, bundle), because))
        return verdicts
