from collections import Counter
from itertools import starmap

from markupsafe import Markup

from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.pictures.outcomes.preferences import passed_over
from mechgame.pictures.players import Token, player_grid
from mechgame.pictures.scene import MAX_FRAMES, Frame, PlayerResult
from mechgame.pictures.subjects.people import FEW, people
from mechgame.pictures.views.items import ItemsView
from mechgame.pictures.views.ordered import OrderedView
from mechgame.values.words import counted, listed
from mechgame.web.markup import join
from mechgame.web.parts import State, chip, chips, labelled, note, ordinal

_CHOICES_SHOWN = 12


class RandomPriorityView(ItemsView[RandomPriority], OrderedView[RandomPriority]):
    def subject(self) -> Markup:
        def token(place: int, seat: int) -> Token:
            player = self.scene.tokens[seat]
            bundle = self.bundles[player.name]
            state: State = "" if bundle else "faint"
            took = listed(bundle, 3) if bundle or len(self.names) <= FEW else None
            return player.shown(took, badge=ordinal(place + 1), state=state)

        queue = people(list(starmap(token, enumerate(self.order))), "queue")
        without = sum(not bundle for bundle in self.bundles.values())
        ending = f" {counted(without, 'player')} got nothing." if without else ""
        return join(queue, note(f"In turn, each takes the best that is left.{ending}"))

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
        ranked = chips(len(ranking), choice, _CHOICES_SHOWN, takes)
        picture = join(
            None if self.scene.for_points else labelled(f"The ranking of {name}", ranked),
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
        return [
            *self.interim(),
            *map(self._pick, self._telling_places()),
            Frame(
                "Allocation", "In that order, each took the best that was left.", self.allocation()
            ),
        ]

    def verdicts(self) -> list[PlayerResult]:
        verdicts = []
        for seat, (name, place) in enumerate(zip(self.names, self.places, strict=True)):
            ranking, bundle = self.mechanism.ranking_of[name], self.bundles[name]
            reason = "What you ranked first was still there." if bundle else "You ranked nothing."
            if gone := passed_over(ranking, bundle):
                reason = f"{listed(gone, 4)} had gone by your turn."
            because = f"The numbers put you {place}. {reason}"
            verdicts.append(PlayerResult(self.preferences.you_got(seat, bundle), because))
        return verdicts
