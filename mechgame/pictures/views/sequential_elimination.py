from collections.abc import Sequence
from itertools import starmap

from markupsafe import Markup

from mechgame.mechanisms.base import Check
from mechgame.mechanisms.reading import positions
from mechgame.mechanisms.sequential_elimination import SequentialElimination
from mechgame.pictures.outcomes.checks import efficient_winner
from mechgame.pictures.players import MOST_NAMED, Token, player_grid
from mechgame.pictures.scene import Frame, PlayerResult, milestones
from mechgame.pictures.subjects.ring import ring
from mechgame.pictures.views.ordered import OrderedView
from mechgame.values.words import listed
from mechgame.web.markup import join
from mechgame.web.parts import State, chip, chips, labelled, ordinal


class SequentialEliminationView(OrderedView[SequentialElimination]):
    question = "Rank the candidates"
    ordering_for = "the order of turns"

    def headline(self) -> str:
        return f"{self.scenario.outcome['winner']} wins"

    def true_checks(self) -> list[Check]:
        return [efficient_winner(self.mechanism, self.scenario.outcome["winner"])]

    def _peers(self, out: Sequence[int], mover: int | None) -> Markup:
        """Return the players in their order, where they are the candidates too."""
        gone = set(out)

        def token(place: int, seat: int) -> Token:
            just_out = mover is not None and seat in out[-1:]
            state: State = "out" if seat in gone else "picked" if mover is None else ""
            said = "is out" if just_out else "moves"
            return self.scene.tokens[seat].shown(
                said if place == mover or just_out else None,
                badge=ordinal(place + 1),
                state="picked" if just_out else "new" if place == mover else state,
                group="Out" if seat in gone else "Still in",
                named=place == mover,
            )

        tokens = list(starmap(token, enumerate(self.order)))
        if self.scene.crowd:
            tokens.sort(key=lambda token: token.group == "Out")
        return player_grid(tokens)

    def _movers(self, out: Sequence[int], mover: int | None) -> Markup:
        """Return the players in their order, each with the candidate that they removed last."""
        removed = {turn % len(self.order): candidate for turn, candidate in enumerate(out)}

        def token(place: int, seat: int) -> Token:
            moved = place in removed
            return self.scene.tokens[seat].shown(
                f"× {self.mechanism.options[removed[place]]}" if moved else None,
                badge=ordinal(place + 1),
                state="picked" if place == mover else "" if moved else "faint",
                group="Had a turn" if moved else "Now" if place == mover else "No turn yet",
                named=moved,
            )

        return player_grid(list(starmap(token, enumerate(self.order))))

    def _board(self, out: Sequence[int], turn: int | None) -> Markup:
        """Return the order with the mover of one turn, and the candidates still in or already
        out.
        """
        options, gone = self.mechanism.options, set(out)
        mover = None if turn is None else turn % len(self.order)
        if options == self.names:
            return self._peers(out, mover)
        left = [index for index in range(len(options)) if index not in gone]

        def candidate(index: int) -> Markup:
            state: State = "out" if index in gone else "picked" if len(left) == 1 else "new"
            return chip(options[index], state=state)

        keep = [*out[-1:], *left[: MOST_NAMED - 1]]
        candidates = labelled("Candidates", chips(len(options), candidate, MOST_NAMED, keep))
        return join(candidates, self._movers(out, mover))

    def turn_frames(self, out: Sequence[int]) -> list[Frame]:
        caption = f"{self.mechanism.options[out[-1]]} is out." if out else "The eliminations begin."
        return [Frame("Turns", caption, self._board(out, len(out)))]

    def _turns(self) -> list[tuple[str, str]]:
        return [(s["player"], s["removed"]) for s in self.scenario.steps if "removed" in s]

    def subject(self) -> Markup:
        turns, winner = self._turns(), self.scenario.outcome["winner"]
        among_peers = self.mechanism.options == self.names
        names = self.mechanism.named(self.order) if among_peers else self.mechanism.options
        place = positions(names)
        peers = [Token(name, state="picked" if name == winner else "out") for name in names]
        arrows = [(place[mover], place[removed]) for mover, removed in turns if among_peers]
        story = [
            f"{mover} drops out" if among_peers and mover == out else f"{mover} knocks out {out}"
            for mover, out in turns
        ]
        key = (
            "Turns go clockwise from the top." if among_peers else "The ring holds the candidates."
        )
        return ring(peers, arrows, [*story, f"{winner} is left, and wins"], key)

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
        if self.mechanism.options == self.names and len(turns) > len(frames):
            caption = f"All {len(turns):,} turns: who eliminated whom."
            frames[-1] = Frame("Turns", caption, self._movers(out, None))
        last = Frame("Winner", self.scenario.steps[-1]["text"], self._board(out, None))
        return [*self.interim(), *frames, last]

    def verdicts(self) -> list[PlayerResult]:
        removed: dict[str, list[str]] = {name: [] for name in self.names}
        for player, candidate in self._turns():
            removed[player].append(candidate)
        winner = self.scenario.outcome["winner"]
        return [
            PlayerResult(
                "You win" if winner == name else f"{winner} wins",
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
