from collections import Counter
from itertools import starmap

from markupsafe import Markup

from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.pictures.outcomes.allocation import allocation, first_choices, passed_over, you_got
from mechgame.pictures.players import Token, player_grid
from mechgame.pictures.scene import MAX_FRAMES, Frame, PlayerResult
from mechgame.pictures.views.ordered import OrderedView
from mechgame.values.words import listed
from mechgame.web.markup import join
from mechgame.web.parts import State, chip, chips, labelled, ordinal

_CHOICES_SHOWN = 12


class RandomPriorityView(OrderedView[RandomPriority]):
    question = "Rank the ones that you would take"

    def headline(self) -> str:
        return first_choices(self.mechanism.ranking_of, self.scenario.outcome["assignment"])

    def _pick(self, place: int) -> Frame:
        assignment, name = self.scenario.outcome["assignment"], self.names[self.order[place]]
        taken = Counter(item for s in self.order[:place] for item in assignment[self.names[s]])
        copies = dict(zip(self.mechanism.options, self.mechanism.copies, strict=True))
        ranking, bundle = self.mechanism.ranking_of[name], assignment[name]

        def choice(rank: int) -> Markup:
            item = ranking[rank]
            state: State = (
                "picked" if item in bundle else "out" if taken[item] == copies[item] else ""
            )
            left = f"{copies[item] - taken[item]} left" if copies[item] > 1 else None
            return chip(item, left, badge=ordinal(rank + 1), state=state)

        def token(turn: int, seat: int) -> Token:
            player, badge = self.scene.tokens[seat], ordinal(turn + 1)
            if turn > place:
                return player.shown(badge=badge, state="faint", group="Still waiting")
            took = listed(assignment[player.name], 3)
            state: State = "picked" if turn == place else ""
            return player.shown(took, badge=badge, state=state, group=f"Took {took}")

        takes = [ranking.index(item) for item in bundle]
        picture = join(
            labelled(f"The ranking of {name}", chips(len(ranking), choice, _CHOICES_SHOWN, takes)),
            player_grid(list(starmap(token, enumerate(self.order)))),
        )
        caption = f"{name} goes {ordinal(place + 1)} and takes {listed(bundle)}."
        return Frame("Picks", caption, picture)

    def _telling_places(self) -> list[int]:
        """Return the first two picks, the first few that find a new favourite gone, and the
        last.
        """
        assignment, last = self.scenario.outcome["assignment"], len(self.order) - 1
        if last < MAX_FRAMES:
            return list(range(last + 1))
        first_missed: dict[str, int] = {}
        for place, seat in enumerate(self.order):
            name = self.names[seat]
            for item in passed_over(self.mechanism.ranking_of[name], assignment[name])[:1]:
                first_missed.setdefault(item, place)
        return sorted({0, 1, *list(first_missed.values())[: MAX_FRAMES - 3], last})

    def frames(self) -> list[Frame]:
        assignment = self.scenario.outcome["assignment"]
        picture = allocation(
            self.scene, self.mechanism.ranking_of, assignment, self.mechanism.copies
        )
        return [
            *self.interim(),
            *map(self._pick, self._telling_places()),
            Frame("Allocation", "In that order, each took the best that was left.", picture),
        ]

    def verdicts(self) -> list[PlayerResult]:
        verdicts = []
        for name, place in zip(self.names, self.places, strict=True):
            ranking, bundle = (
                self.mechanism.ranking_of[name],
                self.scenario.outcome["assignment"][name],
            )
            reason = "Your favourite was still there." if bundle else "You ranked nothing."
            if gone := passed_over(ranking, bundle):
                reason = f"{listed(gone, 4)} had gone by your turn."
            because = f"The numbers put you {place}. {reason}"
            verdicts.append(PlayerResult(you_got(ranking, bundle), because))
        return verdicts
