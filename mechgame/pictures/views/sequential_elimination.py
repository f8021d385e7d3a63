from collections.abc import Sequence

from markupsafe import Markup

from mechgame.mechanisms.base import listed
from mechgame.mechanisms.reading import positions
from mechgame.mechanisms.sequential_elimination import SequentialElimination
from mechgame.pictures.markup import join
from mechgame.pictures.parts import State, chip, chips, labelled
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.views.ordered import OrderedView


class SequentialEliminationView(OrderedView[SequentialElimination]):
    question = "Rank the candidates"
    option_noun = "Candidate"

    def headline(self) -> str:
        return f"{self.scenario.outcome['winner']} wins"

    def _board(self, out: Sequence[int], mover: int | None) -> Markup:
        """The order with the mover of one turn, and the candidates still in or already out."""
        options, gone = self.mechanism.options, set(out)
        left = [index for index in range(len(options)) if index not in gone]

        def candidate(index: int) -> Markup:
            state: State = "out" if index in gone else "picked" if len(left) == 1 else ""
            return chip(options[index], state=state)

        half = self.scene.limit // 2
        place = None if mover is None else mover % len(self.order)
        keep = [*out[-1:], *left[: half - 1]]
        return join(
            labelled("Order", self.order_chips(len(self.order), place, half // 2)),
            labelled("Candidates", chips(len(options), candidate, half * 2, keep)),
        )

    def turn_frames(self, out: Sequence[int]) -> list[Frame]:
        caption = f"{self.mechanism.options[out[-1]]} is out." if out else "The eliminations begin."
        return [Frame("Turns", caption, self._board(out, len(out)))]

    def _turns(self) -> list[tuple[str, str]]:
        return [(s["player"], s["removed"]) for s in self.scenario.steps if "removed" in s]

    def frames(self) -> list[Frame]:
        turns, position = self._turns(), positions(self.mechanism.options)
        out = [position[removed] for _, removed in turns]
        style = ""
        if self.mechanism.played is None:
            style = " In equilibrium, each leaves the ones that later players will remove anyway."
            style = " Each removes the one they like least." if self.mechanism.sincere else style
        frames = [
            Frame(
                "Turns",
                f"Turn {turn + 1}: {turns[turn][0]} eliminates {turns[turn][1]}."
                f"{'' if turn else style}",
                self._board(out[: turn + 1], turn),
            )
            for turn in milestones(len(turns))
        ]
        last = Frame("Winner", self.scenario.steps[-1]["text"], self._board(out, None))
        return [*self.interim(), *frames, last]

    def verdicts(self) -> list[PlayerResult]:
        removed: dict[str, list[str]] = {name: [] for name in self.names}
        for player, candidate in self._turns():
            removed[player].append(candidate)
        winner = self.scenario.outcome["winner"]
        return [
            PlayerResult(
                "You win" if winner == name else f"You got {winner} as the winner",
                f"The numbers put you {place}, and "
                + (
                    f"your turn eliminated {listed(removed[name], 4)}."
                    if removed[name]
                    else "you had no turn."
                )
                + f" {winner} was the last one left.",
            )
            for name, place in zip(self.names, self.places, strict=True)
        ]
